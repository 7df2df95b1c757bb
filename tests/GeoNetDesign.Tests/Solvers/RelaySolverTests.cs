using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class RelaySolverTests
{
    // Figure 4-1 of the thesis.
    private static readonly RelayProblem Detour = new(
        new Graph(6, [new(0, 1, 20, 20), new(1, 2, 5, 5), new(1, 3, 30, 30), new(3, 4, 5, 5), new(3, 5, 25, 25)]),
        [-1, 500, 150, 600, 100, -1],
        70,
        [new(0, 5)]
    );

    // Figure 5-1 of the thesis.
    private static readonly RelayProblem SevenNodes = new(
        new Graph(
            7,
            [
                new(0, 1, 14, 5),
                new(1, 2, 6, 8),
                new(2, 3, 11, 13),
                new(1, 4, 83, 81),
                new(2, 5, 82, 93),
                new(3, 6, 81, 99),
                new(4, 5, 17, 6),
                new(5, 6, 2, 20),
            ]
        ),
        [254, 299, 253, 315, 367, 497, 301],
        84,
        [new(0, 4), new(0, 6)]
    );

    [Fact]
    public void Path_CheapShelterOffTheWay_PaysTheDetourTwice()
    {
        var solved = RelaySolver.Path(Detour);
        Assert.Equal((185, true), (solved.Cost, solved.IsOptimal));
        Assert.Equal([0, 2, 3, 3, 4], solved.Solution.Edges);
        Assert.Equal([4], solved.Solution.Shelters);
    }

    [Fact]
    public void Network_CheapShelterOffTheWay_PaysTheDetourOnce() =>
        Assert.Equal(180, RelaySolver.Network(Detour, RouteMethod.Best, new()).Cost);

    [Theory]
    [InlineData(0, 1, 759)]
    [InlineData(1, 0, 686)]
    public void PairByPair_TheThesisOrders_GiveItsCosts(int first, int second, long cost) =>
        Assert.Equal(cost, PairByPair.Build(SevenNodes, [first, second], () => false)!.Cost);

    [Fact]
    public void Path_RandomGraphs_EqualsTheStateSpaceOptimum() =>
        RelayCases
            .Any(12, 22, 1)
            .Cases(1500, problem =>
            {
                long? optimum = RelayCases.CheapestPath(
                    problem,
                    problem.Pairs[0],
                    e => problem.Graph.Edges[e].Cost,
                    n => problem.ShelterCosts[n] < 0 ? null : problem.ShelterCosts[n]
                );
                if (optimum is null)
                {
                    Assert.Throws<InfeasibleException>(() => RelaySolver.Path(problem));
                    return;
                }
                var path = RelaySolver.Path(problem).Solution;
                Assert.Equal(optimum, path.Cost);
                Assert.Equal(
                    optimum,
                    path.Edges.Sum(e => problem.Graph.Edges[e].Cost) + path.Shelters.Sum(n => problem.ShelterCosts[n])
                );
                Assert.True(RelayCases.Connects(problem, path.Edges, path.Shelters));
            });

    [Fact]
    public void PairByPair_EachStep_AddsNoMoreThanTheCheapestPathOnWhatIsBuilt() =>
        RelayCases
            .Any(10, 18, 5)
            .Cases(300, any =>
            {
                var problem = new RelayProblem(
                    any.Graph,
                    any.ShelterCosts.ToArray(),
                    any.Reach,
                    any.Pairs.Select((pair, i) => i % 4 == 3 ? pair : pair with { To = 0 })
                );
                var built = new RelayNetwork(problem, [], []);
                for (int done = 1; done <= problem.Pairs.Count; done++)
                {
                    long? step = RelayCases.CheapestPath(
                        problem,
                        problem.Pairs[done - 1],
                        e => built.Edges.Contains(e) ? 0 : problem.Graph.Edges[e].Cost,
                        n =>
                            built.Shelters.Contains(n) ? 0
                            : problem.ShelterCosts[n] < 0 ? null
                            : problem.ShelterCosts[n]
                    );
                    if (step is null)
                        return;
                    var next = PairByPair.Build(problem, Enumerable.Range(0, done), () => false)!;
                    Assert.InRange(next.Cost - built.Cost, (step.Value + 1) / 3, step.Value);
                    built = next;
                }
                Assert.True(RelayCases.Connects(problem, built.Edges, built.Shelters));
            });

    [Fact]
    public void Network_RandomGraphs_IsBracketedAndTheBestIsProven()
    {
        long optima = 0;
        var totals = new Dictionary<RouteMethod, long>();
        RelayCases
            .Any(6, 8, 3)
            .Cases(150, problem =>
            {
                long? optimum = RelayCases.CheapestNetwork(problem);
                optima += optimum ?? 0;
                foreach (var method in Enum.GetValues<RouteMethod>())
                {
                    if (optimum is null)
                    {
                        Assert.Throws<InfeasibleException>(() => RelaySolver.Network(problem, method, new()));
                        continue;
                    }
                    var solved = RelaySolver.Network(problem, method, new());
                    Assert.True(RelayCases.Connects(problem, solved.Solution.Edges, solved.Solution.Shelters));
                    Assert.True(solved.Cost >= optimum && solved.LowerBound <= optimum);
                    Assert.True(method != RouteMethod.Best || solved.IsOptimal);
                    totals[method] = totals.GetValueOrDefault(method) + solved.Cost;
                }
            });
        Assert.Equal(optima, totals[RouteMethod.Best]);
        Assert.InRange(totals[RouteMethod.H1], optima, 1.02 * optima);
        Assert.InRange(totals[RouteMethod.H2], optima, 1.15 * optima);
    }

    [Fact]
    public void EachPartOfTheBest_RandomGraphs_AgreesWithBruteForce()
    {
        long optima = 0,
            annealed = 0,
            columns = 0;
        RelayCases
            .Any(7, 9, 4)
            .Cases(250, problem =>
            {
                if (
                    RelayCases.CheapestNetwork(problem) is not { } optimum
                    || PairGroup.Of(problem) is not [_, ..] groups
                )
                    return;
                var linked = PairGroup.Linked(problem, groups);
                var everything = new RelayNetwork(
                    problem,
                    Enumerable.Range(0, problem.Graph.Edges.Length),
                    Enumerable.Range(0, problem.Graph.NodeCount).Where(node => problem.ShelterCosts[node] >= 0)
                );

                var (exact, proven) = RelayModel
                    .IfSmall(problem, groups, 10_000)!
                    .Solve(linked, everything, 1000, new());
                Assert.Equal((optimum, optimum), (exact.Cost, proven));

                long trenches = Trenches.Find(problem, linked, problem.Graph.CopyCosts(), new()).Bound,
                    generated = ColumnGeneration.Bound(problem, groups, long.MaxValue, 0, new());
                Assert.InRange(trenches + ShelterBound.Of(problem, groups, long.MaxValue, new()), 0, optimum);
                Pair[] pairs = [.. PairGroup.PairsOf(groups)];
                Assert.InRange(CostSharing.Bound(problem, pairs, long.MaxValue, new()), 0.97 * generated - 1, optimum);
                Assert.InRange(
                    ColumnGeneration.Bound(problem, groups, long.MaxValue, ColumnGeneration.ThesisGap, new()),
                    0.97 * generated - 1,
                    optimum
                );

                var network = SpanAnnealing.Improve(problem, groups, everything, 0.5, 20_000, new(1), new());
                Assert.True(generated <= optimum && RelayCases.Connects(problem, network.Edges, network.Shelters));
                (optima, annealed, columns) = (optima + optimum, annealed + network.Cost, columns + generated);
            });
        Assert.InRange(annealed, optima, 1.005 * optima);
        Assert.InRange(columns, 0.97 * optima, optima);
    }

    [Fact]
    public void ColumnGeneration_TheThesisExample_GivesItsBound() =>
        Assert.Equal(686, ColumnGeneration.Bound(SevenNodes, PairGroup.Of(SevenNodes), 759, 0, new()));

    [Fact]
    public void ShelterBound_ThreeLongArms_CountsEveryShelter()
    {
        // Arms of 25 from the root with a reach of 10 need two shelters each.
        var edges = Enumerable.Range(0, 75).Select(i => new Edge(i % 25 == 0 ? 0 : i, i + 1, 1, 0));
        var problem = new RelayProblem(
            new Graph(76, edges),
            Enumerable.Repeat(7L, 76),
            10,
            [new(25, 0), new(50, 0), new(75, 0)]
        );
        Assert.Equal(6 * 7, ShelterBound.Of(problem, PairGroup.Of(problem), long.MaxValue, new()));
    }

    [Fact]
    public void TreeShelters_RandomTrees_EqualBruteForce() =>
        Gen.Select(Gen.Int[0, 99], Gen.Long[0, 8], Gen.Long[-2, 15], Gen.Bool)
            .Array[2, 11]
            .Select(Gen.Long[6, 14])
            .Cases(600, test =>
            {
                var (nodes, reach) = test;
                var edges = nodes
                    .Skip(1)
                    .Select((node, i) => new Edge(Math.Max(0, i - node.Item1 % 3), i + 1, node.Item2, 0));
                var pairs = Enumerable
                    .Range(1, nodes.Length - 1)
                    .Where(i => nodes[i].Item4 || i == nodes.Length - 1)
                    .Select(i => new Pair(i, 0))
                    .ToArray();
                var problem = new RelayProblem(
                    new Graph(nodes.Length, edges),
                    nodes.Select(node => Math.Max(-1, node.Item3)),
                    reach,
                    pairs
                );
                int[] all = [.. Enumerable.Range(0, nodes.Length - 1)];
                var placed = TreeShelters
                    .Place(problem, all, new PairGroup(0, [.. pairs.Select(pair => pair.From)]))
                    ?.Network;
                Assert.Equal(RelayCases.CheapestShelters(problem, all), placed?.Cost);
                Assert.True(placed is null || RelayCases.Connects(problem, placed.Edges, placed.Shelters));
            });

    [Fact]
    public void TreeShelters_CheapSiteOffTheTree_DigsASpurToIt() =>
        Assert.Equal(180, TreeShelters.Place(Detour, [0, 2, 4], new PairGroup(5, [0]))!.Value.Network.Cost);

    [Fact]
    public void Network_AnEdgeThatNoSteinerTreeUses_IsTakenToSaveAShelter()
    {
        var problem = new RelayProblem(
            new Graph(3, [new(0, 1, 6, 1), new(1, 2, 6, 1), new(0, 2, 9, 5)]),
            [-1, 100, -1],
            10,
            [new(0, 2)]
        );
        Assert.Equal([2], RelaySolver.Network(problem, RouteMethod.Best, new()).Solution.Edges);
    }

    [Fact]
    public void PricePerturbation_TwoPairsSideBySide_DrawsThemOntoOneTrench()
    {
        // Alone, 0 and 1 go straight to 3. The three pairs from 2 make its trench cheap enough to be worth the step over.
        var problem = new RelayProblem(
            new Graph(
                4,
                [new(0, 3, 1, 1000), new(1, 3, 1, 1000), new(2, 3, 1, 1000), new(0, 2, 1, 100), new(1, 2, 1, 100)]
            ),
            [-1, -1, -1, -1],
            10,
            [new(0, 3), new(1, 3), new(2, 3), new(2, 3), new(2, 3)]
        );
        Assert.Equal([2, 3, 4], PricePerturbation.Build(problem, new()).Edges);
    }

    [Fact]
    public void Trace_EachPreference_ChoosesItsOwnStops()
    {
        // A road 0-1-2-3 of 3 x 4, with shelters at 1 and 2, and one at 4 on a spur from the middle of it.
        var graph = new Graph(6, [new(0, 1, 4, 1), new(1, 5, 2, 1), new(5, 2, 2, 1), new(2, 3, 4, 1), new(5, 4, 1, 1)]);
        int[] Stops(long reach, Preference preference) =>
            new LightPaths(graph, reach, [0, 1, 2, 3, 4], [1, 2, 4], [0, 3]).Trace(new(0, 3), preference)!.Value.Stops;
        Assert.Equal([0, 1, 2, 3], Stops(7, Preference.Shortest));
        Assert.Equal([0, 4, 3], Stops(7, Preference.FewestRegenerations));
        Assert.Equal([0, 3], Stops(12, Preference.Shortest));
        Assert.Equal([0, 1, 2, 3], Stops(12, Preference.EveryShelter));
    }

    [Fact]
    public void Runs_RandomGraphs_CoverEachOpenEdgeOnceEndToEnd() =>
        RelayCases
            .Any(12, 14, 1)
            .Select(Gen.Bool.Array[14])
            .Cases(300, (test) =>
            {
                var (graph, open) = (test.Item1.Graph, test.Item2[..test.Item1.Graph.Edges.Length]);
                var runs = Runs.Of(graph, open, (node, _, _) => node % 5 != 0);
                Assert.Equal(
                    Enumerable.Range(0, open.Length).Where(e => open[e]),
                    runs.SelectMany(run => run.Edges).Order()
                );
                Assert.All(runs, run =>
                    Assert.Equal(
                        run.To,
                        run.Edges.Aggregate(run.From, (node, e) => graph.Edges[e].From + graph.Edges[e].To - node)
                    )
                );
            });
}
