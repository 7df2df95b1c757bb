using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Tests.Solvers;

public class GroupSteinerTests
{
    [Fact]
    public void Solve_RandomProblemsWithAHighToll_FindsTheOptimum() => Seeded.Random.Cases(500, random =>
        {
            var problem = Draw(random);
            var tree = problem.Solver(toll: 10_000).Solve(new() { Threads = 1 });
            Assert.Equal(Optimum(problem), CheckedCost(problem, tree));
        });

    [Fact]
    public void SolveAndBound_WithAnyToll_BracketTheOptimum() => Seeded.Random.Cases(500, random =>
        {
            var problem = Draw(random);
            var solver = problem.Solver(toll: random.Between(1, 40));
            long cost = CheckedCost(problem, solver.Solve(new() { Threads = 1 }));
            Assert.InRange(Optimum(problem), solver.Bound(new() { Threads = 1 }), cost);
        });

    private static Problem Draw(SeededRandom random)
    {
        int nodes = random.Between(3, 9);
        List<Edge> edges = [];
        for (int node = 1; node < nodes; node++)
            edges.Add(new Edge(random.Below(node), node, Length: 1, Cost: random.Below(20)));
        for (int extra = random.Below(5); extra > 0; extra--)
        {
            int node = random.Between(1, nodes - 1);
            edges.Add(new Edge(random.Below(node), node, Length: 1, Cost: random.Below(20)));
        }

        int[] SomeNodes(int most) =>
            [.. Enumerable.Range(0, random.Between(1, most)).Select(_ => random.Below(nodes)).Distinct()];
        int[][] groups = [.. Enumerable.Range(0, random.Between(1, 5)).Select(_ => SomeNodes(3))];
        return new Problem(new Graph(nodes, edges), SomeNodes(2), groups);
    }

    /// <summary>Tries every set of edges.</summary>
    private static long Optimum(Problem problem)
    {
        var edges = problem.Graph.Edges.ToArray();
        long best = long.MaxValue;
        for (int set = 0; set < 1 << edges.Length; set++)
        {
            var chosen = edges.Where((_, edge) => (set >> edge & 1) == 1).ToList();
            long cost = chosen.Sum(edge => edge.Cost);
            if (cost < best && Array.TrueForAll(problem.Groups, Reached(problem, chosen).Overlaps))
                best = cost;
        }
        return best;
    }

    private static HashSet<int> Reached(Problem problem, List<Edge> edges)
    {
        HashSet<int> reached = [.. problem.Roots];
        for (int round = 0; round < edges.Count; round++)
        {
            foreach (var edge in edges.Where(edge => reached.Contains(edge.From) || reached.Contains(edge.To)))
                reached.UnionWith([edge.From, edge.To]);
        }
        return reached;
    }

    private static long CheckedCost(Problem problem, GroupTree tree)
    {
        var edges = tree.Edges.Select(edge => problem.Graph.Edges[edge]).ToList();
        Assert.All(tree.Chosen, (node, group) => Assert.Contains(node, problem.Groups[group]));
        Assert.Subset(Reached(problem, edges), tree.Chosen.ToHashSet());
        return edges.Sum(edge => edge.Cost);
    }

    private sealed record Problem(Graph Graph, int[] Roots, int[][] Groups)
    {
        public GroupSteiner Solver(long toll) => new(Graph, Roots, Groups, toll);
    }
}
