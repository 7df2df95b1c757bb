using CsCheck;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Tests.Solvers;

public class EquipSolverTests
{
    private static readonly CableSize[] Sizes = [new(2, 5), new(5, 9), new(12, 16)];

    private static readonly Catalogue Thesis = new(
        [25, 100, 400],
        [
            new(0, 0, 10, 1),
            new(0, 1, 20, 1),
            new(1, 0, 20, 1),
            new(0, 2, 40, 1),
            new(2, 0, 40, 1),
            new(1, 1, 15, 0),
            new(1, 2, 25, 0),
            new(2, 1, 25, 0),
            new(2, 2, 35, 0),
        ]
    );

    private static readonly double[] CableCosts = Knapsack(Sizes, 300);

    private static readonly Gen<Offer> AnyOffer = Gen.Select(
        Gen.Long[0, 40],
        Gen.Long[0, 2],
        Gen.Int[0, 7],
        (cost, delay, draw) => new Offer(cost, delay, IsOffered: draw > 0)
    );

    private static readonly Gen<Catalogue> AnyCatalogue = AnyOffer.Array[9].Select(BuildCatalogue);

    private static readonly Gen<Signal> AnySignal = Gen.Select(
        Gen.Int[0, 2],
        Gen.Int[1, 3],
        Gen.Bool,
        Gen.OneOfConst(10L, 30L, 640L),
        Along
    );

    private static readonly Gen<Stretch> AnyStretch = Gen.Select(
        Gen.Int[1, 6],
        Gen.Int[0, 4].ArrayUnique[1, 3],
        (length, links) => new Stretch(length, links)
    );

    /// <summary>Signals in both directions along a line of six nodes, with stretches that links share.</summary>
    private static readonly Gen<EquipProblem> AnyProblem = Gen.Select(
        Gen.OneOf(Gen.Const(Thesis), AnyCatalogue),
        Gen.Long[1, 5],
        Gen.OneOfConst(0L, 0L, 30L, EquipProblem.NoShelter).Array[6],
        AnySignal.Array[1, 3],
        AnyStretch.Array[5],
        (catalogue, limit, shelters, signals, stretches) =>
        {
            foreach (int inner in signals.SelectMany(signal => signal.Nodes[1..^1]))
                shelters[inner] = 0;
            return new EquipProblem(catalogue, Sizes, limit, shelters, stretches, signals);
        }
    );

    [Fact]
    public void Solve_RandomProblems_IsPricedRightAndTheBestIsProven()
    {
        long optima = 0;
        long tabu = 0;
        AnyProblem.Cases(250, problem =>
        {
            if (Choices(problem).Min(choice => Price(problem, choice)) is not { } optimum)
            {
                AssertInfeasible(problem);
                return;
            }
            var methods = Enum.GetValues<EquipMethod>();
            var solved = methods.ToDictionary(method => method, method => SolveOnOneThread(problem, method));
            AssertMethodsAgree(problem, solved, optimum);
            AssertModelAndBoundAgree(new HopIndex(problem), optimum);
            optima += optimum;
            tabu += solved[EquipMethod.Tabu].Cost;
        });
        Assert.InRange(tabu, optima, 1.05 * optima);
    }

    [Fact]
    public void Starts_OneLateSignalBesideAShortOne_PromoteAsTheThesisSays()
    {
        var problem = new EquipProblem(
            Thesis,
            Sizes,
            3,
            [EquipProblem.NoShelter, 0, 0, 0, 0, 0],
            [],
            [
                Along(start: 0, links: 5, backwards: false, load: 10),
                Along(start: 3, links: 2, backwards: false, load: 10),
            ]
        );
        int[][] Chosen(EquipMethod method) => [.. EquipSolver.Solve(problem, method, new()).Solution.Technologies];
        Assert.Equal(
            [
                [0, 1, 1, 1, 1],
                [0, 0],
            ],
            Chosen(EquipMethod.Dbh)
        );
        Assert.Equal(
            [
                [0, 1, 1, 1, 1],
                [1, 1],
            ],
            Chosen(EquipMethod.Dbesh)
        );
        Assert.Equal(
            [
                [0, 1, 1, 1, 1],
                [1, 1],
            ],
            Chosen(EquipMethod.Sh)
        );
    }

    [Fact]
    public void CablePrices_RandomCatalogues_EqualAPlainKnapsack() =>
        Gen.Select(Gen.Int[1, 12], Gen.Int[0, 30], (fibres, cost) => new CableSize(fibres, cost))
            .Array[1, 4]
            .Cases(200, sizes =>
            {
                var prices = new CablePrices(sizes, 1000);
                double[] costs = Knapsack(sizes, 400);
                for (int fibres = 0; fibres < costs.Length; fibres++)
                {
                    Assert.Equal(costs[fibres], prices.CostPerLength(fibres));
                    Assert.Equal(costs[fibres], prices.SetFor(fibres).Sum(cable => cable.CostPerLength));
                    Assert.True(prices.SetFor(fibres).Sum(cable => cable.Fibres) >= fibres);
                }
            });

    private static Solved<EquipPlan> SolveOnOneThread(EquipProblem problem, EquipMethod method) =>
        EquipSolver.Solve(problem, method, new() { Threads = 1 });

    private static void AssertInfeasible(EquipProblem problem)
    {
        foreach (var method in Enum.GetValues<EquipMethod>())
            Assert.Throws<InfeasibleException>(() => EquipSolver.Solve(problem, method, new()));
    }

    private static void AssertMethodsAgree(
        EquipProblem problem,
        Dictionary<EquipMethod, Solved<EquipPlan>> solved,
        long optimum
    )
    {
        var best = solved[EquipMethod.Best];
        foreach (var result in solved.Values)
        {
            Assert.Equal(Price(problem, [.. result.Solution.Technologies]), result.Cost);
            Assert.True(result.Cost >= best.Cost);
            Assert.False(result.LowerBound > optimum);
        }

        EquipMethod[] starts = [EquipMethod.Dbh, EquipMethod.Dbesh, EquipMethod.Sh];
        Assert.All(starts, start => Assert.True(solved[start].Cost >= solved[EquipMethod.Tabu].Cost));
        Assert.Equal(optimum, best.Cost);
        Assert.Equal(optimum, best.LowerBound);
    }

    private static void AssertModelAndBoundAgree(HopIndex hops, long optimum)
    {
        var exact = EquipModel.Solve(hops, EquipStarts.DelayBound(hops), usualBranchNodes: 1000, new());
        Assert.Equal(optimum, new EquipPlan(hops, exact.Technologies).Cost);
        Assert.Equal(optimum, exact.Bound);
        Assert.InRange(EquipBound.Compute(hops), 0, optimum);
    }

    private static Catalogue BuildCatalogue(Offer[] offers)
    {
        List<Equipment> equipment = [];
        foreach (var (kind, offer) in offers.Index())
        {
            if (offer.IsOffered)
                equipment.Add(new Equipment(kind / 3, kind % 3, offer.Cost, offer.Delay));
        }
        return new Catalogue([25, 100, 400], equipment);
    }

    private static Signal Along(int start, int links, bool backwards, long load)
    {
        int[] nodes = [.. Enumerable.Range(start, links + 1)];
        int[] passed = [.. Enumerable.Range(start, links)];
        return backwards ? new([.. nodes.Reverse()], [.. passed.Reverse()], load) : new(nodes, passed, load);
    }

    private static double[] Knapsack(CableSize[] sizes, int most)
    {
        double[] costs = new double[most];
        for (int fibres = 1; fibres < most; fibres++)
            costs[fibres] = sizes.Min(size => size.CostPerLength + costs[Math.Max(0, fibres - size.Fibres)]);
        return costs;
    }

    /// <summary>Every choice of a technology for each hop, as the digits of a number in base 3.</summary>
    private static IEnumerable<int[][]> Choices(EquipProblem problem)
    {
        int hops = problem.Signals.Sum(signal => signal.Links.Length);
        for (int number = 0; number < Math.Pow(3, hops); number++)
        {
            int[][] choice = [.. problem.Signals.Select(signal => new int[signal.Links.Length])];
            int digits = number;
            foreach (int[] ofSignal in choice)
            {
                for (int i = 0; i < ofSignal.Length; i++)
                {
                    ofSignal[i] = digits % 3;
                    digits /= 3;
                }
            }
            yield return choice;
        }
    }

    /// <summary>The objective of chapter 6, worked out afresh; null if a rule is broken.</summary>
    private static long? Price(EquipProblem problem, int[][] choice)
    {
        HashSet<NodeEquipment> equipment = [];
        foreach (var (signal, chosen) in problem.Signals.Zip(choice))
        {
            var passed = EquipmentPassed(signal, chosen);
            bool isLate = passed.Sum(item => problem.Catalogue.DelayOf(item.Kind)) > problem.MaxDelay;
            if (isLate || passed.Exists(item => problem.ShelterCosts[item.Node] < 0))
                return null;
            equipment.UnionWith(passed);
        }

        long equipmentCost = equipment.Sum(item => problem.Catalogue.CostOf(item.Kind));
        long shelterCost = equipment.Select(item => item.Node).Distinct().Sum(node => problem.ShelterCosts[node]);
        return equipmentCost + shelterCost + CableCost(problem, choice);
    }

    private static List<NodeEquipment> EquipmentPassed(Signal signal, int[] chosen)
    {
        int[] spoken = [0, .. chosen, 0];
        var atNodes = signal.Nodes.Select((node, i) => new NodeEquipment(node, 3 * spoken[i] + spoken[i + 1]));
        return [.. atNodes.Where((item, i) => item.Kind > 0 || (i > 0 && i < chosen.Length))];
    }

    private static long CableCost(EquipProblem problem, int[][] choice)
    {
        long[,] loads = new long[5, 3];
        foreach (var (signal, chosen) in problem.Signals.Zip(choice))
        {
            foreach (var (link, technology) in signal.Links.Zip(chosen))
                loads[link, technology] += signal.Load;
        }

        double[] capacities = [25, 100, 400];
        int Fibres(int link) => (int)capacities.Select((capacity, t) => Math.Ceiling(loads[link, t] / capacity)).Sum();
        return (long)problem.Stretches.Sum(stretch => stretch.Length * CableCosts[stretch.Links.Sum(Fibres)]);
    }

    private sealed record Offer(long Cost, long Delay, bool IsOffered);
}
