using GeoNetDesign.Planning.Chains.Ftth.Business;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model.Business;

namespace GeoNetDesign.Tests.Planning.Business;

public class RollOutTests
{
    private static readonly BusinessTerms Terms = new(
        TakeUp: 0.5,
        RevenuePerMonth: 30,
        RunningCostPerMonth: 5,
        SubsidyPerHome: 0,
        Years: 2,
        DiscountRate: 0.25
    );

    private readonly SketchedNetwork town = new SketchedNetwork().Exchange("X");

    [Fact]
    public void Appraise_TenHomes_GivesWhatAHandCalculationDoes()
    {
        var terms = Terms with { SubsidyPerHome = 40 };

        var appraisal = terms.Appraise(homesPassed: 10, new Outlay(ToPass: 2000, ToConnect: 1000));

        // A home connected earns 300 a year, which is worth 240 and then 192.
        Assert.Equal(0.5 * (240 + 192) + 40, terms.ValueOfAHomePassed, 9);
        Assert.Equal(2000 + 500 - 400, appraisal.Investment);
        Assert.Equal(200, appraisal.CostToPassAHome);
        Assert.Equal(2500 / 5, appraisal.CostPerHomeConnected);
        Assert.Equal(5 * (240 + 192) - 2100, appraisal.NetPresentValue, 9);
        Assert.Equal(2100 / 1500.0, appraisal.PaybackYears);
    }

    [Fact]
    public void Appraise_ARunningCostAboveTheRevenue_NeverPaysBack() =>
        Assert.Null((Terms with { RunningCostPerMonth = 31 }).Appraise(10, Outlay.Passing(1)).PaybackYears);

    [Theory]
    [InlineData(new double[0], 1e9, 1)]
    [InlineData(new double[] { 100, 30 }, 100, 1)]
    [InlineData(new double[] { 100, 30 }, 100.01, 2)]
    [InlineData(new double[] { 100, 30 }, 190, 4)]
    [InlineData(new double[] { 100, 30 }, 191, 5)]
    [InlineData(new double[] { 0, 0, 50 }, 1, 3)]
    [InlineData(new double[] { 100, 0 }, 101, null)]
    public void YearThatCovers_AnInvestment_IsTheFirstWithEnoughGranted(double[] budgets, double invested, int? year) =>
        Assert.Equal(year, new YearlyBudgets(budgets).YearThatCovers(invested));

    [Fact]
    public void Schedule_TwoCabinetsBehindOneTrench_ComeBeforeOneThatBeatsEitherAlone()
    {
        town.Trench("XA", 3000).Trench("AB", 100).Trench("XC", 2500);
        town.Cabinet("alone", "XC").Cabinet("second", "XAB").Cabinet("first", "XA");
        town.Site("c", homes: 10, "alone", "C").Site("b", homes: 10, "second", "B");
        town.Site("a", homes: 10, "first", "A", dropCost: 40);

        var steps = Schedule(budgets: [2000, 1200]);

        Assert.Equal(["first", "second", "alone"], steps.Select(step => step.CabinetId));
        Assert.Equal([3020, 100, 2500], steps.Select(step => step.Investment));
        Assert.Equal([1520, 1600, 2500], steps.Select(step => step.Appraisal.Investment));
        Assert.Equal([2, 2, 5], steps.Select(step => step.Year));
    }

    [Fact]
    public void Schedule_AFeederThroughAnotherArea_IsDugByWhicheverCabinetComesFirst()
    {
        town.Trench("XA", 1000).Trench("AB", 1000).Cabinet("village", "X").Cabinet("towers", "XAB", cableCost: 200);
        town.Site("house", homes: 1, "village", "XA", cableCost: 100).Site("tower", homes: 99, "towers", "B");

        var steps = Schedule(budgets: []);

        Assert.Equal(["towers", "village"], steps.Select(step => step.CabinetId));
        Assert.Equal([2200, 100], steps.Select(step => step.Investment));
        Assert.Equal([2190, 110], steps.Select(step => Math.Round(step.Appraisal.Investment, 6)));
    }

    private List<RollOutStep> Schedule(double[] budgets)
    {
        var network = town.Network;
        double toConnect = network.CostToConnect()!.Value;
        var total = new Outlay(network.TotalCost - toConnect, toConnect);
        var rollOut = new RollOut(new CostLayout(network), new NewHomes(network, earlierPhases: []), total, Terms);
        return rollOut.Schedule(new YearlyBudgets(budgets));
    }
}
