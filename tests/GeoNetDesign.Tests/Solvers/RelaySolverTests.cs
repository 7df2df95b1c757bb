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
        var solved = RelaySolver.SolvePath(Detour);
        Assert.Equal((185, true), (solved.Cost, solved.IsOptimal));
        Assert.Equal([0, 2, 3, 3, 4], solved.Solution.Edges);
        Assert.Equal([4], solved.Solution.Shelters);
    }

    [Fact]
    public void Network_CheapShelterOffTheWay_PaysTheDetourOnce() =>
        Assert.Equal(180, RelaySolver.SolveNetwork(Detour, RouteMethod.Best, new()).Cost);

    [Theory]
    [InlineData(0, 1, 759)]
    [InlineData(1, 0, 686)]
    public void PairByPair_TheThesisOrders_GiveItsCosts(int first, int second, long cost) =>
        Assert.Equal(cost, PairByPair.Build(SevenNodes, [first, second], () => false)!.Cost);

    [Fact]
    public void Path_RandomGraphs_EqualsTheStateSpaceOptimum() =>
        RelayCases.Any(nodes: 12, edges: 22, pairs: 1).Cases(1500, AssertPathIsOptimal);

    [Fact]
    public void PairByPair_EachStep_AddsNoMoreThanTheCheapestPathOnWhatIsBuilt() =>
        RelayCases
            .Any(nodes: 10, edges: 18, pairs: 5)
            .Cases(300, any =>
            {
                var mostlyToHub = any.Pairs.Select((pair, i) => i % 4 == 3 ? pair : pair with { To = 0 });
                var problem = new RelayProblem(any.Graph, any.ShelterCosts.ToArray(), any.Reach, mostlyToHub);
                var built = new RelayNetwork(problem, [], []);
                for (int done = 1; done <= problem.Pairs.Count; done++)
                {
                    long? step = CheapestAddition(problem, problem.Pairs[done - 1], built);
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
            .Any(nodes: 6, edges: 8, pairs: 3)
            .Cases(150, problem =>
            {
                long? optimum = RelayCases.CheapestNetwork(problem);
                optima += optimum ?? 0;
                foreach (var method in Enum.GetValues<RouteMethod>())
                {
                    if (optimum is null)
                    {
                        Assert.Throws<InfeasibleException>(() => RelaySolver.SolveNetwork(problem, method, new()));
                        continue;
                    }
                    var solved = RelaySolver.SolveNetwork(problem, method, new());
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
        long optima = 0;
        long annealed = 0;
        long columns = 0;
        RelayCases
            .Any(nodes: 7, edges: 9, pairs: 4)
            .Cases(250, problem =>
            {
                var groups = PairGroup.Build(problem);
                if (groups.Count == 0 || RelayCases.CheapestNetwork(problem) is not { } optimum)
                    return;
                AssertModelIsExact(problem, groups, optimum);
                AssertDualAscentHolds(problem, groups, optimum);
                columns += CheckColumnBounds(problem, groups, optimum);
                annealed += CheckAnnealing(problem, groups);
                optima += optimum;
            });
        Assert.InRange(annealed, optima, 1.005 * optima);
        Assert.InRange(columns, 0.97 * optima, optima);
    }

    [Fact]
    public void ColumnGeneration_TheThesisExample_GivesItsBound() =>
        Assert.Equal(686, ColumnGeneration.Bound(SevenNodes, PairGroup.Build(SevenNodes), 759, 0, new()));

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
        Assert.Equal(6 * 7, ShelterBound.Compute(problem, PairGroup.Build(problem), long.MaxValue, new()));
    }

    [Fact]
    public void TreeShelters_RandomTrees_EqualBruteForce() =>
        Gen.Select(Gen.Int[0, 99], Gen.Long[0, 8], Gen.Long[-2, 15], Gen.Bool)
            .Select(drawn => new TreeNode(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4))
            .Array[2, 11]
            .Select(Gen.Long[6, 14], BuildTreeProblem)
            .Cases(600, problem =>
            {
                int[] all = [.. Enumerable.Range(0, problem.Graph.Edges.Length)];
                var group = new PairGroup(0, [.. problem.Pairs.Select(pair => pair.From)]);
                var placed = TreeShelters.Place(problem, all, group)?.Network;
                Assert.Equal(RelayCases.CheapestShelters(problem, all), placed?.Cost);
                Assert.True(placed is null || RelayCases.Connects(problem, placed.Edges, placed.Shelters));
            });

    [Fact]
    public void TreeShelters_CheapSiteOffTheTree_DigsASpurToIt() =>
        Assert.Equal(180, TreeShelters.Place(Detour, [0, 2, 4], new PairGroup(5, [0]))!.Network.Cost);

    [Fact]
    public void Network_AnEdgeThatNoSteinerTreeUses_IsTakenToSaveAShelter()
    {
        var problem = new RelayProblem(
            new Graph(3, [new(0, 1, 6, 1), new(1, 2, 6, 1), new(0, 2, 9, 5)]),
            [-1, 100, -1],
            10,
            [new(0, 2)]
        );
        Assert.Equal([2], RelaySolver.SolveNetwork(problem, RouteMethod.Best, new()).Solution.Edges);
    }

    [Fact]
    public void PricePerturbation_TwoPairsSideBySide_DrawsThemOntoOneTrench()
    {
        // Alone, 0 and 1 go straight to 3.
        // The three pairs from 2 make its trench cheap enough to be worth the step over.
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
        int[] Stops(long reach, PathPreference preference) =>
            new LightPaths(graph, reach, [0, 1, 2, 3, 4], [1, 2, 4], [0, 3]).Trace(new(0, 3), preference)!.Value.Stops;
        Assert.Equal([0, 1, 2, 3], Stops(7, PathPreference.Shortest));
        Assert.Equal([0, 4, 3], Stops(7, PathPreference.FewestRegenerations));
        Assert.Equal([0, 3], Stops(12, PathPreference.Shortest));
        Assert.Equal([0, 1, 2, 3], Stops(12, PathPreference.EveryShelter));
    }

    [Fact]
    public void Runs_RandomGraphs_CoverEachOpenEdgeOnceEndToEnd() =>
        RelayCases
            .Any(nodes: 12, edges: 14, pairs: 1)
            .Select(Gen.Bool.Array[14])
            .Cases(300, test =>
            {
                var (problem, flags) = test;
                var graph = problem.Graph;
                bool[] open = flags[..graph.Edges.Length];
                var runs = Runs.Build(graph, open, (node, _, _) => node % 5 != 0);
                var openEdges = Enumerable.Range(0, open.Length).Where(edge => open[edge]);
                Assert.Equal(openEdges, runs.SelectMany(run => run.Edges).Order());
                Assert.All(runs, run => Assert.Equal(run.To, WalkToEnd(graph, run)));
            });

    private static int WalkToEnd(Graph graph, Run run) =>
        run.Edges.Aggregate(run.From, (node, edge) => graph.Edges[edge].From + graph.Edges[edge].To - node);

    private static long? CheapestAddition(RelayProblem problem, Pair pair, RelayNetwork built)
    {
        return RelayCases.CheapestPath(problem, pair, EdgeCost, ShelterCost);

        long? EdgeCost(int edge) => built.Edges.Contains(edge) ? 0 : problem.Graph.Edges[edge].Cost;

        long? ShelterCost(int node)
        {
            if (built.Shelters.Contains(node))
                return 0;
            return problem.ShelterCosts[node] < 0 ? null : problem.ShelterCosts[node];
        }
    }

    private static void AssertPathIsOptimal(RelayProblem problem)
    {
        long? optimum = CheapestAddition(problem, problem.Pairs[0], new RelayNetwork(problem, [], []));
        if (optimum is null)
        {
            Assert.Throws<InfeasibleException>(() => RelaySolver.SolvePath(problem));
            return;
        }
        var path = RelaySolver.SolvePath(problem).Solution;
        long edgeCost = path.Edges.Sum(edge => problem.Graph.Edges[edge].Cost);
        long shelterCost = path.Shelters.Sum(node => problem.ShelterCosts[node]);
        Assert.Equal(optimum, path.Cost);
        Assert.Equal(optimum, edgeCost + shelterCost);
        Assert.True(RelayCases.Connects(problem, path.Edges, path.Shelters));
    }

    private static RelayNetwork BuildEverything(RelayProblem problem) =>
        new(problem, Enumerable.Range(0, problem.Graph.Edges.Length), RelayCases.AllowedSites(problem));

    private static void AssertModelIsExact(RelayProblem problem, List<PairGroup> groups, long optimum)
    {
        var model = RelayModel.CreateIfSmall(problem, groups, mostColumns: 10_000)!;
        var linkedSets = PairGroup.FindLinkedSets(problem, groups);
        var solved = model.Solve(linkedSets, BuildEverything(problem), usualNodes: 1000, new());
        Assert.Equal(optimum, solved.Network.Cost);
        Assert.Equal(optimum, solved.Bound);
    }

    private static void AssertDualAscentHolds(RelayProblem problem, List<PairGroup> groups, long optimum)
    {
        var linkedSets = PairGroup.FindLinkedSets(problem, groups);
        long trenches = TrenchRelaxation.Solve(problem, linkedSets, problem.Graph.CopyCosts(), new()).Bound;
        long shelters = ShelterBound.Compute(problem, groups, long.MaxValue, new());
        Assert.InRange(trenches + shelters, 0, optimum);
    }

    /// <summary>Returns the bound of column generation when it runs to its end.</summary>
    private static long CheckColumnBounds(RelayProblem problem, List<PairGroup> groups, long optimum)
    {
        long full = ColumnGeneration.Bound(problem, groups, long.MaxValue, gap: 0, new());
        long early = ColumnGeneration.Bound(problem, groups, long.MaxValue, ColumnGeneration.ThesisGap, new());
        long shared = CostSharing.Bound(problem, [.. PairGroup.PairsOf(groups)], long.MaxValue, new());
        Assert.True(full <= optimum);
        Assert.InRange(early, 0.97 * full - 1, optimum);
        Assert.InRange(shared, 0.97 * full - 1, optimum);
        return full;
    }

    /// <summary>Returns the annealed network's cost.</summary>
    private static long CheckAnnealing(RelayProblem problem, List<PairGroup> groups)
    {
        var start = BuildEverything(problem);
        var network = SpanAnnealing.Improve(problem, groups, start, heat: 0.5, mostWork: 20_000, new(1), new());
        Assert.True(RelayCases.Connects(problem, network.Edges, network.Shelters));
        return network.Cost;
    }

    /// <summary>Each node hangs on one of the three before it. The first is the root, and the last a source.</summary>
    private static RelayProblem BuildTreeProblem(TreeNode[] nodes, long reach)
    {
        List<Edge> edges = [];
        List<Pair> pairs = [];
        for (int i = 1; i < nodes.Length; i++)
        {
            int parent = Math.Max(0, i - 1 - nodes[i].ParentDraw % 3);
            edges.Add(new Edge(parent, i, nodes[i].Length, Cost: 0));
            if (nodes[i].IsSource || i == nodes.Length - 1)
                pairs.Add(new Pair(i, 0));
        }
        var shelterCosts = nodes.Select(node => Math.Max(RelayProblem.NoShelter, node.ShelterCost));
        return new RelayProblem(new Graph(nodes.Length, edges), shelterCosts, reach, pairs);
    }

    private readonly record struct TreeNode(int ParentDraw, long Length, long ShelterCost, bool IsSource);
}
