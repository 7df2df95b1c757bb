using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Tests.Solvers;

public class SteinerTests
{
    private const long Far = long.MaxValue / 4;

    /// <summary>Tangles with loops, parallel and free edges and islands, and grids with holes; small costs make many ties.</summary>
    private static readonly Gen<SteinerProblem> AnyProblem = Gen.OneOfConst(3L, 12L, 1000L)
        .SelectMany(dearest =>
            Gen.OneOf(
                Gen.Int[2, 24]
                    .SelectMany(n =>
                        Gen.Select(
                            Gen.Select(Gen.Int[0, n - 1], Gen.Int[0, n - 1], Gen.Long[0, dearest], (a, b, cost) =>
                                new Edge(a, b, 0, cost)
                            ).Array[n, 3 * n],
                            Gen.Int[0, n - 1].Array[1, 7],
                            (edges, terminals) => new SteinerProblem(n, edges, terminals)
                        )
                    ),
                Gen.Select(
                    Gen.Long[1, dearest].Array[128],
                    Gen.Int[0, 63].Array[3, 8],
                    Gen.Int[3, 30],
                    (costs, terminals, holes) => Grid(8, costs, terminals, holes)
                )
            )
        );

    [Fact]
    public void Solve_RandomProblems_ProvesTheOptimum() => AnyProblem.Cases(1200, problem =>
        {
            long optimum = Optimum(problem);
            if (optimum >= Far)
            {
                Assert.Throws<InfeasibleException>(() => SteinerSolver.Solve(problem, new()));
                return;
            }
            var solved = SteinerSolver.Solve(problem, new() { Threads = 1 });
            Assert.Equal(
                (optimum, optimum, optimum),
                (solved.Cost, solved.LowerBound, CostOfTree(problem, solved.Solution))
            );
        });

    [Fact]
    public void Reducer_RandomProblems_KeepsTheOptimum() => AnyProblem.Cases(4000, problem =>
        {
            if (Reduction.Of(problem) is { } simplified && Reducer.Reduce(simplified, 0, new()) is var reduced)
                Assert.Equal(Optimum(problem), reduced.FixedCost + Optimum(reduced.Problem));
        });

    [Fact]
    public void BranchAndBound_WithAnyAmountOfWork_BracketsTheOptimum() =>
        AnyProblem
            .Select(Gen.OneOfConst(1L, 100L, long.MaxValue))
            .Cases(1200, test =>
            {
                var (problem, work) = test;
                if (Reduction.Of(problem) is not { } reduction)
                    return;
                long optimum = Optimum(problem);
                var (tree, bound, _) = BranchAndBound.Solve(reduction, optimum + 3, work, new(1), new());
                Assert.True(bound <= optimum && (tree is null || CostOfTree(problem, tree) >= optimum));
                Assert.True(work < long.MaxValue || (bound, tree!.Cost) == (optimum, optimum));
            });

    [Fact]
    public void DualAscent_RandomProblems_BoundsTheOptimumAndKeepsIt() => Simplified(1200, problem =>
        {
            long optimum = Optimum(problem);
            foreach (
                var guide in new[]
                {
                    null,
                    ShortestPathTree.Grow(problem, problem.Terminals[0], problem.Graph.CopyCosts()),
                }
            )
            {
                var ascent = new DualAscent(problem, problem.Terminals[^1], guide, new());
                Assert.InRange(ascent.Bound, (optimum + 1) / 2, optimum);
                Assert.NotNull(SteinerTree.Tidy(problem, ascent.TightEdges()));
                bool[] beyond = ascent.EdgesBeyond(optimum + 1);
                Assert.Equal(
                    optimum,
                    Optimum(
                        new(
                            problem.NodeCount,
                            problem.Graph.Edges.ToArray().Where((_, e) => !beyond[e]),
                            problem.Terminals
                        )
                    )
                );
            }
        });

    [Fact]
    public void LocalSearch_FromAPoorTree_LeavesNoMoveThatAPlainSearchFinds() => Simplified(1200, problem =>
        {
            var random = new SeededRandom(problem.EdgeCount);
            var tree = LocalSearch.Improve(
                problem,
                ShortestPathTree.Grow(
                    problem,
                    problem.Terminals[0],
                    Array.ConvertAll(problem.Graph.CopyCosts(), _ => 1L + random.Below(99))
                ),
                new()
            );
            CostOfTree(problem, tree);
            var graph = problem.Graph;
            var paths = Runs.Of(
                graph,
                [.. Enumerable.Range(0, problem.EdgeCount).Select(tree.Edges.Contains)],
                (node, _, _) => !problem.IsTerminal[node]
            );
            var forks = paths
                .SelectMany(path => new[] { path.From, path.To })
                .Distinct()
                .Where(node => !problem.IsTerminal[node]);
            foreach (
                var taken in paths
                    .Select(path => new List<Run> { path })
                    .Concat(forks.Select(fork => paths.FindAll(path => path.From == fork || path.To == fork)))
            )
            {
                // What is left costs nothing; the parts are then joined by a spanning tree of their distances.
                int[] gone = [.. taken.SelectMany(path => path.Edges)];
                var ends = taken
                    .SelectMany(path => new[] { path.From, path.To })
                    .CountBy(node => node)
                    .Where(end => end.Value == 1)
                    .Select(end => end.Key)
                    .ToList();
                var apart = Distances(problem, e =>
                    tree.Edges.Contains(e) && !gone.Contains(e) ? 0 : graph.Edges[e].Cost
                );
                var sets = new DisjointSets(problem.NodeCount);
                long rejoined = ends.SelectMany(a => ends.Select(b => (a, b)))
                    .OrderBy(p => apart[p.a, p.b])
                    .Where(p => sets.Join(p.a, p.b))
                    .Sum(p => apart[p.a, p.b]);
                Assert.True(rejoined >= gone.Sum(e => graph.Edges[e].Cost));
            }
        });

    [Fact]
    public void VertexInsertion_AStarCheaperThanItsRim_IsFound()
    {
        var problem = new SteinerProblem(
            4,
            [new(0, 1, 0, 5), new(1, 2, 0, 5), new(0, 3, 0, 3), new(1, 3, 0, 3), new(2, 3, 0, 3)],
            [0, 1, 2]
        );
        Assert.Equal(9, VertexInsertion.Improve(problem, new([0, 1], 10))!.Cost);
    }

    [Fact]
    public void Windows_OfAnySize_GiveATreeAndTheWholeGraphTheOptimum() => Simplified(600, problem =>
        {
            var tree = ShortestPathTree.Grow(
                problem,
                problem.Terminals[0],
                Array.ConvertAll(problem.Graph.CopyCosts(), cost => 2000 - Math.Min(cost, 1999))
            );
            foreach (int size in new[] { 1, 6, 15, problem.NodeCount })
            {
                if (
                    new Windows(problem, tree)
                        .Solve(Windows.Around(problem.Graph, size % problem.NodeCount, size), 1000, new(1), new())
                        .Patch
                    is not { } patch
                )
                    continue;
                var patched = Windows.Apply(problem, tree, patch);
                Assert.True(CostOfTree(problem, patched) < tree.Cost);
                tree = patched;
            }
            Assert.Equal(Optimum(problem), tree.Cost);
        });

    [Fact]
    public void Solve_LargeGridOnAnyThreads_GivesTheSameTree()
    {
        var random = new SeededRandom(5);
        var problem = Grid(
            40,
            [.. Enumerable.Range(0, 3200).Select(_ => random.Between(50, 100))],
            [.. random.Permutation(1600).Take(90)],
            11
        );
        Assert.Equal(
            SteinerSolver.Solve(problem, new() { Threads = 1 }).Solution.Edges,
            SteinerSolver.Solve(problem, new() { Threads = 4 }).Solution.Edges
        );
    }

    [Fact]
    public void NodeQueue_RandomUse_AgreesWithSorting() =>
        Gen.Long[-5, 60]
            .Array[0, 300]
            .Cases(200, keys =>
            {
                var (queue, waiting) = (new NodeQueue(), new List<long>());
                foreach (long key in keys.Concat(Enumerable.Repeat(-1L, 301)))
                {
                    if (key >= 0)
                    {
                        queue.Add((int)key, key);
                        waiting.Add(key);
                    }
                    else if (queue.TryTake(out int item, out long least))
                    {
                        Assert.True(item == least && least == waiting.Min() && waiting.Remove(least));
                    }
                }
                Assert.Empty(waiting);
            });

    private static void Simplified(int count, Action<SteinerProblem> property) => AnyProblem.Cases(count, problem =>
        {
            if (Reduction.Of(problem) is { IsSolved: false } reduction)
                property(reduction.Problem);
        });

    private static SteinerProblem Grid(int side, long[] costs, int[] terminals, int holes) =>
        new(
            side * side,
            costs
                .Select((cost, i) => new Edge(i / 2, i / 2 + (i % 2 == 0 ? 1 : side), 0, cost))
                .Where(
                    (edge, i) =>
                        edge.To < side * side
                        && (i % 2 == 1 || (edge.To % side != 0 && (i % holes != 0 || edge.From < side)))
                ),
            terminals
        );

    private static long CostOfTree(SteinerProblem problem, SteinerTree tree)
    {
        var sets = new DisjointSets(problem.NodeCount);
        Assert.All(tree.Edges, e => Assert.True(sets.Join(problem.Graph.Edges[e].From, problem.Graph.Edges[e].To)));
        Assert.Single(problem.Terminals.Select(sets.Find).Distinct());
        Assert.Equal(tree.Edges.Sum(e => problem.Graph.Edges[e].Cost), tree.Cost);
        return tree.Cost;
    }

    private static long[,] Distances(SteinerProblem problem, Func<int, long> costOf)
    {
        int n = problem.NodeCount;
        long[,] apart = new long[n, n];
        for (int i = 0; i < n * n; i++)
            apart[i / n, i % n] = i / n == i % n ? 0 : Far;
        foreach (var (e, (a, b, _, _)) in problem.Graph.Edges.ToArray().Index())
            apart[a, b] = apart[b, a] = Math.Min(apart[a, b], costOf(e));
        for (int via = 0; via < n; via++)
        {
            for (int a = 0; a < n; a++)
            {
                for (int b = 0; b < n; b++)
                    apart[a, b] = Math.Min(apart[a, b], apart[a, via] + apart[via, b]);
            }
        }
        return apart;
    }

    /// <summary>The recursion of Dreyfus and Wagner over all subsets of the terminals.</summary>
    private static long Optimum(SteinerProblem problem)
    {
        int n = problem.NodeCount,
            others = problem.Terminals.Length - 1;
        if (others <= 0)
            return 0;
        var apart = Distances(problem, e => problem.Graph.Edges[e].Cost);
        long[,] cost = new long[1 << others, n];
        for (int set = 1; set < 1 << others; set++)
        {
            long[] forked = new long[n];
            for (int v = 0; v < n; v++)
            {
                forked[v] = int.IsPow2(set) ? apart[problem.Terminals[int.Log2(set)], v] : Far;
                for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                    forked[v] = Math.Min(forked[v], cost[part, v] + cost[set ^ part, v]);
            }
            for (int v = 0; v < n; v++)
            {
                cost[set, v] = Far;
                for (int fork = 0; fork < n; fork++)
                    cost[set, v] = Math.Min(cost[set, v], forked[fork] + apart[fork, v]);
            }
        }
        return cost[(1 << others) - 1, problem.Terminals[^1]];
    }
}
