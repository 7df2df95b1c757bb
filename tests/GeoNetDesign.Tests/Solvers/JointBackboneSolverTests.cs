using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Tests.Solvers;

public class JointBackboneSolverTests
{
    private static readonly CableSize[] Cables = [new(2, 25), new(6, 55)];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Model_SmallInstances_EqualsBruteForce(bool protects)
    {
        int solved = 0;
        int infeasible = 0;
        Seeded.Random.Cases(protects ? 50 : 70, random =>
        {
            int nodes = random.Between(3, 5);
            int circuits = protects ? random.Between(1, 2) : random.Between(2, 3);
            var problem = RandomProblem(random, nodes, circuits, technologies: 2, protects);
            var brute = new JointBackboneBruteForce(problem);
            var choices = brute.Choices();
            if (choices.Aggregate(1.0, (count, own) => count * Math.Max(1, own.Count)) > 2900)
                return;

            var found = SolveModel(problem);
            long? optimum = brute.Optimum(choices);
            Assert.Equal(optimum, found is { IsOptimal: true } ? found.Bound : null);
            Assert.Equal(optimum, found is null ? null : brute.CostOf(found.Paths));
            if (optimum is null)
                infeasible++;
            else
                solved++;
        });
        Assert.True(solved >= 20 && infeasible > 0, $"{solved} solved, {infeasible} infeasible");
    }

    [Fact]
    public void Solve_SmallInstances_TheSearchIsNearTheModelAndTheStagesNeverBelowIt()
    {
        List<double> stagedGaps = [];
        List<double> jointGaps = [];
        Seeded.Random.Cases(40, random =>
        {
            int nodes = random.Between(5, 8);
            int circuits = random.Between(2, 4);
            int technologies = random.Between(2, 3);
            var problem = RandomProblem(random, nodes, circuits, technologies, protects: false);
            var exact = SolveModel(problem);
            var staged = SolveInStages(problem);
            Assert.Equal(exact is null, staged is null);
            if (exact is null || staged is null)
                return;

            var joint = SolveJointly(problem, staged.Design);
            Assert.True(exact.IsOptimal);
            Assert.True(problem.BoundFromRouteBound(staged.RouteBound) <= exact.Bound);
            Assert.InRange(joint.Cost, exact.Bound, staged.Design.Cost);
            AssertPricedRight(problem, staged.Design);
            AssertPricedRight(problem, joint);
            stagedGaps.Add((double)staged.Design.Cost / exact.Bound - 1);
            jointGaps.Add((double)joint.Cost / exact.Bound - 1);
        });
        Assert.InRange(jointGaps.Count, 25, 40);
        Assert.InRange(jointGaps.Average(), 0, 0.005);
        Assert.InRange(stagedGaps.Average(), 0.01, 1);
    }

    [Fact]
    public void Solve_ProtectedCircuits_GetTwoPathsWhereBruteForceFindsThemAndAreNearItsCost()
    {
        List<double> gaps = [];
        Seeded.Random.Cases(120, random =>
        {
            var problem = RandomProblem(random, random.Between(3, 6), circuits: 1, technologies: 2, protects: true);
            var brute = new JointBackboneBruteForce(problem);
            if (SolveInStages(problem) is not { } staged || brute.Choices() is not [{ Count: < 3000 }] choices)
                return;

            var paths = SolveJointly(problem, staged.Design).BuildPaths();
            var main = Leg.EdgesOf(paths[0]);
            var spare = Leg.EdgesOf(paths[1]);
            var unavoidable = brute.Unavoidable(problem.Circuits[0]);
            Assert.Subset(unavoidable, main.Intersect(spare).ToHashSet());
            if (main.All(unavoidable.Contains))
                return;

            long? optimum = brute.Optimum(choices);
            Assert.Equal(optimum is not null, spare.Any());
            if (spare.Any())
                gaps.Add((double)brute.CostOf(paths)!.Value / optimum!.Value - 1);
        });
        Assert.InRange(gaps.Count, 25, 120);
        Assert.InRange(gaps.Average(), 0, 0.005);
    }

    [Fact]
    public void BridgeTreeAndDisjointWays_RandomGraphs_AgreeWithCuttingEachEdge()
    {
        Seeded.Random.Cases(200, random =>
        {
            var problem = RandomProblem(random, random.Between(2, 7), circuits: 1, technologies: 1, protects: true);
            var graph = problem.Graph;
            var circuit = problem.Circuits[0];
            var brute = new JointBackboneBruteForce(WithoutRegeneration(problem));
            var bridges = new BridgeTree(graph, _ => true).BridgesBetween(circuit.From, circuit.To);
            Assert.Equal(brute.Unavoidable(circuit).Order(), bridges.Order());

            long[] prices = [.. graph.CopyCosts().Select(cost => cost + 1)];
            long PriceOf(IEnumerable<int> edges) => edges.Sum(edge => prices[edge]);
            long cheapest = brute.Choices()[0].Min(pair => PriceOf(pair.SelectMany(path => path[0].Run.Edges)));
            int[][] found = DisjointPaths.Find(graph, prices, long.MaxValue, circuit.From, circuit.To, bridges)!;
            Assert.Equal(cheapest, found.Sum(PriceOf));
        });
    }

    private static JointBackboneProblem WithoutRegeneration(JointBackboneProblem problem) =>
        problem with
        {
            Reach = 1000,
            MaxDelay = 0,
            ShelterCosts = [.. problem.ShelterCosts.Select(_ => EquipProblem.NoShelter)],
            Circuits = [problem.Circuits[0] with { Delay = 0 }],
        };

    private static void AssertPricedRight(JointBackboneProblem problem, EquippedLayout design)
    {
        long cost = new JointBackboneBruteForce(problem).CostOf(design.BuildPaths())!.Value;
        Assert.InRange(cost, design.Cost - design.Layout.MostOverstatement, design.Cost);
    }

    private static JointModelResult? SolveModel(JointBackboneProblem problem)
    {
        var brute = new JointBackboneBruteForce(problem);
        Dictionary<int, IReadOnlySet<int>> sharedEdges = [];
        foreach (var (number, circuit) in problem.Circuits.Index())
        {
            if (circuit.IsProtected)
                sharedEdges[number] = brute.Unavoidable(circuit);
        }
        var spans = CandidateSpans.Build(problem, wanted: [], mostSpans: 10_000)!;
        return JointBackboneModel.Solve(problem, spans, sharedEdges, start: null, usualBranchNodes: 100_000, new());
    }

    private static EquippedLayout SolveJointly(JointBackboneProblem problem, EquippedLayout start)
    {
        var solver = new JointBackboneSolver(problem, JointBackboneMethod.Joint, EquipMethod.Best);
        return solver.Solve(start, protection: null, new());
    }

    /// <summary>Null if the problem is infeasible.</summary>
    private static StagedDesign? SolveInStages(JointBackboneProblem problem)
    {
        try
        {
            var pairs = problem.Circuits.Select(circuit => new Pair(circuit.From, circuit.To));
            var relay = new RelayProblem(problem.Graph, problem.ShelterCosts, problem.Reach, pairs);
            var route = RelaySolver.SolveNetwork(relay, RouteMethod.Best, new());
            var shelters = route.Solution.Shelters.Append(0);
            var network = new LightPaths(problem.Graph, problem.Reach, route.Solution.Edges, shelters, relay.Ends);
            var layout = BackboneLayout.Trace(problem, network, PathPreference.FewestRegenerations);
            var repaired = new BackboneLayout(
                problem,
                [.. JointBackboneSolver.Repair(problem, layout.Paths, new()).Paths]
            );
            return new StagedDesign(repaired.Reequip(EquipMethod.Best, new()), route.LowerBound!.Value);
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }

    /// <summary>A connected graph with a few rings, some leases, and some cable and equipment in place.</summary>
    private static JointBackboneProblem RandomProblem(
        SeededRandom random,
        int nodes,
        int circuits,
        int technologies,
        bool protects
    )
    {
        var edges = RandomEdges(random, nodes);
        long[] shelterCosts = [0, .. Enumerable.Range(1, nodes - 1).Select(_ => RandomShelterCost(random))];
        var catalogue = RandomCatalogue(random, technologies);
        int maxDelay = random.Between(1, 3);
        Circuit[] traffic = [.. Enumerable.Range(0, circuits).Select(_ => RandomCircuit(random, nodes))];
        traffic[0] = traffic[0] with { IsProtected = protects };

        int converterAtHub = technologies * (technologies - 1);
        return new(new Graph(nodes, edges), Reach: 100, shelterCosts, catalogue, Cables, maxDelay, traffic)
        {
            StandingShelters = new HashSet<int> { 0 },
            IsSpliced = random.Below(4) > 0,
            ClosureCost = random.Between(0, 450),
            InPlace = [.. edges.Select(_ => RandomFibresInPlace(random))],
            Installed = random.Below(4) == 0 ? [new NodeEquipment(0, converterAtHub)] : new HashSet<NodeEquipment>(),
        };
    }

    private static List<Edge> RandomEdges(SeededRandom random, int nodes)
    {
        List<Edge> edges = [];
        for (int node = 1; node < nodes; node++)
            edges.Add(RandomEdge(random, node, random.Below(node)));
        for (int ring = 0; ring < 1 + nodes / 3; ring++)
        {
            int[] order = random.Permutation(nodes);
            edges.Add(RandomEdge(random, order[0], order[1]));
        }
        return edges;
    }

    private static Edge RandomEdge(SeededRandom random, int from, int to)
    {
        int length = random.Between(25, 70);
        return new Edge(from, to, length, length * random.Between(40, 200));
    }

    private static long RandomShelterCost(SeededRandom random) =>
        random.Below(6) == 0 ? EquipProblem.NoShelter : random.Between(500, 6000);

    private static Catalogue RandomCatalogue(SeededRandom random, int technologies)
    {
        List<Equipment> equipment = [];
        for (int from = 0; from < technologies; from++)
        {
            for (int to = 0; to < technologies; to++)
            {
                if (from + to > 0 && random.Below(8) == 0)
                    continue;
                int cost = random.Between(300, 1500) * (1 + Math.Max(from, to));
                equipment.Add(new Equipment(from, to, cost, Delay: from == 0 || to == 0 ? 1 : 0));
            }
        }
        long[] capacities = [5, 20, 80];
        return new Catalogue(capacities[..technologies], equipment);
    }

    /// <summary>Mostly to the hub, which is node 0.</summary>
    private static Circuit RandomCircuit(SeededRandom random, int nodes)
    {
        int[] order = random.Permutation(nodes);
        if (random.Below(4) == 0)
            return new Circuit(order[0], order[1], Load: random.Between(1, 30));
        return new Circuit(
            random.Between(1, nodes - 1),
            To: 0,
            Load: random.Between(1, 30),
            Delay: random.Below(5) / 4
        );
    }

    private static FibresInPlace RandomFibresInPlace(SeededRandom random) =>
        random.Below(8) switch
        {
            0 or 1 => new FibresInPlace(random.Between(1, 4), IsLeased: true),
            2 => new FibresInPlace(2, IsLeased: false),
            _ => default,
        };

    private sealed record StagedDesign(EquippedLayout Design, long RouteBound);
}
