using System.Text.Json.Nodes;
using CsCheck;
using GeoNetDesign.Solvers.Search;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

public class MetroTests : Scratch
{
    private const string Hub = "Exchange";

    // A block of 400 m by 200 m, halved by a street; the exchange stands on the middle of its west side.
    private static readonly string[] Block = [Street(0, 0, 400, 0, 400, 200, 0, 200, 0, 0), Street(200, 0, 200, 200)];
    private static readonly string Exchange = House(Hub, 0, 100);

    [Fact]
    public void Design_OneStreet_CostsWhatAHandCalculationDoes()
    {
        Metro(
                Block,
                [
                    Exchange,
                    House("Bank", 210, 50, "\"lines\":100,\"class\":\"high\""),
                    House("Shop", 180, 80, "\"lines\":5,\"class\":\"low\""),
                ]
            )
            .Succeeds();

        // The street and two routes of 300 m are dug, with laterals of 10 and 20 m. The shop's copper runs 60 m.
        var costs = Summary()["costs"]!;
        double[] expected =
        [
            800 * 60 + 30 * 30,
            5000,
            60 * (3 + 5 * 0.2),
            2 * (200 + 2 * 10) * 0.6,
            600 * 7.84,
            2 * 1000,
        ];
        Assert.All(expected.Zip(["trenches", "multiplexers", "copper", "streets", "covers", "vaults"]), item =>
            Assert.Equal(item.First, (double)costs[item.Second]!, 3.0)
        );
        Assert.Equal(
            (10, 60),
            (Math.Round((double)Site("Bank")["unprotected_m"]!), Math.Round((double)Site("Shop")["unprotected_m"]!))
        );
        Assert.Equal(
            ["street optimal", "path optimal", "cover optimal"],
            Summary()["stages"]!.AsArray().Select(stage => $"{stage!["name"]} {stage["status"]}")
        );
        Assert.Equal(
            (double)Summary()["total_cost"]!,
            Table("bom.csv").Sum(row => double.Parse(row["cost"], null)),
            0.05
        );
        Assert.Empty(Layer("unprotected"));
    }

    [Theory]
    [InlineData("best")]
    [InlineData("published")]
    public void Design_EachTrenchCutInTurn_LosesOnlyWhatWasDeclared(string method) => Gen.Long.Cases(14, seed =>
        {
            var random = new SeededRandom(seed);
            var (streets, houses) = Random(random, random.Between(2, 5), random.Between(3, 40), () =>
                $"\"lines\":{(random.Below(9) == 0 ? 700 : random.Between(1, 60))}"
            );
            string[] hubs = ["--hub", "H0", .. random.Below(2) == 0 ? (string[])["--hub", "H1"] : []];
            Design(
                    "metro",
                    streets,
                    houses,
                    [
                        .. hubs,
                        "--method",
                        method,
                        "--diversity",
                        random.Below(2) == 0 ? "trench" : "vault",
                        "--vault-tube",
                        random.Below(2) == 0 ? "1" : "12",
                    ]
                )
                .Succeeds();

            var (trenches, routes, copper, streetRows, multiplexers) = (
                Layer("trenches"),
                Layer("routes"),
                Layer("copper"),
                Layer("streets"),
                Layer("multiplexers")
            );
            var laterals = trenches.Where(trench => Text(trench, "kind") == "lateral").ToList();
            var drawn = Layer("unprotected").SelectMany(Through).ToHashSet();
            foreach (var site in Layer("sites").Where(site => site["street"] is not null))
            {
                string home = Text(multiplexers.Single(each => Text(each, "id") == Text(site, "multiplexer")), "node");
                string[] ownCopper =
                [
                    .. copper.Where(each => Text(each, "site") == Text(site, "id")).SelectMany(Through),
                ];
                var inStreet = Through(streetRows.Single(each => Text(each, "id") == Text(site, "street"))).ToHashSet();
                var local = trenches
                    .Where(trench => inStreet.Contains(Text(trench, "id")))
                    .Union(laterals.Where(trench => Ends(trench).Contains(home)))
                    .ToList();
                bool Survives(JsonNode cut)
                {
                    HashSet<string> reached = [home];
                    while (local.Find(trench => trench != cut && Ends(trench).Count(reached.Contains) == 1) is { } next)
                        reached.UnionWith(Ends(next));
                    return !ownCopper.Contains(Text(cut, "id"))
                        && routes.Exists(route =>
                            Text(route, "street") == Text(site, "street")
                            && reached.Contains(Text(route, "from_node"))
                            && !Through(route).Contains(Text(cut, "id"))
                        );
                }
                var fatal = trenches.Where(trench => !Survives(trench)).ToList();
                Assert.Equal((double)site["unprotected_m"]!, fatal.Sum(trench => (double)trench["length_m"]!), 0.01);
                Assert.All(fatal, cut =>
                    Assert.True(
                        drawn.Contains(Text(cut, "id"))
                            || ownCopper.Contains(Text(cut, "id"))
                            || (laterals.Contains(cut) && Ends(cut).Contains(home))
                    )
                );
            }
        });

    [Fact]
    public void Design_ARingBehindASingleBridge_SharesAndDrawsJustTheBridge()
    {
        string[] streets =
        [
            .. Block,
            Street(400, 100, 550, 100),
            Street(550, 100, 600, 0, 700, 100, 600, 200, 550, 100),
            Street(600, 0, 600, 200),
            Street(200, 200, 200, 280),
        ];
        string error = Metro(streets, [Exchange, House("Island", 610, 100), House("Close", 210, 270)]).Succeeds().Error;
        Assert.Equal(
            [70, 150],
            Layer("streets").Select(street => Math.Round((double)street["unprotected_m"]!)).Order()
        );
        Assert.Equal(0.22, Kilometres("unprotected"), 0.001);
        Assert.Contains("no second way along 220 m of trench, on which 2 buildings depend", error);
    }

    [Theory]
    [InlineData("trench", 1, 1.0)]
    [InlineData("vault", 0, 1.6)]
    public void Design_AFigureOfEight_SharesItsMiddleOnlyIfVaultsMayBeShared(
        string diversity,
        int sharedVaults,
        double leastKilometres
    )
    {
        string[] streets =
        [
            Street(0, 100, 100, 0, 200, 100, 300, 200, 400, 100),
            Street(0, 100, 100, 200, 200, 100, 300, 0, 400, 100),
            Street(300, 0, 300, 200),
            Street(300, 200, 300, 600, 0, 600, 0, 100),
        ];
        Metro(streets, [Exchange, House("A", 305, 100)], "--diversity", diversity).Succeeds();
        Assert.Equal(sharedVaults, (int)Layer("streets").Single()["shared_vaults"]!);
        Assert.InRange(Kilometres("trenches"), leastKilometres, leastKilometres + 0.3);
    }

    [Fact]
    public void Design_AStreetBetweenTwoExchanges_IsProtectedWithoutACable()
    {
        Metro([Street(0, 100, 500, 100)], [Exchange, House("East", 500, 100), House("A", 250, 110)], "--hub", "East")
            .Succeeds();
        Assert.Equal(
            [Text(Site(Hub), "node"), Text(Site("East"), "node")],
            Layer("routes").Select(route => Text(route, "to_node")).Order()
        );
        Assert.Equal(
            (0, 0, 0.0),
            (Layer("cables").Count, Layer("vaults").Count, (double)Layer("streets").Single()["unprotected_m"]!)
        );
    }

    [Theory]
    [InlineData("15m", 0)]
    [InlineData("0m", 30)]
    public void Design_AnExchangeOffTheRoad_HasTwoEntriesUnlessToldOtherwise(string gap, double unprotected)
    {
        Metro(
                Block,
                [House(Hub, -30, 100), House("A", 210, 50)],
                "--settings",
                Write("s.toml", $"route.entry_gap = \"{gap}\"")
            )
            .Succeeds();
        Assert.Equal(unprotected, (double)Layer("streets").Single()["unprotected_m"]!, 0.1);
    }

    [Theory]
    [InlineData("5m", 2)]
    [InlineData("0m", 3)]
    public void Design_JunctionsAFewMetresApart_AreOneVault(string distance, int vaults)
    {
        string[] streets = [.. Block, Street(203, 0, 203, -100)];
        Metro(
                streets,
                [Exchange, House("A", 210, 50), House("B", 210, -90)],
                "--settings",
                Write("s.toml", $"street.merge_junctions = \"{distance}\"")
            )
            .Succeeds();
        Assert.Equal(vaults, Layer("vaults").Count);
    }

    [Fact]
    public void Design_AMergeThatBendsOneRoadOntoAnother_DigsThatStretchOnce()
    {
        // The slanting street crosses the long one 3 m from its corner, and so comes to lie on the 8 m that lead there.
        string[] streets =
        [
            Street(0, 0, 0, 3, 0, 8),
            Street(0, 8, 80, 8),
            Street(0, 8, 0, 140),
            Street(0, 8, 5, 85, 0, 140),
            Street(0, 0, 30, 82),
        ];
        Metro(streets, [House(Hub, 80, 0), House("A", 13, 61, "\"lines\":60"), House("B", 0, 3)]).Succeeds();
        Assert.Equal(
            5,
            (double)Layer("streets").Single(street => Text(street, "id") == Text(Site("B"), "street"))["length_m"]!,
            0.1
        );
    }

    [Fact]
    public void Design_WhatIsNotDoneAsAsked_IsSaid()
    {
        string[] houses =
        [
            House(Hub, 0, 100, "\"lines\":9"),
            House("Within", 0.2, 100),
            House("A", 210, 50, "\"lines\":90000,\"speed\":1000"),
        ];
        string error = Metro(Block, houses, "--max-covers", "1").Succeeds().Error;
        Assert.All(
            [
                "without a multiplexer: Within",
                "its own demand",
                "'speed' never says high or low",
                "2 cables need more covers than the limit of 1, up to 3",
            ],
            words => Assert.Contains(words, error)
        );
    }

    [Fact]
    public void Design_TheStreetThatABuildingFronts_IsThatOfItsAddressAndNoMotorway()
    {
        string[] streets =
        [
            Street("\"name\":\"Ring\"", 0, 0, 400, 0, 400, 200, 0, 200, 0, 0),
            Street("\"name\":\"Rue de l'Été\"", 200, 0, 200, 200),
            Street("\"highway\":\"motorway\"", 100, 0, 100, 200),
        ];
        const string Address = "\"class\":\"high\",\"addr:street\":\"rue de l'ete\"";
        Metro(
                streets,
                [
                    Exchange,
                    House("Corner", 225, 10, Address),
                    House("Far", 300, 12, Address),
                    House("Verge", 105, 170, "\"class\":\"high\""),
                ]
            )
            .Succeeds();
        Assert.Equal(
            [25, 12, 30],
            new[] { "Corner", "Far", "Verge" }.Select(name => Math.Round((double)Site(name)["unprotected_m"]!))
        );
    }

    [Fact]
    public void Design_ABareBuildingLayer_EstimatesLinesAndClassAndSaysSo()
    {
        string[] houses =
        [
            Exchange,
            Outline("\"name\":\"Tower\",\"building:levels\":\"30\"", 210, 20, 230, 40),
            Outline("\"name\":\"Court\"", 210, 50, 250, 90, 220, 60, 240, 80),
            Outline("\"name\":\"Cottage\",\"building:levels\":\"many\"", 186, 20, 192, 26),
            House("Point", 190, 90),
            House("Floor", 190, 120, "\"floor_area\":1000"),
            House("Stated", 190, 150, "\"lines\":2.5"),
            House("Empty", 190, 170, "\"lines\":0"),
        ];
        string error = Metro(Block, houses).Succeeds().Error;
        Assert.Equal(
            ["60 high", "18 low", "1 low", "4 low", "5 low", "3 low", "0 low"],
            Layer("sites").Skip(1).Select(site => $"{site["lines"]} {site["speed"]}")
        );
        Assert.All(["one for each 200 m²", "building:levels is 'many'", "a demand of 0"], words =>
            Assert.Contains(words, error)
        );
        Assert.Equal(1, (int)Summary()["sites"]!["unserved"]!);
    }

    [Theory]
    [InlineData("1", "1", 2, 4)]
    [InlineData("12", "1", 12, 24)]
    [InlineData("1", "12", 2, 12)]
    public void Design_Tubes_RoundEachStreetAndThenEachVault(string street, string vault, int onRoute, int inCable)
    {
        Metro(
                Block,
                [Exchange, House("A", 210, 50), House("B", 410, 50)],
                "--street-tube",
                street,
                "--vault-tube",
                vault
            )
            .Succeeds();
        Assert.All(Layer("routes"), route => Assert.Equal(onRoute, (int)route["fibres"]!));
        Assert.Equal([inCable, inCable], Layer("cables").Select(cable => (int)cable["fibres_used"]!));
    }

    [Fact]
    public void Design_TheSample_IsCheaperByEachMethodInTurnAndTheSameOnAnyThreads()
    {
        var houses = JsonNode.Parse(
            File.ReadAllText(Path.Combine(Repository, "sample-data/astana/buildings.geojson"))
        )!["features"]!.AsArray();
        string some = Collection(
            "some.geojson",
            [.. houses.Where((_, i) => i % 16 == 0).Select(house => house!.ToJsonString())]
        );
        double Total(params string[] flags) =>
            (double)
                Geonet([
                        "metro",
                        "--roads",
                        Path.Combine(Repository, "sample-data/astana/roads.geojson"),
                        "--sites",
                        some,
                        "--hub",
                        "71.425,51.165",
                        "--out",
                        Out,
                        "--json",
                        .. flags,
                    ])
                    .Succeeds()
                    .Json["total_cost"]!;
        double[] totals =
        [
            Total("--method", "flow+first-fit", "--time-limit", "0s"),
            Total("--method", "published"),
            Total("--method", "share"),
            Total(),
        ];
        Assert.All(totals.Zip(totals[1..]), pair => Assert.True(pair.Second < pair.First));

        // A vault lists each weld once, and each takes the next fibres of its new cover.
        Assert.Equal(
            Layer("vaults").Sum(vault => (int)vault["welds"]!),
            Table("welds.csv")
                .Sum(weld => int.Parse(weld["last_fibre"], null) - int.Parse(weld["first_fibre"], null) + 1)
        );
        string covers = File.ReadAllText(Path.Combine(Out, "covers.geojson"));
        Total("--threads", "1");
        Assert.Equal(covers, File.ReadAllText(Path.Combine(Out, "covers.geojson")));
    }

    [Theory]
    [InlineData(0, 100, 0)]
    [InlineData(-30, 100, 1)]
    public void Design_TheOnlyBuildingAtOrBesideTheExchange_IsServed(double east, double north, int multiplexers)
    {
        Metro([Block[0]], [Exchange, House("A", east, north)]).Succeeds();
        Assert.Equal((true, multiplexers), ((bool)Site("A")["served"]!, Layer("multiplexers").Count));
    }

    [Fact]
    public void Design_AnExchangeAndABuildingAcrossOneRoad_IsServed()
    {
        Metro([Street(0, 0, 0, 200)], [House(Hub, 20, 100), House("A", -30, 100)]).Succeeds();
        Assert.Equal(50, (double)Site("A")["unprotected_m"]!, 0.1);
    }

    [Theory]
    [InlineData("\"class\":\"fast\"", "", "--class-field=class", "towns.geojson, feature 2", "high or low")]
    [InlineData("\"lines\":-3", "", "--seed=1", "towns.geojson, feature 2", "from 0")]
    [InlineData("", "", "--vault-tube=7", "--vault-tube is 7", "divides every cover")]
    [InlineData("", "", "--max-covers=1.5", "--max-covers", "whole number")]
    [InlineData("", "cover.max_covers = 2", "--method=first-fit", "max_covers", "first-fit cannot keep")]
    [InlineData(
        "",
        "cover.covers = [{ fibres = 12, cost_per_m = 1 }, { fibres = 12, cost_per_m = 2 }]",
        "--seed=1",
        "cover.covers",
        "each size once"
    )]
    [InlineData("", "", "--method=firstfit", "'first-fit'", "Choose best")]
    public void Design_BadInput_NamesItAndTheRemedy(
        string attributes,
        string settings,
        string flag,
        params string[] says
    ) =>
        Metro(Block, [Exchange, House("A", 210, 50, attributes)], "--settings", Write("s.toml", settings), flag)
            .Fails(2, says);

    [Fact]
    public void Settings_AsPrinted_GiveTheSameDesign()
    {
        string[] houses = [Exchange, House("A", 210, 50), House("Far", 200, 900)];
        string plain = Metro(Block, houses).Succeeds().Output;
        Assert.Contains("beyond the longest lateral of 300 m", Text(Site("Far"), "reason"));
        Assert.Equal(
            plain.Split("Stage")[0],
            Metro(Block, houses, "--settings", Write("s.toml", Geonet("settings", "metro").Succeeds().Output))
                .Succeeds()
                .Output.Split("Stage")[0]
        );
    }

    [Theory]
    [InlineData("null", "", 0, "")]
    [InlineData("\"b\"", "", 2, "circle")]
    [InlineData("\"z\"", "", 2, "cables[0].into")]
    [InlineData("null", ",\"max_covers\":0", 2, "max_covers")]
    [InlineData("null", ",\"max_cover\":1", 2, "Write 'max_covers'")]
    public void Solve_ACoverInstance_WeldsOrNamesItsFault(string into, string more, int code, string says)
    {
        var outcome = Geonet(
            "solve",
            "--json",
            Write(
                "i.json",
                $$"""
                {"problem":"cover","covers":[{"fibres":48,"cost_per_length":11.68},{"fibres":24,"cost_per_length":7.84}],"weld_fixed":400,"weld_per_fibre":18{{more}},"cables":[
                {"id":"a","into":{{into}},"vault":7,"length":1000.5,"new_fibres":0},{"id":"b","into":"a","vault":8,"length":10,"new_fibres":2},{"id":"c","into":"a","vault":9,"length":10,"new_fibres":2}]}
                """
            )
        );
        if (code != 0)
            outcome.Fails(code, "i.json", says);
        else
            Assert.Equal(
                (1000.5m * 11.68m + 20 * 7.84m + 400 + 48 * 18, "optimal", "[\"7\"]"),
                (
                    (decimal)outcome.Json["cost"]!,
                    (string)outcome.Json["status"]!,
                    outcome.Json["solution"]!["weld_vaults"]!.ToJsonString()
                )
            );
    }

    private static string[] Through(JsonNode line) =>
        Text(line, "trenches").Split(',', StringSplitOptions.RemoveEmptyEntries);

    private static string[] Ends(JsonNode line) => [Text(line, "from_node"), Text(line, "to_node")];

    private Outcome Metro(string[] streets, string[] houses, params string[] flags) =>
        Design("metro", streets, houses, ["--hub", Hub, .. flags]);
}
