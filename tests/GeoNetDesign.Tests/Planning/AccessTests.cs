using CsCheck;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

public class AccessTests : Scratch
{
    private static readonly string Exchange = House("Exchange", 0, 0);

    // A main street with a side street every 200 m.
    private static readonly string[] Comb =
    [
        Street(0, 0, 2000, 0),
        .. Enumerable.Range(1, 9).Select(i => Street(200 * i, 0, 200 * i, 300)),
    ];

    [Fact]
    public void Design_ADistantBlockAndANearHouse_CostsWhatAHandCalculationDoes()
    {
        Access(Comb, [Exchange, House("Block", 1900, 20, "\"lines\":400"), House("Near", 1500, -10, "\"lines\":1")])
            .Succeeds();

        // Fibre runs to the last junction. Copper goes on to the block, and back along the fibre's trench to the house.
        double fibre = 1800 * (22 + 401 * 0.002),
            copper = (100 + 10) * 20 + 120 * 400 * 0.15 + (300 + 5) * 20 + 310 * 0.15;
        Assert.Equal(fibre + 8000 + copper, (double)Summary()["total_cost"]!, 1.0);
        Assert.Equal(
            (401, "copper", "optimal"),
            (
                (int)Layer("concentrators").Single()["load"]!,
                Text(Layer("concentrators")[0], "level"),
                Text(Summary()["stages"]![0]!, "status")
            )
        );
        Assert.Equal((1.9, 2.23), (Math.Round(Kilometres("trenches", "dig"), 3), Math.Round(Kilometres("cables"), 3)));
    }

    [Fact]
    public void Design_AsFibreGetsCheaperAgainstCopper_ConcentratorsMoveOutTowardsTheDemand()
    {
        string[] houses =
        [
            Exchange,
            .. Enumerable.Range(1, 9).Select(i => House($"H{i}", 200 * i + 10, 250, $"\"lines\":{5 * i}")),
        ];
        var designs = ((double[])[2, 0.9, 0.5, 0.1])
            .Select(price =>
            {
                Access(
                        Comb,
                        houses,
                        "--settings",
                        Levels(("fibre", 20 * price, 0.15 * price, 0), ("copper", 20, 0.15, 3000))
                    )
                    .Succeeds();
                var copper = Layer("cables").Where(cable => Text(cable, "level") == "copper");
                return (
                    Concentrators: Layer("concentrators").Count,
                    MeanCopper: copper.Sum(cable => (double)cable["flow"]! * (double)cable["length_m"]!) / 225
                );
            })
            .ToList();
        Assert.All(designs.Zip(designs[1..]), pair =>
            Assert.True(
                pair.Second.MeanCopper < pair.First.MeanCopper && pair.Second.Concentrators >= pair.First.Concentrators
            )
        );
        Assert.Equal((1, 1527), (designs[0].Concentrators, Math.Round(designs[0].MeanCopper)));
        Assert.Equal((9, 260), (designs[^1].Concentrators, Math.Round(designs[^1].MeanCopper)));
    }

    [Theory]
    [InlineData("best")]
    [InlineData("published")]
    public void Design_RandomTownsOnThreeLevels_EachSiteIsFedThroughItsLevelsInOrder(string method) =>
        Gen.Long.Cases(8, seed =>
        {
            var random = new SeededRandom(seed);
            string[] names = ["fibre", "coax", "copper"];
            var (streets, houses) = Random(random, random.Between(2, 5), random.Between(4, 25), () =>
                $"\"lines\":{random.Between(1, 300)},\"level\":\"{((string[])["", "", "FIBRE", "2", "copper"])[random.Below(5)]}\""
            );
            string settings = Levels(
                (names[0], 22, 0.002, 900 * random.Below(2)),
                (names[1], 15, 0.03, 2000),
                (names[2], 10, 0.2, 900)
            );
            Design(
                    "access",
                    streets,
                    houses,
                    "--hub",
                    "H0",
                    "--hub",
                    "H1",
                    "--settings",
                    settings,
                    "--method",
                    method,
                    "--time-limit",
                    "0.3s"
                )
                .Succeeds();

            var feeders = Layer("cables").Concat(Layer("concentrators")).ToDictionary(each => Text(each, "id"));
            var exchanges = Layer("sites")
                .Where(site => Text(site, "role") == "hub")
                .Select(site => Text(site, "node"))
                .ToList();
            foreach (var site in Layer("sites").Where(site => Text(site, "role") == "demand" && (bool)site["served"]!))
            {
                var (node, level) = (Text(site, "node"), Array.IndexOf(names, Text(site, "level")));
                for (var row = site; feeders.TryGetValue(Text(row, "fed_by"), out row); )
                {
                    Assert.Equal((node, names[level]), (Text(row, "to_node") + Text(row, "node"), Text(row, "level")));
                    (node, level) = row["node"] is null
                        ? (Text(row, "from_node"), level)
                        : (node, Math.Max(0, level - 1));
                }
                Assert.True(level == 0 && exchanges.Contains(node));
            }
        });

    [Fact]
    public void Design_GivenSites_OpensTheCheaperAndServesFibreDirectly()
    {
        string sites = Collection(
            "k.geojson",
            House("Dear", 1000, 5, "\"cost\":2000000"),
            House("Cheap", 700, 0, "\"cost\":100,\"level\":\"copper\""),
            House("Plain", 1100, 250)
        );
        Access(
                Comb,
                [Exchange, House("A", 1010, -10, "\"lines\":50"), House("Bank", 300, -10, "\"level\":\"fibre\"")],
                "--concentrators",
                sites
            )
            .Succeeds();
        Assert.Equal(
            ["Cheap 50 100.0"],
            Layer("concentrators").Select(each => $"{each["name"]} {each["load"]} {each["cost"]}")
        );
        Assert.Equal(
            "fibre",
            Text(Layer("cables").Single(cable => Text(cable, "id") == Text(Site("Bank"), "fed_by")), "level")
        );
    }

    [Fact]
    public void Design_ALevelThatNoSiteFeeds_LeavesItsSitesUnservedAndSaysWhy()
    {
        string sites = Collection("k.geojson", House("K", 700, 0, "\"level\":2"));
        Access(
                Comb,
                [Exchange, House("A", 900, -10), House("B", 800, -10, "\"level\":\"coax\"")],
                "--concentrators",
                sites,
                "--settings",
                Levels(("fibre", 1, 0, 0), ("coax", 1, 0, 1), ("copper", 1, 0, 1))
            )
            .Succeeds();
        Assert.Equal((true, false), ((bool)Site("B")["served"]!, (bool)Site("A")["served"]!));
        Assert.Contains("No concentrator site for copper", Text(Site("A"), "reason"));
    }

    [Fact]
    public void Design_TheStoreyOfAnOpenStreetMapBuilding_IsNotItsLevel()
    {
        Access(Comb, [Exchange, House("A", 900, -10, "\"osm_id\":7,\"level\":\"1\"")]).Succeeds();
        Assert.Equal("copper", Text(Site("A"), "level"));
    }

    [Fact]
    public void Design_ADearRoad_CountsInTheFixedCostAlone()
    {
        Access(
                [Street("\"dear\":1", 0, 0, 100, 0)],
                [Exchange, House("A", 100, 0, "\"lines\":10")],
                "--roads-price",
                "dear=1:3"
            )
            .Succeeds();
        Assert.Equal(8000 + 100 * (3 * 20 + 10 * 0.15), (double)Summary()["total_cost"]!, 0.5);
    }

    [Theory]
    [InlineData("", "\"level\":\"fibre\"", "k.geojson, feature 1", "cannot feed 'fibre'")]
    [InlineData("", "\"cost\":-1", "k.geojson, feature 1", "cost is -1")]
    public void Design_BadInput_NamesItAndTheRemedy(string house, string site, params string[] says) =>
        Access(
                Comb,
                [Exchange, House("A", 900, -10, "\"level\":\"copper\""), House("B", 800, -10, house)],
                "--concentrators",
                Collection("k.geojson", House("K", 700, 0, site))
            )
            .Fails(2, says);

    [Fact]
    public void Design_UnknownLevel_IsTakenAsEmptyUnlessMostAre()
    {
        string[] sites =
        [
            Exchange,
            House("A", 900, -10, "\"level\":\"fibre\""),
            House("B", 800, -10, "\"level\":\"radio\""),
        ];

        Assert.Matches("warning: .*feature 3: level is 'radio'.*fibre or copper", Access(Comb, sites).Succeeds().Error);
        Assert.Equal("copper", Text(Site("B"), "level"));
        Access(Comb, [.. sites, House("C", 700, -10, "\"level\":\"radio\"")]).Fails(2, "feature 3", "fibre or copper");
    }

    [Fact]
    public void Settings_AsPrinted_AreTakenBack() =>
        Access(
                Comb,
                [Exchange, House("A", 210, 50)],
                "--settings",
                Write("s.toml", Geonet("settings", "access").Succeeds().Output)
            )
            .Succeeds();

    [Theory]
    [InlineData("best", 1, 59_763, "1 18 33")]
    [InlineData("best", 2, 61_356, "1 21 24 30 33 37")]
    [InlineData("published", 1, 59_763, "1 18 33")]
    [InlineData("published", 2, 61_356, "1 21 24 30 33 37")]
    public void Solve_Monlevade_GivesThePapersOptimaAndConcentrators(
        string method,
        int number,
        decimal cost,
        string supplies
    )
    {
        var result = Geonet(
                "solve",
                Path.Combine(Repository, $"sample-data/monlevade/case-{number}.json"),
                "--json",
                "--method",
                method
            )
            .Succeeds()
            .Json;
        Assert.Equal((cost, "optimal"), ((decimal)result["cost"]!, Text(result, "status")));
        Assert.Equal(
            supplies,
            string.Join(
                ' ',
                result["solution"]!["supplies"]!.AsArray().Select(open => int.Parse(Text(open!, "node"), null)).Order()
            )
        );
    }

    [Theory]
    [InlineData("", "", 0, "")]
    [InlineData("\"b\":3", "", 3, "levels[1].demands.c cannot be met")]
    [InlineData("\"c\":0.25", "\"z\":1", 2, "levels[1].demands.z")]
    [InlineData("\"name\":\"two\"", "\"name\":\"one\"", 2, "repeats 'one'")]
    public void Solve_AMultilevelInstance_CountsPartsOfAUnitOrNamesItsFault(
        string old,
        string changed,
        int code,
        string says
    )
    {
        const string Instance = """
            {"problem":"multilevel","edges":[{"from":"a","to":"b","length":10},{"from":"b","to":"c","length":1.5}],"levels":[
            {"name":"one","fixed_per_length":2,"flow_per_length":0.1,"supplies":{"a":1},"demands":{}},
            {"name":"two","fixed_per_length":1,"flow_per_length":7,"supplies":{"b":3},"demands":{"c":0.25}}]}
            """;
        var outcome = Geonet(
            "solve",
            "--json",
            Write("i.json", old.Length == 0 ? Instance : Instance.Replace(old, changed, StringComparison.Ordinal))
        );
        if (code != 0)
            outcome.Fails(code, "i.json", says);
        else
            Assert.Equal(1 + 10 * (2 + 0.025m) + 3 + 1.5m * (1 + 1.75m), (decimal)outcome.Json["cost"]!);
    }

    private string Levels(params (string Name, double Fixed, double Line, double Opening)[] levels) =>
        Write(
            "s.toml",
            "route.levels = ["
                + string.Join(
                    ',',
                    levels.Select(level =>
                        FormattableString.Invariant(
                            $"{{ name = \"{level.Name}\", fixed_per_m = {level.Fixed}, line_per_m = {level.Line}, opening_cost = {level.Opening} }}"
                        )
                    )
                )
                + "]"
        );

    private Outcome Access(string[] streets, string[] houses, params string[] flags) =>
        Design("access", streets, houses, ["--hub", "Exchange", .. flags]);
}
