using CsCheck;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class LevelProblemTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_SmallNetworks_EqualsAnIndependentRecursion(bool asPublished)
    {
        int infeasible = 0;
        Gen.Long.Cases(150, seed =>
        {
            var random = new SeededRandom(seed);
            var (graph, levels) = Random(random, random.Between(2, 8), random.Between(1, 3), 2);
            if (Optimum(graph, levels) is not { } optimum)
            {
                Assert.Throws<InfeasibleException>(() => LevelProblem.Solve(graph, levels, asPublished, new()));
                infeasible++;
                return;
            }
            var solved = LevelProblem.Solve(graph, levels, asPublished, new());
            Assert.Equal(
                (optimum, optimum, true),
                (solved.Cost, CostOf(graph, levels, solved.Solution), solved.IsOptimal)
            );
        });
        Assert.InRange(infeasible, 1, 50);
    }

    [Fact]
    public void EachPartOfTheBest_RandomNetworks_AgreesWithTheTightModel()
    {
        List<double> excesses = [],
            gaps = [];
        Gen.Long.Cases(25, seed =>
        {
            var random = new SeededRandom(seed);
            Link Street(int from, int to) => new(from, to, 1000 * random.Below(300), 1000 * random.Below(12));
            var streets = Enumerable
                .Range(1, 39)
                .Select(i => Street(random.Below(Math.Min(i, 29)), i < 30 ? i : random.Below(30)));
            var whole = new FlowNetwork(
                streets.SelectMany(street =>
                    random.Below(5) == 0 ? [street] : new[] { street, Street(street.To, street.From) }
                ),
                [0, .. Enumerable.Range(1, 29).Select(_ => (long)random.Below(2) * random.Between(1, 20))],
                0
            );
            long optimum = FlowModel
                .Solve(
                    new FlowTree(whole, whole.Distances(_ => 1).Parents),
                    [.. Enumerable.Range(0, whole.Links.Length)],
                    new()
                )!
                .Value.Tree.Cost;

            var reduction = new FlowReduction(whole);
            var (network, ascent) = (reduction.Network, new FlowAscent(reduction.Network));
            ascent.Raise(new());
            var shares = new CostShares(Array.ConvertAll(network.Links, link => link.Fixed), ascent.Shares, () =>
                new FlowPricing(network)
            );
            shares.Raise(long.MaxValue, 200, long.MaxValue, new(0.03, 0.002, 0.5), "", new());
            var tree = new Rebuilding(new FlowTree(network, network.Distances(_ => 1).Parents), random).Run(
                300_000,
                0,
                new()
            );
            Assert.All(ascent.Slack, slack => Assert.True(slack >= 0));
            Assert.InRange(shares.Bound, ascent.Bound, optimum - reduction.FixedCost);
            Assert.Equal(tree.Cost + reduction.FixedCost, reduction.Expand(tree).Cost);
            excesses.Add((double)reduction.Expand(tree).Cost / optimum - 1);
            gaps.Add(1 - (double)(shares.Bound + reduction.FixedCost) / optimum);
        });
        Assert.All(excesses, excess => Assert.InRange(excess, 0, 0.01));
        Assert.InRange(gaps.Average(), 0, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Solve_AnyThreadsOrNoTime_GivesAValidNetwork(bool asPublished)
    {
        var (graph, levels) = Random(new SeededRandom(3), asPublished ? 14 : 120, 2, asPublished ? 4 : 60);
        Solved<LevelNetwork> Solve(SearchBudget effort) => LevelProblem.Solve(graph, levels, asPublished, effort);
        Solved<LevelNetwork> alone = Solve(new() { Threads = 1 }),
            hurried = Solve(new() { TimeLimit = TimeSpan.Zero });
        Assert.Equal(alone.Solution.Flows, Solve(new() { Threads = 3 }).Solution.Flows);
        Assert.Equal(hurried.Cost, CostOf(graph, levels, hurried.Solution));
        Assert.InRange(CostOf(graph, levels, alone.Solution), hurried.LowerBound!.Value, hurried.Cost);
    }

    /// <summary>Prices a solution, and requires each level to balance at each node.</summary>
    private static long CostOf(Graph graph, Level[] levels, LevelNetwork solution)
    {
        long[,] balance = new long[levels.Length + 1, graph.NodeCount];
        foreach (var (level, edge, from, units) in solution.Flows)
        {
            balance[level + 1, from] -= units;
            balance[level + 1, graph.Edges[edge].Other(from)] += units;
        }
        foreach (var (level, supply, units) in solution.Supplies)
        {
            balance[level, levels[level].Supplies[supply].Node] -= units;
            balance[level + 1, levels[level].Supplies[supply].Node] += units;
        }
        Assert.All(levels, (level, l) =>
            Assert.All(Enumerable.Range(0, graph.NodeCount), node =>
                Assert.Equal(
                    level.Demands.Where(each => each.Node == node).Sum(each => each.Units),
                    balance[l + 1, node]
                )
            )
        );
        return solution.Flows.Sum(flow =>
                levels[flow.Level].FixedCost(flow.Edge) + flow.Units * levels[flow.Level].UnitCost(flow.Edge)
            ) + solution.Supplies.Sum(open => levels[open.Level].Supplies[open.Supply].Cost);
    }

    /// <summary>The send-and-split recursion: the least cost of serving each set of demands from each level at each node.</summary>
    private static long? Optimum(Graph graph, Level[] levels)
    {
        const long Never = long.MaxValue / 8;
        var demands = levels
            .SelectMany(
                (level, l) =>
                    level
                        .Demands.Where(demand => demand.Units > 0)
                        .Select(demand => (At: l * graph.NodeCount + demand.Node, demand.Units))
            )
            .ToList();
        int source = levels.Length * graph.NodeCount;
        var moves = levels
            .SelectMany(
                (level, l) =>
                    Enumerable
                        .Range(0, graph.Edges.Length)
                        .SelectMany(e =>
                            new[] { graph.Edges[e].From, graph.Edges[e].To }.Select(end =>
                                (
                                    From: l * graph.NodeCount + end,
                                    To: l * graph.NodeCount + graph.Edges[e].Other(end),
                                    Fixed: level.FixedCost(e),
                                    Unit: level.UnitCost(e)
                                )
                            )
                        )
                        .Concat(
                            level.Supplies.Select(supply =>
                                (
                                    From: l == 0 ? source : (l - 1) * graph.NodeCount + supply.Node,
                                    To: l * graph.NodeCount + supply.Node,
                                    Fixed: supply.Cost,
                                    Unit: 0L
                                )
                            )
                        )
            )
            .ToList();
        long[][] costs =
        [
            .. Enumerable
                .Range(0, 1 << demands.Count)
                .Select(set =>
                    Enumerable
                        .Range(0, source + 1)
                        .Select(at =>
                            demands.Where((_, d) => (set >> d & 1) == 1).All(each => each.At == at) ? 0 : Never
                        )
                        .ToArray()
                ),
        ];
        for (int set = 1; set < costs.Length; set++)
        {
            long units = demands.Where((_, d) => (set >> d & 1) == 1).Sum(each => each.Units);
            for (int part = (set - 1) & set; part > 0; part = (part - 1) & set)
                costs[set] =
                [
                    .. costs[set].Select((cost, at) => Math.Min(cost, costs[part][at] + costs[set ^ part][at])),
                ];
            for (int round = 0; round <= source; round++)
                moves.ForEach(move =>
                    costs[set][move.From] = Math.Min(
                        costs[set][move.From],
                        move.Fixed + units * move.Unit + costs[set][move.To]
                    )
                );
        }
        return costs[^1][source] < Never ? costs[^1][source] : null;
    }

    /// <summary>Anything may be free, and a small network may lack a supply.</summary>
    private static (Graph, Level[]) Random(SeededRandom random, int nodes, int levels, int demandsEach)
    {
        var graph = new Graph(
            nodes,
            Enumerable
                .Range(1, nodes + nodes / 3)
                .Select(i => new Edge(
                    i < nodes ? i : random.Below(nodes),
                    random.Below(Math.Min(i, nodes)),
                    random.Below(60),
                    0
                ))
        );
        return (
            graph,
            [
                .. Enumerable
                    .Range(0, levels)
                    .Select(l =>
                    {
                        long perLength = 1000 * random.Below(9),
                            perUnit = 500 * random.Below(2 + 3 * l);
                        return new Level(
                            edge => graph.Edges[edge].Length * perLength,
                            edge => graph.Edges[edge].Length * perUnit,
                            [
                                .. random
                                    .Permutation(nodes)
                                    .Take(nodes < 9 && random.Below(20) == 0 ? 0 : 1 + l * nodes / 3 + random.Below(2))
                                    .Select(node => (node, 10_000L * random.Below(40))),
                            ],
                            [
                                .. Enumerable
                                    .Range(0, demandsEach)
                                    .Select(_ => (random.Below(nodes), (long)random.Below(7))),
                            ]
                        );
                    }),
            ]
        );
    }
}
