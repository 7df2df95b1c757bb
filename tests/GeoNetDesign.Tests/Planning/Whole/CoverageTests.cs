using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning.Whole;

/// <summary>
/// A village of 18 homes lies by the hub, a hamlet of 8 a kilometre on, and a farm of 1 two more beyond.
/// </summary>
public class CoverageTests : ChainScratch
{
    private static readonly string[] Lane = [Street(-50, 0, 3200, 0)];

    private static readonly string[] Near =
    [
        House("Hub", 0, 15),
        .. Row("V", north: 15, count: 6, more: "\"homes\":3"),
        .. Row("H", north: 15, count: 4, from: 1100, more: "\"homes\":2"),
    ];

    private static readonly string[] Sites = [.. Near, House("Farm", 3100, 15, "\"homes\":1")];

    public static TheoryData<string> Details => ["ftth", "construction"];

    private int Homes => (int)Summary()["homes_passed"]!;

    [Theory]
    [MemberData(nameof(Details))]
    public void Coverage_OfNineInTen_LeavesOutTheFarmAndSaysWhatItWouldCost(string chain)
    {
        double all = Run(chain, Lane, Sites);

        double some = Run(chain, Lane, Sites, "--coverage", "96%");

        var farm = Site("Farm");
        Assert.Equal(26, Homes);
        Assert.Contains("left out by choice. Other sites make up 96% of the homes", Text(farm, "reason"));
        Assert.Equal(all - some, (double)farm["cost_to_add"]!, 0.05 * (all - some));
        Assert.Equal((double)farm["cost_to_add"]!, (double)farm["price_per_home"]!, 1.0);
        Assert.Equal(26.0 / 27, (double)Summary()["coverage"]!["share"]!, 1e-6);
        Assert.DoesNotContain(Layer("problems"), problem => Text(problem, "severity") == "error");
        Geonet("check", Out).Succeeds();
    }

    [Theory]
    [MemberData(nameof(Details))]
    public void Budget_JustShortOfTheWhole_ServesAllButTheFarm(string chain)
    {
        double all = Run(chain, Lane, Sites);

        Run(chain, Lane, Sites, "--budget", $"{all - 1:0}");
        Assert.Equal(26, Homes);

        Assert.Equal(all, Run(chain, Lane, Sites, "--budget", $"{all + 1:0}"));
    }

    [Theory]
    [InlineData("3000", 18)]
    [InlineData("10000", 26)]
    [InlineData("200000", 27)]
    public void MaxCostPerHome_LeavesOutWhatAddsMore(string price, int homes)
    {
        Run("ftth", Lane, Sites, "--max-cost-per-home", price);

        Assert.Equal(homes, Homes);
    }

    [Theory]
    [InlineData("must_serve")]
    [InlineData("school", "--must-serve-field", "school")]
    public void MustServe_TheFarm_IsServedAndMakesTheHamletOnTheWayCheap(string field, params string[] flags)
    {
        string[] sites = [.. Near, House("Farm", 3100, 15, $"\"homes\":1,\"{field}\":\"yes\"")];

        Run("ftth", Lane, sites, ["--max-cost-per-home", "3000", .. flags]);

        Assert.Equal(27, Homes);
    }

    [Fact]
    public void Goal_Value_ServesOnlyWhatPays()
    {
        string[] terms = Settings("business.subsidy_per_home = 1500");
        Run("ftth", Lane, Sites, terms);
        double forAll = (double)Summary()["business"]!["net_present_value"]!;

        Run("ftth", Lane, Sites, [.. terms, "--goal", "value"]);

        Assert.Equal(18, Homes);
        Assert.True((double)Summary()["business"]!["net_present_value"]! > Math.Max(0, forAll));
        Assert.Contains("net present value", Text(Site("H0"), "reason"));
    }

    [Fact]
    public void Coverage_BeyondTheBudget_KeepsTheBudgetAndWarns()
    {
        var outcome = TryRun("ftth", Lane, Sites, "--coverage", "96%", "--budget", "30000").Succeeds();

        Assert.Equal(18, Homes);
        Assert.Contains("falls short of 96% of the homes", outcome.Error);
    }

    [Theory]
    [InlineData(2, "with its sign, such as 90%", "--coverage", "0.9")]
    [InlineData(2, "up to 100%", "--coverage", "101%")]
    [InlineData(2, "--budget", "--budget=-5")]
    [InlineData(2, "nothing", "--coverage", "50%", "--must-serve-field", "nothing")]
    [InlineData(3, "The budget of 5,000 is too small", "--budget", "5000")]
    [InlineData(3, "No site can be served for 10 a home", "--max-cost-per-home", "10")]
    public void Limits_ThatCannotHold_AreRefused(int code, string says, params string[] flags) =>
        TryRun("ftth", Lane, Sites, flags).Fails(code, says);

    [Theory]
    [MemberData(nameof(Details))]
    public void Revise_WithTheSameLimit_KeepsTheChoiceAndWithAnotherChoosesAgain(string chain)
    {
        double first = Run(chain, Lane, Sites, "--coverage", "60%");
        string folder = PutAside("first");

        Geonet("ftth", "--from", folder, "--out", Out).Succeeds();
        Assert.Equal(first, Total);
        Assert.Equal(18, Homes);

        Geonet("ftth", "--from", folder, "--coverage", "96%", "--out", Out).Succeeds();
        Assert.Equal(26, Homes);
    }

    [Fact]
    public void Revise_AfterServedHomesHaveGone_KeepsTheOthersAndGrowsToTheShare()
    {
        Run("ftth", Lane, Sites, "--coverage", "65%");
        string fewer = Collection("fewer.geojson", [Sites[0], .. Sites[3..]]);

        Geonet("ftth", "--from", PutAside("first"), "--sites", fewer, "--out", Out).Succeeds();

        // Twelve of 21 homes are left in the village, and one house of the hamlet makes up the share.
        Assert.Equal(14, Homes);
        Assert.All(Enumerable.Range(2, 4), house => Assert.True((bool)Site($"V{house}")["served"]!));
    }

    [Fact]
    public void Revise_ByValueWithALargerSubsidy_ChoosesAgain()
    {
        Run("ftth", Lane, Sites, "--goal", "value");
        Assert.Equal(18, Homes);

        string[] subsidy = Settings("business.subsidy_per_home = 8000");
        Geonet(["ftth", "--from", PutAside("first"), "--out", Out, .. subsidy]).Succeeds();

        Assert.Equal(26, Homes);
    }

    [Theory]
    [InlineData("ftth")]
    [InlineData("construction")]
    [InlineData("backbone")]
    public void Limits_WithDuctsObstaclesAndOtherFeatures_HoldAndSurviveARevision(string chain) =>
        Seeded.Random.Cases(4, random =>
        {
            string[] streets = RevisionScratch.Grid(4);
            string[] sites = [House("Hub", 10, 10), .. RevisionScratch.Houses(random, side: 4, random.Between(6, 25))];
            string[] flags =
            [
                .. random.OneIn(2) ? Given("--existing", streets[random.Below(8)], Street(0, 0, 300, 300)) : [],
                .. random.OneIn(2) ? Given("--avoid", Outline("", 130, 80, 170, 220)) : [],
                .. DrawOwnFlags(chain, random),
            ];
            double all = Run(chain, streets, sites, flags);
            string[] limit = random.OneIn(2) ? ["--coverage", "60%"] : ["--budget", $"{0.98 * all:0}"];

            double some = Run(chain, streets, sites, [.. flags, .. limit]);

            Assert.True(some <= (limit[0] == "--budget" ? 0.98 * all + 1 : all));
            Geonet("check", Out).Succeeds();
            int unserved = Unserved;
            Revise(chain, "--out", Out).Succeeds();
            Assert.Equal(unserved, Unserved);
            Assert.InRange(Total, 0, some + 1);
        });

    [Theory]
    [MemberData(nameof(Details))]
    public void Budget_OfALaterPhase_KeepsTheEarlierHomesAndPaysOnlyForNewOnes(string chain)
    {
        Run(chain, Lane, Sites, "--coverage", "60%");

        double total = Run(chain, Lane, Sites, "--existing", PutAside("first"), "--budget", "70000");

        Assert.Equal(26, Homes);
        Assert.InRange(total, 30_000, 70_000);
    }

    [Theory]
    [InlineData("ftth")]
    [InlineData("construction")]
    [InlineData("backbone")]
    public void Limits_OnRandomTowns_HoldInADesignThatPassesTheCheck(string chain) => Seeded.Random.Cases(5, random =>
        {
            var (_, houses) = Towns.Random(random, 4, random.Between(8, 16), () =>
                $"\"homes\":{random.Between(1, 14)}"
            );
            string[] sites = [House("Hub", 10, 10), .. houses];
            string[] flags = random.OneIn(2) ? ["--hub", "H0"] : [];
            double all = Run(chain, RevisionScratch.Grid(4), sites, flags);

            double some = Run(chain, RevisionScratch.Grid(4), sites, [.. flags, "--coverage", "70%"]);
            Assert.True(some < all);
            Assert.True((double)Summary()["coverage"]!["share"]! >= 0.7);

            double budget = Math.Round((some + all) / 2);
            Assert.InRange(Run(chain, RevisionScratch.Grid(4), sites, [.. flags, "--budget", $"{budget}"]), 0, budget);
            Assert.True((double)Summary()["coverage"]!["share"]! >= 0.7);
            Geonet("check", Out).Succeeds();
        });

    [Theory]
    [InlineData("Near", "--coverage", "50%")]
    [InlineData("Far", "--coverage", "50%", "--weight-field", "people")]
    [InlineData("Far", "--budget", "BETWEEN", "--weight-field", "people")]
    public void Backbone_ByItsWeights_ServesOneOfTwoTowns(string served, params string[] flags)
    {
        string[] roads = [Road(-20, 0, 50, 0)];
        string[] towns =
        [
            Town("Hub", 0, 0),
            Town("Near", -20, 0, "\"people\":100"),
            Town("Far", 50, 0, "\"people\":900"),
        ];
        string budget = $"{Run("backbone", roads, towns) - 1000:0}";

        Run("backbone", roads, towns, Array.ConvertAll(flags, flag => flag == "BETWEEN" ? budget : flag));

        Assert.True((bool)Site(served)["served"]!);
        Assert.Equal(1, Unserved);
        Assert.Single(Layer("sites"), site => (double?)site["cost_to_add"] > 0);
        Geonet("check", Out).Succeeds();
    }

    [Fact]
    public void Backbone_WithPairs_RefusesALimit()
    {
        string pairs = Write("pairs.csv", "from,to\nA,B\n");

        var outcome = Backbone(
            [Road(0, 0, 9, 0)],
            [Town("A", 0, 0), Town("B", 9, 0)],
            "--pairs",
            pairs,
            "--budget",
            "9"
        );

        outcome.Fails(2, "--pairs");
    }

    [Theory]
    [InlineData("Terminals 3\nRootP 1\nTP 2 1.5\nTP 3 9", 4 + 1.5)]
    [InlineData("Terminals 2\nRootP 1\nTP 2 2.75\nTP 3 3", 2.5 + 3)]
    public void Solve_APrizeCollectingFile_PaysForItsEdgesAndThePrizesThatItLeaves(string terminals, double cost)
    {
        var result = Geonet("solve", PrizeFile(terminals), "--json").Succeeds().Json;

        Assert.Equal(cost, (double)result["cost"]!);
        Assert.Equal("optimal", (string?)result["status"]);
        Assert.Single(result["solution"]!["edges"]!.AsArray());
    }

    [Theory]
    [InlineData("Terminals 1\nTP 2 5", "has prizes and no root")]
    [InlineData("Terminals 2\nRootP 1\nT 2", "Give each terminal a prize")]
    [InlineData("Terminals 5\nRootP 1\nTP 2 5", "declares 5 terminals and lists 1")]
    public void Solve_AFaultyPrizeCollectingFile_IsRefused(string terminals, string says) =>
        Geonet("solve", PrizeFile(terminals)).Fails(2, says);

    private string[] DrawOwnFlags(string chain, SeededRandom random) =>
        (chain == "backbone", random.Below(4)) switch
        {
            (true, 0) => ["--shelter-cost", "500", "--protect", "all"],
            (true, 1) => ["--shelter-cost", "500", "--radio-range", "120m", "--radio-cost", "900"],
            (true, _) => ["--shelter-cost", "500", "--reach", "400m", "--hub", "H0"],
            (_, 0) => Given("--cabinets", House("K1", 50, 5), House("K2", 205, 250)),
            (_, 1) => Given("--areas", Outline("", -20, -20, 150, 320)),
            (_, 2) => ["--cabinet-capacity", "12", "--hub", "H0"],
            _ => Settings("splitting.point_ratio = 4", "splitting.block_homes = 8", "cables.maintenance_rule = false"),
        };

    private string PrizeFile(string terminals) =>
        Write(
            "prizes.stp",
            $"SECTION Graph\nNodes 3\nEdges 2\nE 1 2 2.5\nE 1 3 4\nEND\nSECTION Terminals\n{terminals}\nEND\n"
        );
}
