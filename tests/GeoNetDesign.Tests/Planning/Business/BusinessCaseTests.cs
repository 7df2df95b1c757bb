using System.Xml.Linq;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.Business;

public class BusinessCaseTests : RevisionScratch
{
    private static readonly string[] LongStreet = [Street(0, 0, 3000, 0)];
    private static readonly string Block = House("Block", 100, 10, "\"homes\":200");

    [Theory]
    [MemberData(nameof(Details))]
    public void Design_RandomTownsWithTwoExchanges_SitesAndCabinetsAddUpToTheTotal(string chain) =>
        Seeded.Random.Cases(4, random =>
        {
            Plan(chain, Out, Grid(5), Houses(random, 5, 60), "--hub=10.0035,0.0035");

            double total = CostOf(Out);
            var premises = Layer("sites").Where(site => (string?)site["role"] == "demand");
            Assert.Equal(total, premises.Sum(site => (double)site["price_per_home"]! * (int)site["homes"]!), 0.05);
            Assert.Equal(total, Column("coverage.csv", "cost")[^1], 0.05);

            var summary = Summary();
            double investment = (double)summary["cost_to_pass"]! + 0.4 * (double)summary["cost_to_connect"]!;
            Assert.Equal(investment, Figure("investment"), 0.011);
            Assert.Equal(investment, Column("business_by_cabinet.csv", "step_investment").Sum(), 0.1);
            foreach (string name in (string[])["homes_passed", "cost_to_pass", "cost_to_connect", "net_present_value"])
                Assert.Equal(Figure(name), Column("business_by_cabinet.csv", name).Sum(), 0.1);
        });

    [Theory]
    [MemberData(nameof(Details))]
    public void Design_AFarFarm_IsWarnedOfWithAboutWhatLeavingItOutSaves(string chain)
    {
        string[] roomForAll = ["--settings", Write("s.toml", "cabinets.max_distance = \"5km\"")];
        Plan(chain, First, LongStreet, [Block], roomForAll);

        var outcome = Plan(chain, Out, LongStreet, [Block, House("Farm", 2900, 10, "\"homes\":2")], roomForAll);

        double saving = CostOf(Out) - CostOf(First);
        Assert.Equal(saving, 2 * (double)Site("Farm")["price_per_home"]!, 0.02 * saving);
        Assert.Contains("warning: 1 site costs over 20 times the average", outcome.Error);
        var problem = Assert.Single(Layer("problems"), each => Text(each, "message").Contains("for each home"));
        Assert.StartsWith("Farm costs", Text(problem, "message"));
    }

    [Fact]
    public void Project_PricePerHome_IsALayerOnTheSitesWithBandsAboutTheAverage()
    {
        Plan("ftth", Out, LongStreet, [Block]);

        var layers = XDocument.Load(Path.Combine(Out, "design.qgs")).Descendants("maplayer");
        var prices = layers.Single(layer => layer.Element("layername")!.Value == "Price per home");
        var filters = prices
            .Descendants("rule")
            .Select(rule => (string?)rule.Attribute("filter"))
            .OfType<string>()
            .ToList();
        Assert.InRange((double)Summary()["cost_per_home_passed"]!, 100, 200);
        Assert.EndsWith("layername=sites", prices.Element("datasource")!.Value);
        Assert.Contains("\"price_per_home\" >= 100 AND \"price_per_home\" < 200", filters);
        Assert.True(File.Exists(Path.Combine(Out, "sites_by_price.qml")));
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Revise_OnlyTheBusinessTermsChange_KeepsTheDesignAndAppraisesItAnew(string chain)
    {
        Plan(chain, First, Grid(4), Houses(new SeededRandom(3), 4, 40));
        string terms = Write("s.toml", "[business]\nsubsidy_per_home = 100\nyearly_budgets = [60000, 0]");

        var outcome = Revise(chain, "--settings", terms);

        Assert.Contains("Every feature stays as it was. The cost is the same.", outcome.Error);
        Assert.DoesNotContain("redesign", outcome.Error);
        Assert.Contains("beyond the budgets", outcome.Output);
        double valueBefore = (double)SummaryOf(First)["business"]!["net_present_value"]!;
        Assert.Equal(valueBefore + 100 * Figure("homes_passed"), Figure("net_present_value"), 0.02);
        Assert.Equal(PricesIn(First), PricesIn(Out));
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Design_ALaterPhase_IsPaidForAndEarnedByItsNewHomesAlone(string chain)
    {
        Plan(chain, First, LongStreet, [Block]);

        Plan(chain, Out, LongStreet, [House("New", 400, 10, "\"homes\":5")], "--existing", First);

        Assert.Equal(0, (double)Site("Block")["price_per_home"]!);
        Assert.Equal(CostOf(Out) / 5, (double)Site("New")["price_per_home"]!, 0.001);
        Assert.Equal(5, Figure("homes_passed"));
        Assert.Equal(Figure("investment"), Column("business_by_cabinet.csv", "step_investment").Sum(), 0.02);
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Design_APhaseWithNothingNew_HasNothingToRollOut(string chain)
    {
        Plan(chain, First, LongStreet, [Block]);

        Plan(chain, Out, LongStreet, [Block], "--existing", First);

        Assert.Equal(0, Figure("net_present_value"));
        Assert.Null(Summary()["business"]!["payback_years"]);
        Assert.Empty(Table("business_by_cabinet.csv"));
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Design_ABlockInPartsAtTheExchange_BearsTheWholeCost(string chain)
    {
        Plan(chain, Out, LongStreet, [House("Tower", 11, 11, "\"homes\":250")]);

        Assert.True(Layer("cabinets").Count > 1);
        Assert.Equal(CostOf(Out) / 250, (double)Site("Tower")["price_per_home"]!, 0.001);
    }

    [Theory]
    [InlineData("yearly_budgets = 5", "a list of numbers")]
    [InlineData("yearly_budgets = [\"5\"]", "a list of numbers")]
    [InlineData("yearly_budgets = [5, -1]", "a number from 0")]
    [InlineData("take_up = 40", "a number from 0 to 1")]
    public void Settings_AWrongTerm_IsRefused(string line, string expected) =>
        Design("ftth", LongStreet, [Block], "--hub=10,0", "--settings", Write("s.toml", $"business.{line}"))
            .Fails(2, "business.", expected);

    private static List<double?> PricesIn(string folder) =>
        [.. Edits.Features(folder, "sites").Select(site => (double?)site.Field("price_per_home")).Order()];

    private double Figure(string name) => (double)Summary()["business"]![name]!;

    private double[] Column(string table, string field) =>
        [.. Table(table).Select(row => double.Parse(row[field], null))];
}
