using CsCheck;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Tests.Solvers;

public class CoverSolverTests
{
    private static readonly CableSize[] Papers = [new(24, 784), new(48, 1168), new(96, 1744), new(144, 2128)];

    [Fact]
    public void CapacityBounds_ThePapersWorkedExample_AreAsPrinted()
    {
        // A into D, B and C into E, D and E into F.
        var problem = new CoverProblem(
            Papers,
            [
                new(3, 0, 1, 153),
                new(4, 1, 1, 29),
                new(4, 2, 1, 63),
                new(5, 3, 1, 31),
                new(5, 4, 1, 0),
                new(-1, 5, 1, 15),
            ],
            0,
            0
        );
        Assert.Equal([168, 48, 72, 192, 120, 312], CapacityBounds.Minimum(problem));
        Assert.Equal([168, 48, 96, 216, 144, 384], CapacityBounds.Maximum(problem));
        Assert.All(CapacityBounds.UpperBounds(problem), ceiling => Assert.Equal(384, ceiling));
    }

    [Fact]
    public void Packing_Three96sIntoTwo144s_IsImpossibleThoughTheFibresFit()
    {
        var packing = new CoverPacking([24, 48, 96, 144]);
        Assert.Null(packing.Pack([0, 0, -3, 2]));
        Assert.Equal(
            [
                [0, 1, 1, 0],
                [2, 0, 1, 0],
            ],
            packing.Pack([-2, -1, -2, 2])!.Select(cover => cover.Holds)
        );

        // First-fit would put both 5s together, and be left with a 3.
        Assert.NotNull(new CoverPacking([3, 4, 5, 12]).Pack([-2, -2, -2, 2]));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(2)]
    public void Solve_SmallTreesAndAnyCatalogue_EqualsBruteForce(int? limit) => Gen.Long.Cases(60, seed =>
        {
            var problem = Small(new SeededRandom(seed), limit);
            long optimum = new CoverBruteForce(problem, MostCoversForNewFibres(problem) + 1).Optimum();
            var methods = Enum.GetValues<CoverMethod>()
                .Where(method => limit is null || method != CoverMethod.FirstFit);
            foreach (var method in methods)
            {
                var solved = Checked(problem, method);
                Assert.InRange(optimum, solved.LowerBound!.Value, solved.Cost);
                Assert.True(
                    method is CoverMethod.FirstFit or CoverMethod.Dp || solved.IsOptimal,
                    $"{method} has no proof."
                );
            }
        });

    [Fact]
    public void Dp_NoVaultShared_IsExactWithThePapersCatalogue() => Gen.Long.Cases(25, seed =>
        {
            var problem = Tree(new SeededRandom(seed), Papers, 20, 60, vaults: 0, 40_000, 1800);
            Assert.Equal(Checked(problem, CoverMethod.Best).Cost, Checked(problem, CoverMethod.Dp).Cost);
        });

    [Fact]
    public void Best_LargerTreesWithDearSharedVaults_EqualsTheIntegerProgramme() => Gen.Long.Cases(20, seed =>
        {
            var random = new SeededRandom(seed);
            CableSize[] oddSizes = [new(36, 810), new(60, 1120), new(96, 1530), new(132, 1800)];
            var covers = random.Below(2) == 0 ? Papers : oddSizes;
            int spliceFixed = random.Between(0, 400_000);
            var problem = Tree(random, covers, count: 16, fibres: 50, vaults: 4, spliceFixed, splicePerFibre: 900);
            var best = Checked(problem, CoverMethod.Best);
            var model = Checked(problem, CoverMethod.Ip);
            Assert.Equal((model.Cost, true, true), (best.Cost, best.IsOptimal, model.IsOptimal));
        });

    [Fact]
    public void Solve_TwoCopiesOfAVault_OnlyBestSeesThatTheyShareItsCost()
    {
        // At each copy, splicing two 24s into a 48 saves 400 a unit for 300 units, less 48 splices. That is 33,600,
        // against a fixed 40,000.
        LogicalCable[] cables =
        [
            new(-1, 0, 300, 0),
            new(-1, 0, 300, 0),
            new(0, 1, 0, 24),
            new(0, 2, 0, 24),
            new(1, 3, 0, 24),
            new(1, 4, 0, 24),
        ];
        var problem = new CoverProblem(Papers, cables, 40_000, 1800);
        Assert.Equal(4 * 784 * 300, Checked(problem, CoverMethod.Dp).Cost);
        Assert.Equal(4 * 784 * 300 - 2 * 33_600 + 40_000, Checked(problem, CoverMethod.Best).Cost);
    }

    [Fact]
    public void FirstFit_Covers_AreSplicedIntoTheFewestWhateverItCosts()
    {
        var problem = new CoverProblem(
            Papers,
            [new(-1, 0, 1, 20), new(0, 1, 1, 90), new(0, 2, 1, 96), new(0, 3, 1, 48)],
            40_000,
            1800
        );
        Assert.Equal([0, 0, 0, 2], FirstFit.Plan(problem).Counts[0]);
    }

    [Theory]
    [InlineData(3000, 4, 12, null)]
    [InlineData(3000, 4, 12, 3)]
    [InlineData(1, 4, 1_000_000, null)]
    [InlineData(40, 16, 300, null)]
    [InlineData(12, 16, 300, 2)]
    public void Solve_ExtremeSizes_GivesTheSameValidPlanOnAnyThreads(int cables, int sizes, int fibres, int? limit)
    {
        CableSize[] covers =
            sizes == 4
                ? Papers
                : [.. Enumerable.Range(1, sizes).Select(i => new CableSize(12 * i + i * i, 500 * Math.Pow(i, 0.7)))];
        var problem = Tree(new SeededRandom(1), covers, cables, fibres, vaults: cables / 2, 40_000, 1800, limit);
        var solved = Checked(problem, CoverMethod.Best);
        Assert.InRange(solved.LowerBound!.Value, 0.97 * solved.Cost, solved.Cost);
        Assert.Equal(
            solved.Solution.Counts,
            CoverSolver.Solve(problem, CoverMethod.Best, new() { Threads = 1 }).Solution.Counts
        );
    }

    [Fact]
    public void Solve_NoTime_StillKeepsTheLimit()
    {
        var problem = Tree(new SeededRandom(2), Papers, 30, 8, vaults: 9, 40_000, 1800, limit: 2);
        var solved = CoverSolver.Solve(problem, CoverMethod.Best, new() { TimeLimit = TimeSpan.Zero });
        Assert.Equal(2, solved.Solution.Lay().Max(covers => covers.Length));
        Assert.False(solved.IsOptimal);
    }

    /// <summary>Solves, and prices the covers that are laid by the rules.</summary>
    private static Solved<CoverPlan> Checked(CoverProblem problem, CoverMethod method)
    {
        var solved = CoverSolver.Solve(problem, method, new());
        var laid = solved.Solution.Lay();
        foreach (var (cable, covers) in laid.Index())
        {
            Assert.Equal(problem.Fibres[cable], covers.Sum(cover => cover.Used));
            var arriving = problem.Incoming[cable].SelectMany(child => laid[child]).ToHashSet();
            var passedOn = covers.SelectMany(cover => cover.Continues is { } same ? [same] : cover.Spliced);
            Assert.True(arriving.SetEquals(passedOn));
            Assert.All(covers, AssertHoldsItsContents);
        }
        Assert.Equal(Price(problem, [.. laid.SelectMany(covers => covers)]), solved.Cost);
        return solved;
    }

    private static void AssertHoldsItsContents(LaidCover cover)
    {
        Assert.True(cover.Used <= cover.Fibres);
        Assert.True(cover.Continues is null || cover.Continues.Fibres == cover.Fibres);
        Assert.True(cover.Spliced.Sum(spliced => spliced.Fibres) <= cover.Fibres);
        Assert.True(cover.Spliced.All(spliced => spliced.Fibres < cover.Fibres));
    }

    private static long Price(CoverProblem problem, LaidCover[] covers)
    {
        long coverCost = covers.Sum(cover => problem.CostsOn(cover.Cable)[Array.IndexOf(problem.Sizes, cover.Fibres)]);
        long splicedFibres = covers.SelectMany(cover => cover.Spliced).Sum(spliced => (long)spliced.Fibres);
        var withSplices = covers.Where(cover => cover.Spliced.Count > 0);
        int vaults = withSplices.DistinctBy(cover => problem.Cables[cover.Cable].Vault).Count();
        return coverCost + splicedFibres * problem.SplicePerFibre + vaults * problem.SpliceFixed;
    }

    private static int MostCoversForNewFibres(CoverProblem problem) =>
        problem.Cables.Sum(cable => (cable.NewFibres + problem.Sizes[0] - 1) / problem.Sizes[0]);

    /// <summary>Prices need not grow with size, and anything may be free.</summary>
    private static CoverProblem Small(SeededRandom random, int? limit)
    {
        int[] sizes = [.. Enumerable.Range(0, random.Between(1, 4)).Select(_ => random.Between(4, 14)).Distinct()];
        int PriceOf(int fibres) => random.Below(8) == 0 ? random.Below(9) : 4 + fibres / 2;
        var covers = Array.ConvertAll(sizes, fibres => new CableSize(fibres, PriceOf(fibres)));
        while (true)
        {
            int count = random.Between(2, 7);
            int spliceFixed = 60 * random.Below(20);
            int splicePerFibre = 10 * random.Below(6);
            var problem = Tree(random, covers, count, fibres: 9, vaults: 2, spliceFixed, splicePerFibre, limit);
            if (MostCoversForNewFibres(problem) <= 5)
                return problem;
        }
    }

    /// <summary>With 0 vaults, each cable has one of its own.</summary>
    private static CoverProblem Tree(
        SeededRandom random,
        CableSize[] covers,
        int count,
        int fibres,
        int vaults,
        long spliceFixed,
        long splicePerFibre,
        int? limit = null
    )
    {
        var cables = new LogicalCable[count];
        for (int i = 0; i < count; i++)
        {
            int into = i < 2 ? random.Between(-1, i - 1) : random.Below(i);
            int vault = vaults == 0 ? i : random.Below(vaults);
            int length = random.Below(12) == 0 ? 0 : random.Between(20, 400);
            int newFibres = count > 1 && random.Below(4) == 0 ? 0 : random.Between(1, fibres);
            cables[i] = new LogicalCable(into, vault, length, newFibres);
        }
        return new CoverProblem(covers, cables, spliceFixed, splicePerFibre, limit);
    }
}
