using CsCheck;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Solvers;

public class DuctSolverTests
{
    private const int NoCable = -1;

    private static readonly CatalogueCable[] PaperCables = Array.ConvertAll([1, 2, 4, 6, 8, 12, 18, 24], CableWith);
    private static readonly long[] SpliceCosts = [0, .. Enumerable.Range(1, 24).Select(CostOfSplicing)];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Solve_SmallTreesAndAnyPrices_EqualsBruteForce(bool hasRule) => Gen.Long.Cases(100, seed =>
        {
            var random = new SeededRandom(seed);
            var cables = AnyCables(random);
            long[] spliceCosts = AnySpliceCosts(random);
            var tree = Tree(random, ducts: random.Between(1, 6), mostTubes: 3);
            var problem = new DuctProblem(tree, cables, spliceCosts, hasRule);
            long optimum = new RuleBook(problem).BruteForce(node: 1)!.Value;
            foreach (var method in Enum.GetValues<DuctMethod>())
            {
                var solved = Checked(problem, method);
                Assert.InRange(optimum, solved.LowerBound!.Value, solved.Cost);
                Assert.True(
                    solved.IsOptimal || (method == DuctMethod.DynamicProgramme && !hasRule),
                    $"{method} has no proof."
                );
            }
        });

    [Fact]
    public void Solve_LargerTrees_TheArcModelAgreesWithTheDynamicProgramme() => Gen.Long.Cases(25, seed =>
        {
            var problem = RandomProblem(seed, ducts: 45, mostTubes: 4, hasRule: true);
            var programme = Checked(problem, DuctMethod.DynamicProgramme);
            var model = Checked(problem, DuctMethod.Model);
            Assert.Equal(programme.Cost, model.Cost);
            Assert.True(model.IsOptimal);
            Assert.Equal("arcs", model.Method);
        });

    [Fact]
    public void Solve_LargerTreesWithoutTheRule_ThePathModelAgreesWithTheSearch()
    {
        int cheaper = 0;
        Gen.Long.Cases(10, seed =>
        {
            var problem = RandomProblem(seed, ducts: 12, mostTubes: 8, hasRule: false);
            var search = Checked(problem, DuctMethod.Best);
            var model = Checked(problem, DuctMethod.Model);
            Assert.Equal(model.Cost, search.Cost);
            Assert.True(search.IsOptimal);
            Assert.True(model.IsOptimal);
            if (search.Cost < search.Solution.CostWithRule)
                cheaper++;
        });
        Assert.InRange(cheaper, 2, 10);
    }

    [Fact]
    public void Search_TooNarrowForAProof_StillGivesAValidBound() => Gen.Long.Cases(30, seed =>
        {
            var whole = RandomProblem(seed, ducts: 25, mostTubes: 5, hasRule: false);
            var problem = whole.Branch(whole.ChildrenOf(0).MaxBy(top => whole.TubesInDuct[top]));
            var best = Checked(problem, DuctMethod.Best);
            var kinds = new CableKinds(problem);
            var prices = new LagrangeanPrices(problem, kinds);
            prices.Improve(iterations: 40, new());
            var search = new BundleSearch(problem, kinds, prices, width: 2, costToBeat: long.MaxValue / 8);
            var found = search.Run(new())!;
            Assert.True(best.IsOptimal);
            Assert.InRange(found.Bound, prices.Bound, best.Cost);
            Assert.InRange(found.Plan.Cost, best.Cost, long.MaxValue);
        });

    [Theory]
    [InlineData(true, 5)]
    [InlineData(false, 2)]
    public void Solve_ThePapersPartitionChain_NeedsTwoCablesOnlyWithoutTheRule(bool hasRule, long cables)
    {
        // Only the first duct has a length, so the cost is the number of cables in it.
        List<Duct> chain = [default, new(Parent: 0, Length: 1, Demand: 0)];
        int[] demands = [0, 1, 2, 4, 3, 4, 2];
        foreach (int demand in demands)
            chain.Add(new Duct(Parent: chain.Count - 1, Length: 0, demand));
        var problem = new DuctProblem(chain, [new(8, CostPerLength: 1, BoxCost: 0)], new long[9], hasRule);

        // Under the rule, only the last two demands fit behind one splice.
        Assert.Equal(cables, Checked(problem, DuctMethod.Best).Cost);
    }

    [Fact]
    public void Solve_AThousandDuctsFromOneNode_SplicesAFullCableThere()
    {
        var trunk = new Duct(Parent: 0, Length: 1000, Demand: 0);
        var leaves = Enumerable.Repeat(new Duct(Parent: 1, Length: 1, Demand: 1), 1000);
        var problem = new DuctProblem([default, trunk, .. leaves], PaperCables, SpliceCosts, hasMaintenanceRule: true);
        Assert.Equal(24, Checked(problem, DuctMethod.Best).Solution.Plan.TubesSpliced[1]);
    }

    private static Solved<DuctResult> Checked(DuctProblem problem, DuctMethod method)
    {
        var solved = DuctSolver.Solve(problem, method, DuctSolver.UsualSteps, new());
        var rules = new RuleBook(problem);
        foreach (var cable in solved.Solution.Plan.Cables)
        {
            int[] starts = cable.IsSpliced ? rules.SplicedFrom : rules.ServedFrom;
            Assert.Equal(NoCable, starts[cable.To]);
            starts[cable.To] = cable.From;
        }
        Assert.Equal(rules.Cost(), solved.Cost);
        return solved;
    }

    private static CatalogueCable CableWith(int tubes)
    {
        double costPerLength = Math.Round(1e4 * (0.6 + 0.55 * Math.Pow(tubes, 0.75)));
        return new CatalogueCable(tubes, costPerLength, BoxCost: 900_000 + 500_000 * (tubes / 6));
    }

    private static long CostOfSplicing(int tubes) =>
        400_000L + 300_000 * Math.Min(tubes, 6) + 180_000 * Math.Max(0, tubes - 6);

    /// <summary>One size holds any demand. Now and then a price does not grow with size.</summary>
    private static List<CatalogueCable> AnyCables(SeededRandom random)
    {
        var others = Enumerable.Range(0, random.Between(0, 3)).Select(_ => random.Between(1, 9));
        List<CatalogueCable> cables = [];
        foreach (int tubes in others.Append(random.Between(3, 9)).Distinct())
        {
            int price = random.Below(5) == 0 ? random.Below(9) : 4 + tubes / 3;
            cables.Add(new CatalogueCable(tubes, 1000 * price, BoxCost: 10_000 * random.Below(12)));
        }
        return cables;
    }

    private static long[] AnySpliceCosts(SeededRandom random)
    {
        long[] costs = new long[10];
        for (int tubes = 1; tubes < costs.Length; tubes++)
            costs[tubes] = 5000L * (random.Below(5) == 0 ? random.Below(30) : tubes);
        return costs;
    }

    private static DuctProblem RandomProblem(long seed, int ducts, int mostTubes, bool hasRule) =>
        new(Tree(new SeededRandom(seed), ducts, mostTubes), PaperCables, SpliceCosts, hasRule);

    /// <summary>In depth-first order: each node hangs on the last one, or on one above that.</summary>
    private static List<Duct> Tree(SeededRandom random, int ducts, int mostTubes)
    {
        List<Duct> tree = [new(-1, 0, 0)];
        for (int node = 1; node <= ducts; node++)
        {
            int parent = node - 1;
            while (parent > 0 && random.Below(parent == 1 ? 8 : 5) < 2)
                parent = tree[parent].Parent;
            int length = random.Below(10) == 0 ? 0 : random.Between(10, 300);
            int demand = random.Below(3) == 0 ? 0 : random.Between(1, mostTubes);
            tree.Add(new Duct(parent, length, demand));
        }
        return tree;
    }

    /// <summary>Prices a plan by the rules alone, from where each node's spliced cable and own cable start.</summary>
    private sealed class RuleBook(DuctProblem problem)
    {
        private readonly int[] tubesSpliced = new int[problem.Ducts.Length];
        private readonly Dictionary<int, int> startByDuct = [];

        public int[] SplicedFrom { get; } = Array.ConvertAll(problem.Ducts, _ => NoCable);

        public int[] ServedFrom { get; } = Array.ConvertAll(problem.Ducts, _ => NoCable);

        /// <summary>The least cost over every choice for this node and those after it.</summary>
        public long? BruteForce(int node)
        {
            if (node == problem.Ducts.Length)
                return Cost();
            int[] starts = [NoCable, .. Above(node).Where(above => above == 0 || SplicedFrom[above] != NoCable)];
            int[] splicedStarts = problem.SubtreeSize(node) > 1 ? starts : [NoCable];
            int[] servedStarts = problem.Ducts[node].Demand > 0 ? starts : [NoCable];
            List<long?> costs = [];
            foreach (int splicedFrom in splicedStarts)
            {
                foreach (int servedFrom in servedStarts)
                {
                    SplicedFrom[node] = splicedFrom;
                    ServedFrom[node] = servedFrom;
                    costs.Add(BruteForce(node + 1));
                }
            }
            return costs.Min();
        }

        /// <summary>Null if a rule is broken.</summary>
        public long? Cost()
        {
            Array.Clear(tubesSpliced);
            startByDuct.Clear();
            long? cost = 0;
            for (int node = tubesSpliced.Length - 1; node > 0 && cost is not null; node--)
                cost += CostAt(node);
            return cost;
        }

        private long? CostAt(int node)
        {
            int demand = problem.Ducts[node].Demand;
            bool hasOwnCable = ServedFrom[node] != NoCable;
            long? ownCable = hasOwnCable ? LayCable(ServedFrom[node], node, demand, isSpliced: false) : 0;
            int tubes = tubesSpliced[node] + (hasOwnCable ? 0 : demand);
            if (SplicedFrom[node] == NoCable)
                return tubes > 0 ? null : ownCable;
            long? splicedCable = LayCable(SplicedFrom[node], node, tubes, isSpliced: true);
            return ownCable + splicedCable + problem.SpliceCosts.ElementAtOrDefault(tubesSpliced[node]);
        }

        private long? LayCable(int from, int to, int tubes, bool isSpliced)
        {
            int[] ducts = [to, .. Above(to).TakeWhile(above => above != from)];
            if (tubes == 0 || !Above(to).Contains(from) || !KeepsMaintenanceRule(ducts, from))
                return null;
            tubesSpliced[from] += tubes;
            var fitting = problem.Cables.Where(cable => cable.Tubes >= tubes);
            return fitting.Min(cable => (long?)CableCost(ducts, cable, isSpliced));
        }

        private long CableCost(int[] ducts, CatalogueCable cable, bool isSpliced)
        {
            long cost = (long)ducts.Sum(duct => problem.Ducts[duct].Length * cable.CostPerLength);
            return isSpliced ? cost + cable.BoxCost : cost;
        }

        private bool KeepsMaintenanceRule(int[] ducts, int start)
        {
            foreach (int duct in ducts)
                startByDuct.TryAdd(duct, start);
            return !problem.HasMaintenanceRule || ducts.All(duct => startByDuct[duct] == start);
        }

        private IEnumerable<int> Above(int node)
        {
            for (int above = problem.Ducts[node].Parent; above >= 0; above = problem.Ducts[above].Parent)
                yield return above;
        }
    }
}
