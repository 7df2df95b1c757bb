using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class JointBackboneSolverTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Model_SmallInstances_EqualsBruteForce(bool protects)
    {
        var (solved, infeasible) = (0, 0);
        Seeded.Random.Cases(protects ? 50 : 70, random =>
        {
            var problem = Random(
                random,
                nodes: random.Between(3, 5),
                circuits: random.Between(protects ? 1 : 2, protects ? 2 : 3),
                technologies: 2,
                protects
            );
            var brute = new JointBackboneBruteForce(problem);
            var choices = brute.Choices();
            if (choices.Aggregate(1.0, (count, own) => count * Math.Max(1, own.Count)) > 2900)
                return;
            var shared = problem
                .Circuits.Index()
                .Where(each => each.Item.IsProtected)
                .ToDictionary(each => each.Index, IReadOnlySet<int> (each) => brute.Unavoidable(each.Item));
            var found = JointBackboneModel.Solve(
                problem,
                SpanList.Of(problem, [], 10_000)!,
                shared,
                null,
                100_000,
                new()
            );
            long? optimum = brute.Optimum(choices);
            Assert.Equal(
                (optimum, optimum),
                (
                    found is { IsOptimal: true } ? found.Value.Bound : null,
                    found is null ? null : brute.CostOf(found.Value.Ways)
                )
            );
            (solved, infeasible) = optimum is null ? (solved, infeasible + 1) : (solved + 1, infeasible);
        });
        Assert.True(solved >= 20 && infeasible > 0, $"{solved} solved, {infeasible} infeasible");
    }

    [Fact]
    public void Solve_SmallInstances_TheSearchIsNearTheModelAndTheStagesNeverBelowIt()
    {
        List<(double Staged, double Joint)> excess = [];
        Seeded.Random.Cases(40, random =>
        {
            var problem = Random(
                random,
                nodes: random.Between(5, 8),
                circuits: random.Between(2, 4),
                technologies: random.Between(2, 3),
                protects: false
            );
            var exact = JointBackboneModel.Solve(
                problem,
                SpanList.Of(problem, [], 10_000)!,
                new Dictionary<int, IReadOnlySet<int>>(),
                null,
                100_000,
                new()
            );
            var (staged, routeBound) = Staged(problem);
            Assert.Equal(exact is null, staged is null);
            if (exact is not var (_, optimum, isOptimal))
                return;
            var joint = new JointBackboneSolver(problem, JointBackboneMethod.Joint, EquipMethod.Best).Solve(
                staged!,
                null,
                new()
            );
            Assert.True(
                isOptimal
                    && problem.BoundFrom(routeBound) <= optimum
                    && optimum <= joint.Cost
                    && joint.Cost <= staged!.Cost
            );
            Assert.All([staged, joint], design =>
                Assert.InRange(
                    new JointBackboneBruteForce(problem).CostOf(design.Ways())!.Value,
                    design.Cost - design.Layout.Overpriced,
                    design.Cost
                )
            );
            excess.Add(((double)staged.Cost / optimum - 1, (double)joint.Cost / optimum - 1));
        });
        Assert.InRange(excess.Count, 25, 40);
        Assert.InRange(excess.Average(each => each.Joint), 0, 0.005);
        Assert.InRange(excess.Average(each => each.Staged), 0.01, 1);
    }

    [Fact]
    public void Solve_ProtectedCircuits_GetTwoWaysWhereBruteForceFindsThemAndAreNearItsCost()
    {
        List<double> excess = [];
        Seeded.Random.Cases(120, random =>
        {
            var problem = Random(random, nodes: random.Between(3, 6), circuits: 1, technologies: 2, protects: true);
            var brute = new JointBackboneBruteForce(problem);
            if (Staged(problem).Design is not { } staged || brute.Choices() is not [{ Count: < 3000 }] choices)
                return;
            var ways = new JointBackboneSolver(problem, JointBackboneMethod.Joint, EquipMethod.Best)
                .Solve(staged, null, new())
                .Ways();
            var (main, spare) = (ways[0].SelectMany(leg => leg.Run.Edges), ways[1].SelectMany(leg => leg.Run.Edges));
            Assert.Subset(brute.Unavoidable(problem.Circuits[0]), main.Intersect(spare).ToHashSet());
            if (main.All(brute.Unavoidable(problem.Circuits[0]).Contains))
                return;
            Assert.Equal(brute.Optimum(choices) is not null, spare.Any());
            if (spare.Any())
                excess.Add((double)brute.CostOf(ways)!.Value / brute.Optimum(choices)!.Value - 1);
        });
        Assert.InRange(excess.Count, 25, 120);
        Assert.InRange(excess.Average(), 0, 0.005);
    }

    [Fact]
    public void BridgeTreeAndDisjointWays_RandomGraphs_AgreeWithCuttingEachEdge() => Seeded.Random.Cases(200, random =>
        {
            var problem = Random(random, random.Between(2, 7), 1, 1, protects: true) with
            {
                Reach = 1000,
                MaxDelay = 0,
            };
            var (graph, circuit, brute) = (
                problem.Graph,
                problem.Circuits[0],
                new JointBackboneBruteForce(
                    problem with
                    {
                        ShelterCosts = [.. problem.ShelterCosts.Select(_ => -1L)],
                        Circuits = [problem.Circuits[0] with { Delay = 0 }],
                    }
                )
            );
            var bridges = new BridgeTree(graph, _ => true).Between(circuit.From, circuit.To);
            Assert.Equal(brute.Unavoidable(circuit).Order(), bridges.Order());
            long[] prices = [.. graph.CopyCosts().Select(cost => cost + 1)];
            Assert.Equal(
                brute.Choices()[0].Min(pair => pair.SelectMany(way => way[0].Run.Edges).Sum(edge => prices[edge])),
                DisjointWays
                    .Of(graph, prices, long.MaxValue, circuit.From, circuit.To, bridges)!
                    .SelectMany(way => way)
                    .Sum(edge => prices[edge])
            );
        });

    /// <summary>A connected graph with a few rings, some leases, and some cable and equipment in place.</summary>
    private static JointBackboneProblem Random(
        SeededRandom random,
        int nodes,
        int circuits,
        int technologies,
        bool protects
    )
    {
        var ends = Enumerable
            .Range(1, nodes - 1)
            .Select(node => (node, random.Below(node)))
            .Concat(
                Enumerable
                    .Range(0, 1 + nodes / 3)
                    .Select(_ => random.Permutation(nodes))
                    .Select(order => (order[0], order[1]))
            );
        Edge[] edges =
        [
            .. ends.Select(pair => (pair, Length: random.Between(25, 70)))
                .Select(each => new Edge(
                    each.pair.Item1,
                    each.pair.Item2,
                    each.Length,
                    each.Length * random.Between(40, 200)
                )),
        ];
        var equipment =
            from a in Enumerable.Range(0, technologies)
            from b in Enumerable.Range(0, technologies)
            where a + b == 0 || random.Below(8) > 0
            select new Equipment(a, b, random.Between(300, 1500) * (1 + Math.Max(a, b)), a * b == 0 ? 1 : 0);
        long[] shelters =
        [
            0,
            .. Enumerable.Range(1, nodes - 1).Select(_ => random.Below(6) == 0 ? -1L : random.Between(500, 6000)),
        ];
        Circuit Any(int c) =>
            random.Permutation(nodes) is var order && random.Below(4) == 0
                ? new(order[0], order[1], random.Between(1, 30), 0, protects && c == 0)
                : new(random.Between(1, nodes - 1), 0, random.Between(1, 30), random.Below(5) / 4, protects && c == 0);
        return new(
            new Graph(nodes, edges),
            100,
            shelters,
            new Catalogue(((long[])[5, 20, 80])[..technologies], [.. equipment]),
            [new(2, 25), new(6, 55)],
            random.Between(1, 3),
            [.. Enumerable.Range(0, circuits).Select(Any)]
        )
        {
            Standing = new HashSet<int> { 0 },
            IsSpliced = random.Below(4) > 0,
            ClosureCost = random.Between(0, 450),
            InPlace =
            [
                .. edges.Select(_ =>
                    random.Below(8) switch
                    {
                        0 or 1 => new FibresInPlace(random.Between(1, 4), true),
                        2 => new(2, false),
                        _ => default,
                    }
                ),
            ],
            Installed = random.Below(4) == 0 ? [(0, technologies * (technologies - 1))] : new HashSet<(int, int)>(),
        };
    }

    private static (Equipped? Design, long RouteBound) Staged(JointBackboneProblem problem)
    {
        try
        {
            var relay = new RelayProblem(
                problem.Graph,
                problem.ShelterCosts,
                problem.Reach,
                problem.Circuits.Select(circuit => new Pair(circuit.From, circuit.To))
            );
            var route = RelaySolver.Network(relay, RouteMethod.Best, new());
            var layout = Layout.Through(
                problem,
                new LightPaths(
                    problem.Graph,
                    problem.Reach,
                    route.Solution.Edges,
                    route.Solution.Shelters.Append(0),
                    relay.Ends
                ),
                Preference.FewestRegenerations
            );
            return (
                new Layout(problem, [.. JointBackboneSolver.Repaired(problem, layout.Ways, new()).Ways]).Reequipped(
                    EquipMethod.Best,
                    new()
                ),
                route.LowerBound!.Value
            );
        }
        catch (InfeasibleException)
        {
            return (null, 0);
        }
    }
}
