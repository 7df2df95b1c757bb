using CsCheck;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class DuctSolverTests
{
    private static readonly ModuleCable[] Papers =
    [
        .. new[] { 1, 2, 4, 6, 8, 12, 18, 24 }.Select(modules => new ModuleCable(
            modules,
            Math.Round(1e4 * (0.6 + 0.55 * Math.Pow(modules, 0.75))),
            900_000 + 500_000 * (modules / 6)
        )),
    ];
    private static readonly long[] Welds =
    [
        0,
        .. Enumerable
            .Range(1, 24)
            .Select(modules => 400_000L + 300_000 * Math.Min(modules, 6) + 180_000 * Math.Max(0, modules - 6)),
    ];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Solve_SmallTreesAndAnyPrices_EqualsBruteForce(bool hasRule) => Gen.Long.Cases(100, seed =>
        {
            var random = new SeededRandom(seed);
            ModuleCable[] cables =
            [
                .. Enumerable
                    .Range(0, random.Between(0, 3))
                    .Select(_ => random.Between(1, 9))
                    .Append(random.Between(3, 9))
                    .Distinct()
                    .Select(modules => new ModuleCable(
                        modules,
                        1000 * (random.Below(5) == 0 ? random.Below(9) : 4 + modules / 3),
                        10_000 * random.Below(12)
                    )),
            ];
            long[] welds =
            [
                0,
                .. Enumerable
                    .Range(1, 9)
                    .Select(modules => 5000L * (random.Below(5) == 0 ? random.Below(30) : modules)),
            ];
            var problem = new DuctProblem(Tree(random, random.Between(1, 6), 3), cables, welds, hasRule);
            long optimum = BruteForce(problem);
            foreach (var method in Enum.GetValues<DuctMethod>())
            {
                var solved = Checked(problem, method);
                Assert.InRange(optimum, solved.LowerBound!.Value, solved.Cost);
                Assert.True(solved.IsOptimal || (method == DuctMethod.Dp && !hasRule), $"{method} has no proof.");
            }
        });

    [Fact]
    public void Solve_LargerTrees_TheArcModelAgreesWithTheDynamicProgramme() => Gen.Long.Cases(25, seed =>
        {
            var problem = new DuctProblem(Tree(new SeededRandom(seed), 45, 4), Papers, Welds, hasMaintenanceRule: true);
            Solved<DuctResult> programme = Checked(problem, DuctMethod.Dp),
                model = Checked(problem, DuctMethod.Model);
            Assert.Equal((programme.Cost, true, "arcs"), (model.Cost, model.IsOptimal, model.Method));
        });

    [Fact]
    public void Solve_LargerTreesWithoutTheRule_ThePathModelAgreesWithTheSearch()
    {
        int cheaper = 0;
        Gen.Long.Cases(10, seed =>
        {
            var problem = new DuctProblem(
                Tree(new SeededRandom(seed), 12, 8),
                Papers,
                Welds,
                hasMaintenanceRule: false
            );
            Solved<DuctResult> search = Checked(problem, DuctMethod.Best),
                model = Checked(problem, DuctMethod.Model);
            Assert.Equal((model.Cost, true, true), (search.Cost, search.IsOptimal, model.IsOptimal));
            cheaper += search.Cost < search.Solution.CostWithRule ? 1 : 0;
        });
        Assert.InRange(cheaper, 2, 10);
    }

    [Fact]
    public void Search_TooNarrowForAProof_StillGivesAValidBound() => Gen.Long.Cases(30, seed =>
        {
            var whole = new DuctProblem(Tree(new SeededRandom(seed), 25, 5), Papers, Welds, hasMaintenanceRule: false);
            var problem = whole.Branch(whole.ChildrenOf(0).MaxBy(top => whole.Active[top]));
            var (kinds, best) = (new CableKinds(problem), Checked(problem, DuctMethod.Best));
            var prices = new DuctPrices(problem, kinds);
            prices.Improve(40, new());
            var (plan, bound) = new BundleSearch(problem, kinds, prices, 2, long.MaxValue / 8).Run(new())!.Value;
            Assert.True(best.IsOptimal);
            Assert.InRange(bound, prices.Bound, best.Cost);
            Assert.InRange(plan.Cost, best.Cost, long.MaxValue);
        });

    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 2)]
    public void Solve_ThePapersPartitionChain_NeedsTwoCablesOnlyWithoutTheRule(bool hasRule, long cables)
    {
        Duct[] chain =
        [
            default,
            new(0, 1, 0),
            new(1, 0, 0),
            new(2, 0, 1),
            new(3, 0, 2),
            new(4, 0, 4),
            new(5, 0, 3),
            new(6, 0, 4),
            new(7, 0, 2),
        ];

        // Under the rule, only the last two demands fit behind one splice.
        Assert.Equal(
            cables,
            Checked(new DuctProblem(chain, [new(8, 1, 0)], new long[9], hasRule), DuctMethod.Best).Cost
        );
    }

    [Fact]
    public void Solve_AThousandDuctsFromOneNode_SplicesAFullCableThere()
    {
        var problem = new DuctProblem(
            [default, new(0, 1000, 0), .. Enumerable.Repeat(new Duct(1, 1, 1), 1000)],
            Papers,
            Welds,
            hasMaintenanceRule: true
        );
        Assert.Equal(24, Checked(problem, DuctMethod.Best).Solution.Plan.Welds[1]);
    }

    private static Solved<DuctResult> Checked(DuctProblem problem, DuctMethod method)
    {
        var solved = DuctSolver.Solve(problem, method, DuctSolver.UsualSteps, new());
        int[] splicedFrom = [.. problem.Ducts.Select(_ => -1)],
            servedFrom = [.. splicedFrom];
        foreach (var cable in solved.Solution.Plan.Cables)
        {
            Assert.Equal(-1, (cable.IsSpliced ? splicedFrom : servedFrom)[cable.To]);
            (cable.IsSpliced ? splicedFrom : servedFrom)[cable.To] = cable.From;
        }
        Assert.Equal(CostOf(problem, splicedFrom, servedFrom), solved.Cost);
        return solved;
    }

    /// <summary>Every choice of where each node's spliced cable and own cable are born, or -1 for none.</summary>
    private static long BruteForce(DuctProblem problem)
    {
        int[] splicedFrom = [.. problem.Ducts.Select(_ => -1)],
            servedFrom = [.. splicedFrom];
        long? From(int node)
        {
            if (node == problem.Ducts.Length)
                return CostOf(problem, splicedFrom, servedFrom);
            int[] births = [-1, .. Above(problem, node).Where(above => above == 0 || splicedFrom[above] >= 0)];
            return (
                from spliced in problem.Ends[node] > node + 1 ? births : [-1]
                from served in problem.Ducts[node].Demand > 0 ? births : [-1]
                select (spliced, served)
            ).Min(choice =>
            {
                (splicedFrom[node], servedFrom[node]) = choice;
                return From(node + 1);
            });
        }
        return From(1)!.Value;
    }

    /// <summary>By the rules alone; null if one is broken.</summary>
    private static long? CostOf(DuctProblem problem, int[] splicedFrom, int[] servedFrom)
    {
        long? cost = 0;
        int[] welded = new int[splicedFrom.Length];
        Dictionary<int, int> bornAt = [];
        long? Cable(int from, int to, int modules, bool isSpliced)
        {
            int[] ducts = [to, .. Above(problem, to).TakeWhile(above => above != from)];
            bool isAllowed =
                Above(problem, to).Contains(from)
                && (
                    !problem.HasMaintenanceRule || ducts.All(duct => bornAt.TryAdd(duct, from) || bornAt[duct] == from)
                );
            welded[from] += modules;
            return problem
                .Cables.Where(cable => isAllowed && modules > 0 && cable.Modules >= modules)
                .Min(cable =>
                    (long?)ducts.Sum(duct => problem.Ducts[duct].Length * cable.CostPerLength)
                    + (isSpliced ? cable.BoxCost : 0)
                );
        }
        for (int node = welded.Length - 1; node > 0 && cost is not null; node--)
        {
            int left = servedFrom[node] < 0 ? problem.Ducts[node].Demand : 0;
            cost += servedFrom[node] < 0 ? 0 : Cable(servedFrom[node], node, problem.Ducts[node].Demand, false);
            cost +=
                splicedFrom[node] >= 0
                    ? Cable(splicedFrom[node], node, welded[node] + left, true)
                        + problem.WeldCosts.ElementAtOrDefault(welded[node])
                : welded[node] + left > 0 ? null
                : 0;
        }
        return cost;
    }

    private static IEnumerable<int> Above(DuctProblem problem, int node)
    {
        while (node > 0)
            yield return node = problem.Ducts[node].Parent;
    }

    /// <summary>In depth-first order: each node hangs on the last one, or on one above that.</summary>
    private static List<Duct> Tree(SeededRandom random, int ducts, int mostModules)
    {
        List<Duct> tree = [new(-1, 0, 0)];
        for (int node = 1; node <= ducts; node++)
        {
            int parent = node - 1;
            while (parent > 0 && random.Below(parent == 1 ? 8 : 5) < 2)
                parent = tree[parent].Parent;
            tree.Add(
                new Duct(
                    parent,
                    random.Below(10) == 0 ? 0 : random.Between(10, 300),
                    random.Below(3) == 0 ? 0 : random.Between(1, mostModules)
                )
            );
        }
        return tree;
    }
}
