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
        List<double> excesses = [];
        List<double> gaps = [];
        Gen.Long.Cases(150, seed =>
        {
            var problem = RandomProblem(new SeededRandom(seed), vaultDiverse);
            var allowed = Array.ConvertAll(problem.Loads, load => LeastSharing(problem, load.Street));
            long optimum = Optimum(problem, allowed);

            var flow = PathSolver.Solve(problem, sharesTrench: false, new());
            var best = PathSolver.Solve(problem, sharesTrench: true, new());
            foreach (var solved in new[] { flow, best })
            {
                Assert.InRange(optimum, solved.LowerBound!.Value, solved.Cost);
                AssertAllowed(allowed, solved.Solution);
            }

            var bundled = Bundling.Improve(problem, best.Solution, [new(6, 10), new(12, 13)], new());
            Assert.Empty(problem.DugStreets(bundled).Except(problem.DugStreets(best.Solution)));
            AssertAllowed(allowed, bundled);

            if (problem.Map.Blocks.Count == 1)
                AssertCheapestAlone(problem, allowed, flow.Solution);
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
        var map = new StreetMap(new Graph(6, edges), exchanges: [0]);
        var problem = new PathProblem(map, [new StreetLoad(0, 2)], fibreCost: 1, vaultDiverse: true);
        var pair = PathSolver.Solve(problem, sharesTrench: false, new()).Solution[0];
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
    public void Blocks_AHundredThousandNodesInARow_NeedNoDeepStack()
    {
        var edges = Enumerable.Range(1, 99_999).Select(node => new Edge(node - 1, node, 1, 1));
        Assert.Equal(99_999, Blocks.Find(new Graph(100_000, edges), 0).Count);
    }

    private static void AssertAllowed(List<Pair>[] allowed, RoutePair[] routes)
    {
        foreach (var (load, found) in routes.Index())
        {
            Assert.Contains(allowed[load], pair =>
                pair.First.Edges.SequenceEqual(found.First.Edges) && pair.Second.Edges.SequenceEqual(found.Second.Edges)
            );
        }
    }

    /// <summary>The papers' routes are the cheapest for each street alone.</summary>
    private static void AssertCheapestAlone(PathProblem problem, List<Pair>[] allowed, RoutePair[] routes)
    {
        foreach (var (load, found) in routes.Index())
        {
            if (found.First.Edges.Intersect(found.Second.Edges).Any())
                continue;
            long CostAlone(int[] edges) => FibreCost(problem, load, edges) + TrenchCost(problem, edges);
            long cheapest = allowed[load].Min(pair => CostAlone(pair.Edges));
            Assert.Equal(cheapest, CostAlone([.. found.First.Edges, .. found.Second.Edges]));
        }
    }

    private static long FibreCost(PathProblem problem, int load, int[] edges) =>
        problem.Loads[load].Fibres * edges.Sum(edge => problem.FibreCosts[edge]);

    private static long TrenchCost(PathProblem problem, IEnumerable<int> edges) =>
        edges.Sum(edge => problem.Map.Graph.Edges[edge].Cost);

    /// <summary>Tries every set of trenches, with each load's cheapest allowed pair inside it.</summary>
    private static long Optimum(PathProblem problem, List<Pair>[] allowed)
    {
        var priced = allowed.Select((pairs, load) => pairs.ConvertAll(pair => Price(problem, load, pair))).ToList();
        int edgeCount = problem.Map.Graph.Edges.Length;
        long? CostWithin(int dug)
        {
            long? cost = TrenchCost(problem, Enumerable.Range(0, edgeCount).Where(edge => (dug >> edge & 1) == 1));
            foreach (var pairs in priced)
                cost += pairs.Where(pair => (pair.EdgeMask & ~dug) == 0).Min(pair => (long?)pair.FibreCost);
            return cost;
        }
        return Enumerable.Range(0, 1 << edgeCount).Min(CostWithin)!.Value;
    }

    private static PricedPair Price(PathProblem problem, int load, Pair pair)
    {
        int mask = 1 << problem.Loads[load].Street;
        foreach (int edge in pair.Edges)
            mask |= 1 << edge;
        return new PricedPair(mask, FibreCost(problem, load, pair.Edges));
    }

    /// <summary>All pairs of simple routes that share the fewest metres and, if asked, then vaults.</summary>
    private static List<Pair> LeastSharing(PathProblem problem, int street)
    {
        var graph = problem.Map.Graph;
        var firsts = SimpleRoutes(problem.Map, street, [], [graph.Edges[street].From]).ToList();
        var seconds = SimpleRoutes(problem.Map, street, [], [graph.Edges[street].To]).ToList();
        if (firsts.Count == 0)
            firsts = seconds;
        if (seconds.Count == 0)
            seconds = firsts;

        var pairs = firsts.SelectMany(first => seconds.Select(second => new Pair(first, second)));
        var bySharing = pairs.GroupBy(pair =>
            (SharedLength(graph, pair), problem.IsVaultDiverse ? pair.SharedVaults : 0)
        );
        return [.. bySharing.MinBy(sharing => sharing.Key)!];
    }

    private static long SharedLength(Graph graph, Pair pair) =>
        pair.First.Edges.Intersect(pair.Second.Edges).Sum(edge => graph.Edges[edge].Length);

    /// <summary>Every way to go on to an exchange that keeps off a street.</summary>
    private static IEnumerable<SimpleRoute> SimpleRoutes(StreetMap map, int street, int[] edges, int[] nodes)
    {
        if (map.Exchanges.Contains(nodes[^1]))
            return [new SimpleRoute(edges, nodes[..^1])];
        var onward = map.Graph.ArcsOf(nodes[^1]).ToArray().Where(arc => arc.Edge != street && !nodes.Contains(arc.To));
        return onward.SelectMany(arc => SimpleRoutes(map, street, [.. edges, arc.Edge], [.. nodes, arc.To]));
    }

    /// <summary>A tree with a few more streets, among them loops and twins.</summary>
    private static PathProblem RandomProblem(SeededRandom random, bool vaultDiverse)
    {
        int nodes = random.Between(2, 7);
        Edge Street(int from, int to) => new(from, to, random.Between(1, 30), 1000 * random.Below(300));
        Edge[] edges =
        [
            .. Enumerable.Range(1, nodes - 1).Select(node => Street(node, random.Below(node))),
            .. Enumerable.Range(0, random.Between(0, 6)).Select(_ => Street(random.Below(nodes), random.Below(nodes))),
        ];
        int[] exchanges = random.Permutation(nodes)[..random.Between(1, 2)];
        var loaded = random.Permutation(edges.Length).Take(random.Between(1, 4));
        int fibreCost = 1000 * random.Below(4);
        var loads = loaded.Select(street => new StreetLoad(street, random.Between(1, 6)));
        return new PathProblem(new StreetMap(new Graph(nodes, edges), exchanges), loads, fibreCost, vaultDiverse);
    }

    /// <summary>Its vaults leave out the exchange.</summary>
    private sealed record SimpleRoute(int[] Edges, int[] Vaults);

    private sealed record Pair(SimpleRoute First, SimpleRoute Second)
    {
        public int[] Edges => [.. First.Edges, .. Second.Edges];

        public int SharedVaults => First.Vaults.Intersect(Second.Vaults).Count();
    }

    private readonly record struct PricedPair(int EdgeMask, long FibreCost);
}
