using System.Text.Json.Nodes;
using CsCheck;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

public class FtthTests : Scratch
{
    private static readonly string[] LongStreet = [Street(0, 0, 3000, 0)];
    private static readonly string Exchange = House("Exchange", 0, 0);

    [Fact]
    public void Design_ThreeHousesAndAGivenCabinet_CostsWhatAHandCalculationDoes()
    {
        Ftth(
                LongStreet,
                [Exchange, House("A", 1480, 10), House("B", 1500, -10, "\"homes\":3"), House("C", 1530, 10)],
                "--cabinets",
                Collection("cabinets.geojson", House("K1", 1000, 0))
            )
            .Succeeds();

        // One point at 1,480 m has drops of 10, 30 and 60 m. One module runs to the cabinet, and one on from there.
        var costs = Summary()["costs"]!;
        double[] expected = [1480 * 40, 1480 * 1.2, 6000 + 250, 200 + 5 * 30, 100 * 6, 0];
        Assert.All(expected.Zip(["trenches", "cables", "cabinets", "distribution_points", "drops", "closures"]), item =>
            Assert.Equal(item.First, (double)costs[item.Second]!, 1.0)
        );
        Assert.Equal(Math.Round(5 * 3.4 + 5 * 0.3 + 1.54 * 0.35, 2), (double)Site("C")["loss_db"]!);
        Assert.Equal(expected.Sum() / 5, (double)Summary()["cost_per_home_passed"]!, 0.5);
        Assert.Equal(
            expected.Sum() / 5,
            Table("bom.csv").Sum(row => double.Parse(row["cost_per_home_passed"], null)),
            0.5
        );
    }

    [Theory]
    [InlineData("16", "beyond optics.reach")]
    [InlineData("4", "less than the 13 dB that class B+ needs")]
    public void Design_HomesTooFarOrTooNear_AreToldOf(string ratio, string says)
    {
        string[] sites = [Exchange, House("Near", 100, 10), House("Far", 32_000, 10)];
        Assert.Contains(says, Ftth([Street(0, 0, 33_000, 0)], sites, "--split-ratio", ratio).Succeeds().Error);
    }

    [Theory]
    [InlineData("true", "best")]
    [InlineData("false", "best")]
    [InlineData("true", "published")]
    public void Design_RandomTowns_EveryHomeTracesThroughTheSplicesToAnExchange(string rule, string method)
    {
        int welded = 0;
        Gen.Long.Cases(10, seed =>
        {
            var random = new SeededRandom(seed);
            var (streets, houses) = Random(random, random.Between(2, 7), random.Between(3, 90), () =>
                $"\"homes\":{(random.Below(30) == 0 ? 420 : random.Between(1, 14))}"
            );
            string settings = Write(
                "s.toml",
                $"cables.fibres_per_module = {random.Between(2, 12)}\ncabinets.split_ratio = {1 << random.Between(1, 5)}\ncabinets.max_distance = \"{random.Between(0, 600)}m\""
            );
            string[] hubs = ["--hub", "H0", .. random.Below(2) == 0 ? (string[])["--hub", "H1"] : []];
            Design(
                    "ftth",
                    streets,
                    houses,
                    [
                        .. hubs,
                        "--settings",
                        settings,
                        "--maintenance-rule",
                        rule,
                        "--method",
                        method,
                        "--cabinet-capacity",
                        $"{random.Between(8, 600)}",
                    ]
                )
                .Succeeds();

            Dictionary<string, JsonNode> ById(string layer) => Layer(layer).ToDictionary(row => Text(row, "id"));
            var (cables, points, cabinets, closures) = (
                ById("cables"),
                ById("distribution_points"),
                ById("cabinets"),
                ById("closures")
            );
            var splices = Table("splices.csv").ToDictionary(weld => (weld["to_cable"], weld["to_module"]));
            var splitters = Table("splitters.csv").ToDictionary(splitter => splitter["id"]);
            HashSet<(string, string, string)> lit = [];
            string SourceOf(Dictionary<string, string> end, string node)
            {
                for (var (cable, module) = (end["cable"], end["module"]); cable.Length > 0; )
                {
                    Assert.Equal(node, Text(cables[cable], "to_node"));
                    Assert.True(lit.Add((cable, module, end["fibre"])), "A fibre is used twice.");
                    node = Text(cables[cable], "from_node");
                    (cable, module) =
                        splices.TryGetValue((cable, module), out var weld)
                        && Text(closures[weld["closure"]], "node") == node
                            ? (weld["from_cable"], weld["from_module"])
                            : ("", "");
                }
                return node;
            }

            var (sites, homes) = (Layer("sites"), Table("homes.csv"));
            var exchanges = sites
                .Where(site => Text(site, "role") == "hub")
                .Select(site => Text(site, "node"))
                .ToList();
            Assert.All(splitters.Values, splitter =>
                Assert.Contains(SourceOf(splitter, Text(cabinets[splitter["cabinet"]], "node")), exchanges)
            );
            Assert.All(homes, home =>
                Assert.Equal(
                    Text(cabinets[splitters[home["splitter"]]["cabinet"]], "node"),
                    SourceOf(home, Text(points[home["point"]], "node"))
                )
            );
            Assert.Equal(
                sites.Where(site => (bool)site["served"]!).Sum(site => (int?)site["homes"]),
                homes.DistinctBy(home => (home["splitter"], home["port"])).Count()
            );
            welded += splices.Count;
        });
        Assert.InRange(welded, 100, int.MaxValue);
    }

    [Fact]
    public void Design_ABlockLargerThanACableAndACabinet_IsServedDirectlyInParts()
    {
        Ftth(
                LongStreet,
                [Exchange, House("Block", 500, 30, "\"homes\":900"), House("Farm", 900, 250)],
                "--cabinets",
                Collection("cabinets.geojson", House("K1", 400, 0), House("K2", 600, 0))
            )
            .Succeeds();
        Assert.Equal(
            ["building 1", "building 388", "building 512"],
            Layer("distribution_points").Select(point => $"{point["kind"]} {point["homes"]}").Order()
        );
        Assert.Equal((24, 0.0), (Layer("cables").Max(cable => (int)cable["modules_used"]!), Kilometres("drops")));
        Assert.Equal(0.28, Kilometres("trenches", "lateral"), 0.001);
    }

    [Fact]
    public void Design_GivenCabinets_TellsWhomTheyCannotServeAndWhichAreLeftOut()
    {
        string cabinets = Collection(
            "cabinets.geojson",
            House("Small", 100, 5, "\"capacity\":20"),
            House("Spare", 0, 200, "\"capacity\":1"),
            House("Lost", 0, 900)
        );
        string[] houses =
        [
            Exchange,
            House("A", 200, 9, "\"homes\":15"),
            House("B", 600, 9, "\"homes\":12"),
            House("Far", 2900, 9),
        ];
        string error = Ftth(LongStreet, houses, "--cabinets", cabinets).Succeeds().Error;
        Assert.All([("A", ""), ("B", "no room left"), ("Far", "--max-distance")], site =>
            Assert.Contains(site.Item2, Text(Site(site.Item1), "reason"))
        );
        Assert.Equal((1, "Small"), ((int)Summary()["sites"]!["served"]!, Text(Layer("cabinets").Single(), "name")));
        Assert.Matches("cabinets.geojson, feature 3 at .* is not used", error);
    }

    [Theory]
    [InlineData(new[] { 20 }, new[] { 30, 8, 8 }, 2)]
    [InlineData(new[] { 20, 20 }, new[] { 30, 8 }, 2)]
    [InlineData(new[] { 4 }, new[] { 2, 2, 2 }, 2)]
    public void Design_SmallGivenCabinets_ServeAsManySitesAsFit(int[] capacities, int[] homes, int served)
    {
        string cabinets = Collection(
            "cabinets.geojson",
            [.. capacities.Select((capacity, i) => House($"K{i}", 100 + 50 * i, 5, $"\"capacity\":{capacity}"))]
        );
        Ftth(
                LongStreet,
                [Exchange, .. homes.Select((count, i) => House($"H{i}", 200 + 10 * i, 9, $"\"homes\":{count}"))],
                "--cabinets",
                cabinets
            )
            .Succeeds();
        Assert.Equal(served, (int)Summary()["sites"]!["served"]!);
    }

    [Fact]
    public void Design_ADearCabinetSiteAndACheapOneFurtherOff_TakesTheCheap()
    {
        string cabinets = Collection(
            "cabinets.geojson",
            House("Dear", 200, 0, "\"cost\":50000"),
            House("Cheap", 110, 0, "\"cost\":1000")
        );
        Ftth(LongStreet, [Exchange, House("A", 210, 9), House("B", 290, 9)], "--cabinets", cabinets).Succeeds();
        Assert.Equal("Cheap", Text(Layer("cabinets").Single(), "name"));
    }

    [Fact]
    public void Design_NeighboursEitherSideOfACabinetsReach_LosesOnlyTheFurther()
    {
        Ftth(
                LongStreet,
                [Exchange, House("In", 1590, 9), House("Out", 1640, 9)],
                "--cabinets",
                Collection("cabinets.geojson", House("K", 100, 0))
            )
            .Succeeds();
        Assert.Equal((true, false), ((bool)Site("In")["served"]!, (bool)Site("Out")["served"]!));
    }

    [Theory]
    [InlineData(100, 300)]
    [InlineData(300, 100)]
    public void Design_TwoGivenCabinetsWhereOneWillDo_BuildsOneInEitherOrder(int first, int second)
    {
        Ftth(
                LongStreet,
                [Exchange, House("A", 110, 9), House("B", 290, 9)],
                "--cabinets",
                Collection("cabinets.geojson", House("K1", first, 0), House("K2", second, 0))
            )
            .Succeeds();
        Assert.Single(Layer("cabinets"));
    }

    [Fact]
    public void Design_HomesBeyondTheBudget_AreFlagged()
    {
        string error = Ftth(
                [Street(0, 0, 30_000, 0)],
                [Exchange, House("Near", 20_000, 10), House("Far", 29_000, 10, "\"homes\":2")]
            )
            .Succeeds()
            .Error;
        Assert.Equal((false, true), ((bool)Site("Near")["over_budget"]!, (bool)Site("Far")["over_budget"]!));
        Assert.Contains("2 homes lose more than the optical budget of 28 dB", error);
        Assert.Single(Layer("problems"), problem => Text(problem, "message").Contains("over the optical budget"));
    }

    [Theory]
    [InlineData("28", 1.4)]
    [InlineData("20", 2.0)]
    public void Design_ATightBudget_DigsAShortcutForTheFeeder(string budget, double kilometres)
    {
        string[] houses = [Exchange, House("A", 0, 400), House("B", 600, 400), House("C", 600, 0)];
        string settings = Write(
            "s.toml",
            $"optics.budget_db = {budget}\noptics.fibre_db_per_km = 0.5\ncabinets.max_distance = \"100m\""
        );
        Ftth(
                [Street(0, 0, 0, 400, 600, 400, 600, 0), Street("\"dear\":1", 0, 0, 600, 0)],
                houses,
                "--settings",
                settings,
                "--roads-price",
                "dear=1:3"
            )
            .Succeeds();
        Assert.InRange(Kilometres("trenches"), kilometres - (budget == "20" ? 0.61 : 0.01), kilometres + 0.01);
        Assert.Equal(budget == "20", Layer("trenches").Exists(trench => (double)trench["cost_per_m"]! > 100));
    }

    [Fact]
    public void Design_BothRules_KeepsTheRuleAndSaysWhatItCosts()
    {
        var (streets, houses) = Random(new SeededRandom(4), 6, 120, () => "\"homes\":9");
        double Cables(string rule, string threads) =>
            (double)
                Design(
                        "ftth",
                        streets,
                        houses,
                        "--hub",
                        "H0",
                        "--settings",
                        Write("thin.toml", "cables.fibres_per_module = 4"),
                        "--maintenance-rule",
                        rule,
                        "--threads",
                        threads,
                        "--json"
                    )
                    .Succeeds()
                    .Json["stages"]![3]!["cost"]!;
        double with = Cables("true", "2"),
            without = Cables("false", "2");
        Assert.Equal(with, Cables("both", "1"));
        Assert.InRange(with - without, 100, with / 2);
        Assert.Equal(with - without, (double)Summary()["maintenance_rule"]!["cost"]!, 1.0);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 30)]
    public void Design_FreeOfChargeAndWithoutTime_ServesHomesOnOneSpot(double east, double north)
    {
        string settings = Write(
            "s.toml",
            "route.trench_cost = 0\ndrops.cost_per_m = 0\ndrops.point_cost = 0\ncables.cables = [{ modules = 1, cost_per_m = 0, box_cost = 0 }]"
        );
        Ftth(
                LongStreet,
                [Exchange, .. Enumerable.Range(0, 25).Select(i => House($"H{i}", east, north))],
                "--settings",
                settings,
                "--time-limit",
                "0s"
            )
            .Succeeds();
        Assert.Equal((25, 1), ((int)Summary()["homes_passed"]!, Layer("distribution_points").Count));
    }

    [Theory]
    [InlineData("", "--maintenance-rule=maybe", "--maintenance-rule", "true, false or")]
    [InlineData("", "--method=paths", "--method paths", "turns on")]
    [InlineData("", "--ports=0", "--ports", "whole number from 1")]
    [InlineData(
        "cables.welds = [{ modules = 1, cost = 9 }, { modules = 2, cost = 5 }]",
        "--seed=1",
        "cables.welds",
        "more of them for less"
    )]
    public void Design_BadInput_NamesItAndTheRemedy(string settings, string flag, params string[] says) =>
        Ftth(LongStreet, [Exchange, House("A", 210, 50)], "--settings", Write("s.toml", settings), flag).Fails(2, says);

    [Fact]
    public void Settings_AsPrinted_AreTakenBack() =>
        Ftth(
                LongStreet,
                [Exchange, House("A", 210, 50)],
                "--settings",
                Write("s.toml", Geonet("settings", "ftth").Succeeds().Output)
            )
            .Succeeds();

    [Theory]
    [InlineData("", "", 0, "")]
    [InlineData("\"b\":1", "\"b\":3", 3, "'b' cannot be served")]
    [InlineData("\"b\":1", "\"z\":1", 2, "demands.z")]
    [InlineData("\"from\":\"a\",\"to\":\"c\"", "\"from\":\"c\",\"to\":\"a\"", 2, "ducts[2]")]
    [InlineData("\"to\":\"c\"", "\"to\":\"b\"", 2, "must be a tree")]
    [InlineData("[0,7,9]", "[0,7]", 2, "weld_costs")]
    [InlineData("true", "1", 2, "true or false")]
    public void Solve_ACablesInstance_SplicesOrNamesItsFault(string old, string changed, int code, string says)
    {
        const string Instance = """
            {"problem":"cables","maintenance_rule":true,"root":"r","weld_costs":[0,7,9],"demands":{"b":1,"c":1,"r":5},
            "cables":[{"modules":1,"cost_per_length":1.15,"box_cost":10},{"modules":2,"cost_per_length":1.5,"box_cost":20}],
            "ducts":[{"from":"r","to":"a","length":100.5},{"from":"a","to":"b","length":10},{"from":"a","to":"c","length":10}]}
            """;
        var outcome = Geonet(
            "solve",
            "--json",
            Write("i.json", old.Length == 0 ? Instance : Instance.Replace(old, changed, StringComparison.Ordinal))
        );
        if (code != 0)
            outcome.Fails(code, "i.json", says);
        else
            Assert.Equal(
                (100.5m * 1.5m + 20 + 9 + 20 * 1.15m, "optimal", 2),
                (
                    (decimal)outcome.Json["cost"]!,
                    (string)outcome.Json["status"]!,
                    (int)outcome.Json["solution"]!["welds"]!["a"]!
                )
            );
    }

    private Outcome Ftth(string[] streets, string[] houses, params string[] flags) =>
        Design("ftth", streets, houses, ["--hub", "Exchange", .. flags]);
}
