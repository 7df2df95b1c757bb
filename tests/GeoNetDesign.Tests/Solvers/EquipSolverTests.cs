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

    private static readonly Gen<Catalogue> AnyCatalogue = Gen.Select(Gen.Long[0, 40], Gen.Long[0, 2], Gen.Int[0, 7])
        .Array[9]
        .Select(offers => new Catalogue(
            [25, 100, 400],
            offers
                .Select((o, i) => (o.Item3, Item: new Equipment(i / 3, i % 3, o.Item1, o.Item2)))
                .Where(o => o.Item1 > 0)
                .Select(o => o.Item)
        ));

    /// <summary>Signals in both directions along a line of six nodes, with stretches that links share.</summary>
    private static readonly Gen<EquipProblem> AnyProblem = Gen.Select(
        Gen.OneOf(Gen.Const(Thesis), AnyCatalogue),
        Gen.Long[1, 5],
        Gen.OneOfConst(0L, 0L, 30L, EquipProblem.NoShelter).Array[6],
        Gen.Select(Gen.Int[0, 2], Gen.Int[1, 3], Gen.Bool, Gen.OneOfConst(10L, 30L, 640L)).Array[1, 3],
        Gen.Select(Gen.Int[1, 6], Gen.Int[0, 4].ArrayUnique[1, 3], (length, links) => new Stretch(length, links)).Array[
            5
        ],
        (catalogue, limit, shelters, ways, stretches) =>
        {
            var signals = ways.Select(way => Along(way.Item1, way.Item2, way.Item3, way.Item4)).ToList();
            foreach (int inner in signals.SelectMany(signal => signal.Nodes[1..^1]))
                shelters[inner] = 0;
            return new EquipProblem(catalogue, Sizes, limit, shelters, stretches, signals);
        }
    );

    [Fact]
    public void Solve_RandomProblems_IsPricedRightAndTheBestIsProven()
    {
        long optima = 0,
            tabu = 0;
        AnyProblem.Cases(250, problem =>
        {
            long? optimum = Choices(problem).Min(choice => Price(problem, choice));
            if (optimum is null)
            {
                Assert.All(Enum.GetValues<EquipMethod>(), method =>
                    Assert.Throws<InfeasibleException>(() => EquipSolver.Solve(problem, method, new()))
                );
                return;
            }
            var solved = Enum.GetValues<EquipMethod>()
                .ToDictionary(method => method, method => EquipSolver.Solve(problem, method, new() { Threads = 1 }));
            Assert.All(solved.Values, s => Assert.Equal(Price(problem, [.. s.Solution.Technologies]), s.Cost));
            Assert.All(solved.Values, s =>
                Assert.True(s.Cost >= solved[EquipMethod.Best].Cost && !(s.LowerBound > optimum))
            );
            Assert.All([EquipMethod.Dbh, EquipMethod.Dbesh, EquipMethod.Sh], start =>
                Assert.True(solved[start].Cost >= solved[EquipMethod.Tabu].Cost)
            );
            Assert.Equal((optimum, optimum), (solved[EquipMethod.Best].Cost, solved[EquipMethod.Best].LowerBound));

            var hops = new Hops(problem);
            var (technologies, proven) = EquipModel.Solve(hops, EquipStarts.DelayBound(hops), 1000, new());
            Assert.Equal((optimum, optimum), (new EquipPlan(hops, technologies).Cost, proven));
            Assert.InRange(EquipBound.Of(hops), 0, optimum.Value);
            (optima, tabu) = (optima + optimum.Value, tabu + solved[EquipMethod.Tabu].Cost);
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
            [Along(0, 5, false, 10), Along(3, 2, false, 10)]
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

    private static Signal Along(int start, int links, bool backwards, long load)
    {
        int[] nodes = [.. Enumerable.Range(start, links + 1)],
            passed = [.. Enumerable.Range(start, links)];
        return backwards ? new([.. nodes.Reverse()], [.. passed.Reverse()], load) : new(nodes, passed, load);
    }

    private static double[] Knapsack(CableSize[] sizes, int most)
    {
        double[] costs = new double[most];
        for (int fibres = 1; fibres < most; fibres++)
            costs[fibres] = sizes.Min(size => size.CostPerLength + costs[Math.Max(0, fibres - size.Fibres)]);
        return costs;
    }

    private static readonly double[] CableCosts = Knapsack(Sizes, 300);

    private static IEnumerable<int[][]> Choices(EquipProblem problem)
    {
        int hops = problem.Signals.Sum(signal => signal.Links.Length);
        for (int number = 0; number < Math.Pow(3, hops); number++)
        {
            int digits = number;
            yield return
            [
                .. problem.Signals.Select(signal =>
                    Array.ConvertAll(signal.Links, _ => ((digits, _) = Math.DivRem(digits, 3)).Item2)
                ),
            ];
        }
    }

    /// <summary>The objective of chapter 6, worked out afresh; null if a rule is broken.</summary>
    private static long? Price(EquipProblem problem, int[][] choice)
    {
        HashSet<(int Node, int Kind)> equipment = [];
        long[,] loads = new long[5, 3];
        foreach (var (signal, chosen) in problem.Signals.Zip(choice))
        {
            int[] spoken = [0, .. chosen, 0];
            var passed = signal
                .Nodes.Select((node, i) => (node, kind: 3 * spoken[i] + spoken[i + 1]))
                .Where((at, i) => at.kind > 0 || (i > 0 && i < chosen.Length))
                .ToList();
            if (
                passed.Sum(at => problem.Catalogue.DelayOf(at.kind)) > problem.MaxDelay
                || passed.Exists(at => problem.ShelterCosts[at.node] < 0)
            )
                return null;
            equipment.UnionWith(passed);
            foreach (var (link, technology) in signal.Links.Zip(chosen))
                loads[link, technology] += signal.Load;
        }
        int Fibres(int link) =>
            (int)(
                Math.Ceiling(loads[link, 0] / 25.0)
                + Math.Ceiling(loads[link, 1] / 100.0)
                + Math.Ceiling(loads[link, 2] / 400.0)
            );
        return equipment.Sum(item => problem.Catalogue.CostOf(item.Kind))
            + equipment.Select(item => item.Node).Distinct().Sum(node => problem.ShelterCosts[node])
            + (long)problem.Stretches.Sum(stretch => stretch.Length * CableCosts[stretch.Links.Sum(Fibres)]);
    }
}
