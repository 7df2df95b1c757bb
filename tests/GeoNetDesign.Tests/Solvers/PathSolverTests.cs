using CsCheck;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class PathSolverTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_SmallMaps_SharesTheLeastAndBracketsTheOptimum(bool vaultDiverse)
    {
        List<double> excesses = [],
            gaps = [];
        Gen.Long.Cases(150, seed =>
        {
            var (problem, exchanges) = Random(new SeededRandom(seed), vaultDiverse);
            var graph = problem.Map.Graph;
            var allowed = Array.ConvertAll(problem.Loads, load => LeastSharing(problem, exchanges, load.Street));
            long FibreOf(int load, int[] edges) =>
                problem.Loads[load].Fibres * edges.Sum(edge => problem.FibreCosts[edge]);
            int MaskOf(IEnumerable<int> edges) => edges.Aggregate(0, (mask, edge) => mask | 1 << edge);
            var priced = allowed
                .Select(
                    (pairs, load) =>
                        pairs.ConvertAll(pair =>
                            (
                                Mask: MaskOf(pair.Edges.Append(problem.Loads[load].Street)),
                                Cost: FibreOf(load, pair.Edges)
                            )
                        )
                )
                .ToList();
            long optimum = Enumerable
                .Range(0, 1 << graph.Edges.Length)
                .Min(dug =>
                    priced
                        .Select(pairs => pairs.Where(pair => (pair.Mask & ~dug) == 0).Min(pair => (long?)pair.Cost))
                        .Aggregate((a, b) => a + b)
                    + Enumerable.Range(0, graph.Edges.Length).Sum(edge => (dug >> edge & 1) * graph.Edges[edge].Cost)
                )!
                .Value;

            Solved<RoutePair[]> flow = PathSolver.Solve(problem, sharesTrench: false, new()),
                best = PathSolver.Solve(problem, sharesTrench: true, new());
            foreach (var solved in new[] { flow, best })
            {
                Assert.InRange(optimum, solved.LowerBound!.Value, solved.Cost);
                Assert.All(solved.Solution, (pair, load) =>
                    Assert.Contains(allowed[load], each =>
                        each.First.SequenceEqual(pair.First.Edges) && each.Second.SequenceEqual(pair.Second.Edges)
                    )
                );
            }

            var bundled = Bundling.Of(problem, best.Solution, [new(6, 10), new(12, 13)], new());
            Assert.Empty(problem.Dug(bundled).Except(problem.Dug(best.Solution)));
            Assert.All(bundled, (pair, load) =>
                Assert.Contains(allowed[load], each =>
                    each.First.SequenceEqual(pair.First.Edges) && each.Second.SequenceEqual(pair.Second.Edges)
                )
            );

            // The papers' routes are the cheapest for each street alone.
            long Alone(int load, int[] edges) => FibreOf(load, edges) + edges.Sum(edge => graph.Edges[edge].Cost);
            Assert.All(
                flow.Solution.Index()
                    .Where(each =>
                        !each.Item.First.Edges.Intersect(each.Item.Second.Edges).Any() && problem.Map.Blocks.Count == 1
                    ),
                each =>
                    Assert.Equal(
                        allowed[each.Index].Min(pair => Alone(each.Index, pair.Edges)),
                        Alone(each.Index, [.. each.Item.First.Edges, .. each.Item.Second.Edges])
                    )
            );
            Assert.True(best.Cost <= flow.Cost);
            excesses.Add(best.Cost / Math.Max(1.0, optimum) - Math.Sign(optimum));
            gaps.Add((best.Cost - best.LowerBound!.Value) / Math.Max(1.0, best.Cost));
        });
        Assert.InRange(excesses.Average(), 0, 0.0005);
        Assert.InRange(gaps.Average(), 0, 0.005);
    }

    [Fact]
    public void Solve_AShortestWayThatBlocksEverySecond_GivesItUp()
    {
        // From 4, the shortest way to the exchange is 4-1-2-0, and leaves none from 5.
        Edge[] edges =
        [
            new(4, 5, 1, 0),
            new(4, 1, 1, 0),
            new(1, 2, 1, 0),
            new(2, 0, 1, 0),
            new(1, 0, 9, 0),
            new(5, 3, 1, 0),
            new(3, 2, 1, 0),
        ];
        var pair = PathSolver
            .Solve(new(new(new Graph(6, edges), [0]), [new(0, 2)], 1, true), sharesTrench: false, new())
            .Solution[0];
        Assert.Equal(
            [
                [1, 4],
                [5, 6, 3],
            ],
            new[] { pair.First.Edges, pair.Second.Edges }
        );
    }

    [Fact]
    public void LogicalTree_RoutesThatPartAtAVault_GetACopyOfItEach()
    {
        // Both routes come from 4 over 3, and reach the exchange 0 by 1 and by 2. A third joins at 1.
        var tree = new LogicalTree(
            new Graph(5, [new(4, 3, 1, 0), new(3, 1, 1, 0), new(3, 2, 1, 0), new(1, 0, 1, 0), new(2, 0, 1, 0)]),
            1
        );
        tree.Add(new Run(4, 0, [0, 1, 3]), 2);
        tree.Add(new Run(4, 0, [0, 2, 4]), 4);
        tree.Add(new Run(1, 0, [3]), 6);
        Assert.Equal(
            ["3 into -1: 6", "0,2,4 into -1: 4", "0,1 into 0: 2"],
            tree.Branches().Select(cable => $"{string.Join(',', cable.Way.Edges)} into {cable.Into}: {cable.NewFibres}")
        );
    }

    [Fact]
    public void Blocks_AHundredThousandNodesInARow_NeedNoDeepStack() =>
        Assert.Equal(
            99_999,
            Blocks
                .Of(new Graph(100_000, Enumerable.Range(1, 99_999).Select(node => new Edge(node - 1, node, 1, 1))), 0)
                .Count
        );

    /// <summary>All pairs of simple routes that share the fewest metres, and then the fewest vaults if that is asked.</summary>
    private static List<(int[] First, int[] Second, int[] Edges)> LeastSharing(
        PathProblem problem,
        int[] exchanges,
        int street
    )
    {
        var graph = problem.Map.Graph;
        IEnumerable<(int[] Edges, int[] Nodes)> Routes(int[] edges, int[] nodes) =>
            exchanges.Contains(nodes[^1])
                ? [(edges, nodes[..^1])]
                : graph
                    .ArcsOf(nodes[^1])
                    .ToArray()
                    .Where(arc => arc.Edge != street && !nodes.Contains(arc.To))
                    .SelectMany(arc => Routes([.. edges, arc.Edge], [.. nodes, arc.To]));
        var (fromFirst, fromSecond) = (
            Routes([], [graph.Edges[street].From]).ToList(),
            Routes([], [graph.Edges[street].To]).ToList()
        );
        return
        [
            .. (
                from a in fromFirst.Count > 0 ? fromFirst : fromSecond
                from b in fromSecond.Count > 0 ? fromSecond : fromFirst
                select (a, b)
            )
                .GroupBy(pair =>
                    (
                        pair.a.Edges.Intersect(pair.b.Edges).Sum(edge => graph.Edges[edge].Length),
                        problem.IsVaultDiverse ? pair.a.Nodes.Intersect(pair.b.Nodes).Count() : 0
                    )
                )
                .MinBy(sharing => sharing.Key)!
                .Select(pair => (pair.a.Edges, pair.b.Edges, (int[])[.. pair.a.Edges, .. pair.b.Edges])),
        ];
    }

    /// <summary>A tree with a few more streets, among them loops and twins.</summary>
    private static (PathProblem, int[]) Random(SeededRandom random, bool vaultDiverse)
    {
        int nodes = random.Between(2, 7);
        Edge Street(int a, int b) => new(a, b, random.Between(1, 30), 1000 * random.Below(300));
        Edge[] edges =
        [
            .. Enumerable.Range(1, nodes - 1).Select(node => Street(node, random.Below(node))),
            .. Enumerable.Range(0, random.Between(0, 6)).Select(_ => Street(random.Below(nodes), random.Below(nodes))),
        ];
        int[] exchanges = random.Permutation(nodes)[..random.Between(1, 2)];
        var loads = random
            .Permutation(edges.Length)
            .Take(random.Between(1, 4))
            .Select(street => new StreetLoad(street, random.Between(1, 6)));
        return (
            new PathProblem(
                new StreetMap(new Graph(nodes, edges), exchanges),
                loads,
                1000 * random.Below(4),
                vaultDiverse
            ),
            exchanges
        );
    }
}
