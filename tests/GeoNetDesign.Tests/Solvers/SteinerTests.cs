using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Tests.Solvers;

public class SteinerTests
{
    private const long Far = long.MaxValue / 4;

    /// <summary>Small costs make many ties.</summary>
    private static readonly Gen<SteinerProblem> AnyProblem = Gen.OneOfConst(3L, 12L, 1000L)
        .SelectMany(dearest => Gen.OneOf(AnyTangle(dearest), AnyGrid(dearest)));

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
            if (Reduction.Simplify(problem) is not { } simplified)
                return;
            var reduced = Reducer.Reduce(simplified, worthwhileShare: 0, new());
            Assert.Equal(Optimum(problem), reduced.FixedCost + Optimum(reduced.Problem));
        });

    [Fact]
    public void BranchAndBound_WithAnyAmountOfWork_BracketsTheOptimum() =>
        AnyProblem
            .Select(Gen.OneOfConst(1L, 100L, long.MaxValue))
            .Cases(1200, test =>
            {
                var (problem, work) = test;
                if (Reduction.Simplify(problem) is not { } reduction)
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
            var tree = ShortestPathTree.Grow(problem, problem.Terminals[0], problem.Graph.CopyCosts());
            foreach (var guide in new[] { null, tree })
            {
                var ascent = DualAscent.Run(problem, problem.Terminals[^1], guide, new());
                Assert.InRange(ascent.Bound, (optimum + 1) / 2, optimum);
                Assert.NotNull(SteinerTree.FromEdges(problem, ascent.TightEdges()));

                bool[] isRuledOut = ascent.EdgesRuledOut(optimum + 1);
                var edgesLeft = problem.Graph.Edges.ToArray().Where((_, edge) => !isRuledOut[edge]);
                Assert.Equal(optimum, Optimum(new SteinerProblem(problem.NodeCount, edgesLeft, problem.Terminals)));
            }
        });

    [Fact]
    public void LocalSearch_FromAPoorTree_LeavesNoMoveThatAPlainSearchFinds() => Simplified(1200, problem =>
        {
            var random = new SeededRandom(problem.EdgeCount);
            long[] randomCosts = Array.ConvertAll(problem.Graph.CopyCosts(), _ => 1L + random.Below(99));
            var poorTree = ShortestPathTree.Grow(problem, problem.Terminals[0], randomCosts);

            var tree = LocalSearch.Improve(problem, poorTree, new());

            CostOfTree(problem, tree);
            foreach (var removedPaths in KeyMovesOf(problem, tree))
            {
                long saving = removedPaths.SelectMany(path => path.Edges).Sum(edge => problem.Graph.Edges[edge].Cost);
                Assert.True(CostOfRejoining(problem, tree, removedPaths) >= saving);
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
    public void WindowSearch_OfAnySize_GivesATreeAndTheWholeGraphTheOptimum() => Simplified(600, problem =>
        {
            long[] invertedCosts = Array.ConvertAll(problem.Graph.CopyCosts(), cost => 2000 - Math.Min(cost, 1999));
            var tree = ShortestPathTree.Grow(problem, problem.Terminals[0], invertedCosts);
            foreach (int size in new[] { 1, 6, 15, problem.NodeCount })
            {
                var window = WindowSearch.NodesAround(problem.Graph, centre: size % problem.NodeCount, size);
                var patch = new WindowSearch(problem, tree).Solve(window, rounds: 1000, new(1), new()).Patch;
                if (patch is null)
                    continue;
                var patched = patch.ApplyTo(problem, tree);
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
                var queue = new NodeQueue();
                List<long> waiting = [];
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
            if (Reduction.Simplify(problem) is { IsSolved: false } reduction)
                property(reduction.Problem);
        });

    /// <summary>Graphs with loops, parallel and free edges, and islands.</summary>
    private static Gen<SteinerProblem> AnyTangle(long dearest) =>
        Gen.Int[2, 24]
            .SelectMany(nodeCount =>
            {
                var anyNode = Gen.Int[0, nodeCount - 1];
                var anyEdge = Gen.Select(anyNode, anyNode, Gen.Long[0, dearest], (from, to, cost) =>
                    new Edge(from, to, 0, cost)
                );
                return Gen.Select(anyEdge.Array[nodeCount, 3 * nodeCount], anyNode.Array[1, 7], (edges, terminals) =>
                    new SteinerProblem(nodeCount, edges, terminals)
                );
            });

    private static Gen<SteinerProblem> AnyGrid(long dearest) =>
        Gen.Select(
            Gen.Long[1, dearest].Array[128],
            Gen.Int[0, 63].Array[3, 8],
            Gen.Int[3, 30],
            (costs, terminals, holeSpacing) => Grid(8, costs, terminals, holeSpacing)
        );

    /// <summary>Each node has an edge down and one to the right. Some to the right are left out as holes.</summary>
    private static SteinerProblem Grid(int side, long[] costs, int[] terminals, int holeSpacing)
    {
        List<Edge> edges = [];
        for (int i = 0; i < costs.Length; i++)
        {
            bool goesRight = i % 2 == 0;
            int from = i / 2;
            int to = from + (goesRight ? 1 : side);
            bool leavesGrid = to >= side * side || (goesRight && to % side == 0);
            bool isHole = goesRight && i % holeSpacing == 0 && from >= side;
            if (!leavesGrid && !isHole)
                edges.Add(new Edge(from, to, 0, costs[i]));
        }
        return new SteinerProblem(side * side, edges, terminals);
    }

    /// <summary>Each key path alone, and the key paths around each fork that is no terminal.</summary>
    private static IEnumerable<List<Run>> KeyMovesOf(SteinerProblem problem, SteinerTree tree)
    {
        bool[] isInTree = [.. Enumerable.Range(0, problem.EdgeCount).Select(tree.Edges.Contains)];
        var paths = Runs.Build(problem.Graph, isInTree, (node, _, _) => !problem.IsTerminal[node]);
        foreach (var path in paths)
            yield return [path];
        foreach (int fork in EndsOf(paths).Distinct().Where(node => !problem.IsTerminal[node]))
            yield return paths.FindAll(path => path.From == fork || path.To == fork);
    }

    private static IEnumerable<int> EndsOf(List<Run> paths) => paths.SelectMany(path => new[] { path.From, path.To });

    /// <summary>What is left of the tree is free, and a spanning tree of their distances joins its parts.</summary>
    private static long CostOfRejoining(SteinerProblem problem, SteinerTree tree, List<Run> removedPaths)
    {
        var kept = tree.Edges.Except(removedPaths.SelectMany(path => path.Edges)).ToHashSet();
        var apart = Distances(problem, edge => kept.Contains(edge) ? 0 : problem.Graph.Edges[edge].Cost);
        var looseEnds = EndsOf(removedPaths).CountBy(node => node).Where(end => end.Value == 1).Select(end => end.Key);
        var pairs = looseEnds.SelectMany(from => looseEnds.Select(to => new Edge(from, to, 0, apart[from, to])));

        var parts = new DisjointSets(problem.NodeCount);
        long cost = 0;
        foreach (var pair in pairs.OrderBy(pair => pair.Cost))
        {
            if (parts.Join(pair.From, pair.To))
                cost += pair.Cost;
        }
        return cost;
    }

    private static long CostOfTree(SteinerProblem problem, SteinerTree tree)
    {
        var sets = new DisjointSets(problem.NodeCount);
        Assert.All(tree.Edges, e => Assert.True(sets.Join(problem.Graph.Edges[e].From, problem.Graph.Edges[e].To)));
        Assert.Single(problem.Terminals.Select(sets.Find).Distinct());
        Assert.Equal(tree.Edges.Sum(e => problem.Graph.Edges[e].Cost), tree.Cost);
        return tree.Cost;
    }

    /// <summary>The algorithm of Floyd and Warshall.</summary>
    private static long[,] Distances(SteinerProblem problem, Func<int, long> costOf)
    {
        int count = problem.NodeCount;
        long[,] apart = new long[count, count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
                apart[from, to] = from == to ? 0 : Far;
        }
        for (int edge = 0; edge < problem.EdgeCount; edge++)
        {
            var (from, to, _, _) = problem.Graph.Edges[edge];
            apart[from, to] = Math.Min(apart[from, to], costOf(edge));
            apart[to, from] = apart[from, to];
        }
        for (int via = 0; via < count; via++)
        {
            for (int from = 0; from < count; from++)
            {
                for (int to = 0; to < count; to++)
                    apart[from, to] = Math.Min(apart[from, to], apart[from, via] + apart[via, to]);
            }
        }
        return apart;
    }

    /// <summary>The recursion of Dreyfus and Wagner over all subsets of the terminals.</summary>
    private static long Optimum(SteinerProblem problem)
    {
        int count = problem.NodeCount;
        int others = problem.Terminals.Length - 1;
        if (others <= 0)
            return 0;
        var apart = Distances(problem, edge => problem.Graph.Edges[edge].Cost);
        long[,] cost = new long[1 << others, count];
        for (int set = 1; set < 1 << others; set++)
        {
            long[] forked = new long[count];
            for (int node = 0; node < count; node++)
            {
                forked[node] = int.IsPow2(set) ? apart[problem.Terminals[int.Log2(set)], node] : Far;
                for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                    forked[node] = Math.Min(forked[node], cost[part, node] + cost[set ^ part, node]);
            }
            for (int node = 0; node < count; node++)
            {
                cost[set, node] = Far;
                for (int fork = 0; fork < count; fork++)
                    cost[set, node] = Math.Min(cost[set, node], forked[fork] + apart[fork, node]);
            }
        }
        return cost[(1 << others) - 1, problem.Terminals[^1]];
    }
}
