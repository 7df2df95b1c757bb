using CsCheck;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.App;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Tests.Planning;

public class BackboneTests : Scratch
{
    private static readonly string[] LongRoad = [Road(0, 0, 200, 0)];

    [Fact]
    public void Design_TwoTownsOnALongRoad_CostsWhatAHandCalculationDoes()
    {
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("Far", 200, 0)], "--hub", "Hub").Succeeds();

        // 200 km of trench and of 12-fibre cable, the hub's shelter, and two more with a GE multiplexer each.
        Assert.Equal(200_000 * (20 + 2.25) + 3 * 100_000 + 2 * 10_000, (double)Summary()["total_cost"]!, 1.0);
        Assert.Equal(3, Layer("spans").Count);
        Assert.Equal(
            ("GE,GE,GE", "2"),
            Table("connections.csv").Select(row => (row["technologies"], row["delay"])).Single()
        );
        Assert.Equal(
            (double)Summary()["total_cost"]!,
            Summary()["stages"]!.AsArray().Sum(stage => (double)stage!["cost"]!),
            0.001
        );
    }

    [Fact]
    public void WritingTime_ALongerReach_GrowsWithTheSpansUntilTheyEndAtTheHub()
    {
        var job = new DesignJob(
            [new(Write("r.csv", "wkt\n\"LINESTRING(0 0,2 0)\""), new("roads", GeometryKind.Lines))],
            [new(Write("s.csv", "name,lon,lat\nHub,0,0\nFar,2,0"), new("sites", GeometryKind.Places))],
            BackboneSettings.Defaults
        );
        var region = BackboneImport.Read(
            DesignRunner.ReadPlant(
                new BackboneChain(),
                job with
                {
                    Hubs = ["Hub"],
                },
                new Findings(),
                new SearchBudget()
            ),
            new SearchBudget()
        );
        double ForSpans(double reach) =>
            WritingTime.InImports(region with { Reach = reach }) - WritingTime.InImports(region with { Reach = 0 });

        // Two degrees of the equator are 222.6 km, and a span is taken to be half a reach.
        Assert.Equal(222.6 / 35, ForSpans(1e8) / ForSpans(70_000), 0.01);
    }

    [Fact]
    public void Design_MoreRegenerationsThanTheDelayAllows_ChangesToSonet()
    {
        Backbone([Road(0, 0, 480, 0)], [Town("Hub", 0, 0), Town("Far", 480, 0)], "--hub", "Hub").Succeeds();
        var connection = Table("connections.csv").Single();
        Assert.Contains("SONET", connection["technologies"]);
        Assert.InRange(int.Parse(connection["delay"], null), 2, 4);
    }

    [Fact]
    public void Design_DelayLimitThatNothingMeets_ExitsWith3() =>
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("Far", 200, 0)],
                "--hub",
                "Hub",
                "--settings",
                Write("s.toml", "[equip]\nmax_delay = 1")
            )
            .Fails(3, "Far", "delay limit of 1");

    [Fact]
    public void Design_HeavySite_GetsAShelterToConvertIn()
    {
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("City", 60, 0, "\"Gbps\":400")], "--hub", "Hub").Succeeds();
        Assert.Equal("DWDM", Table("connections.csv").Single()["technologies"]);
        Assert.Contains(Layer("shelters"), shelter =>
            (string?)shelter["node"] == (string?)Site("City")["node"] && (string?)shelter["equipment"] == "GE to DWDM"
        );
    }

    [Theory]
    [InlineData("spliced", 50, 1)]
    [InlineData("per-span", 90, 0)]
    public void Design_TwoSpansInOneTrench_AreCabledAsSet(string cabling, double kilometres, int closures)
    {
        Backbone(
                LongRoad,
                [Town("Hub", 0, 0), Town("A", 40, 0), Town("B", 50, 0)],
                "--hub",
                "Hub",
                "--settings",
                Write("s.toml", $"equip.cabling = \"{cabling}\"")
            )
            .Succeeds();
        Assert.Equal(kilometres, Kilometres("cables"), 0.01);
        Assert.Equal(closures, Layer("closures").Count);
    }

    [Fact]
    public void Attach_SiteBesideALongSegment_JoinsItsNearestPointAndNotAnIsland()
    {
        Backbone([Road(0, 0, 60, 0), Road(29, 2.9, 31, 2.9)], [Town("Hub", 0, 0), Town("A", 30, 3)], "--hub", "Hub")
            .Succeeds();
        Assert.Equal(3, Kilometres("trenches", "lateral"), 0.01);
        Assert.Equal(30, Kilometres("trenches", "dig"), 0.01);
        Assert.Contains("does not connect", (string?)Layer("problems").Single()["message"]);
    }

    [Fact]
    public void Attach_HubBesideAnIsland_JoinsTheRoadsThatServeTheSites()
    {
        Backbone([Road(0, 0, 60, 0), Road(0, 1.01, 1, 1.01)], [Town("Hub", 0, 1), Town("A", 60, 0)], "--hub", "Hub")
            .Succeeds();
        Assert.Equal(1, Kilometres("trenches", "lateral"), 0.01);
        Assert.True((bool)Site("A")["served"]!);
    }

    [Fact]
    public void Attach_SitesOnOneSpot_ShareANodeAndALateral()
    {
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("A", 30, 2), Town("B", 30, 2), Town("C", 0, 0)], "--hub", "Hub")
            .Succeeds();
        Assert.Equal((string?)Site("A")["node"], (string?)Site("B")["node"]);
        Assert.Equal((string?)Site("Hub")["node"], (string?)Site("C")["node"]);
        Assert.Equal(2, Kilometres("trenches", "lateral"), 0.01);
        Assert.Equal(3, Table("connections.csv").Count);
    }

    [Fact]
    public void Attach_LateralLongerThanTheReach_GetsSheltersAlongIt()
    {
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("A", 1, 18)], "--hub", "Hub", "--reach", "10km").Succeeds();
        Assert.Equal(2, Layer("shelters").Count);
    }

    [Fact]
    public void Attach_SitesOutOfReach_AreReportedAndTheRestDesigned()
    {
        string nowhere = """{"type":"Feature","properties":{"name":"Lost"},"geometry":null}""";
        var run = Backbone(
                [Road(0, 0, 60, 0), Road(0, 50, 9, 50)],
                [Town("Hub", 0, 0), Town("A", 60, 0), Town("Far", 50, -21), Town("Isle", 5, 50), nowhere],
                "--hub",
                "Hub"
            )
            .Succeeds();
        Assert.Contains("nearest road is 21 km", (string?)Site("Far")["reason"]);
        Assert.Contains("does not connect to the hub", (string?)Site("Isle")["reason"]);
        Assert.Contains("feature 5, it has no coordinates", (string?)Site("Lost")["reason"]);
        Assert.Equal((1, 3), ((int)Summary()["sites"]!["served"]!, (int)Summary()["sites"]!["unserved"]!));
        Assert.Contains("warning: Far is not served", run.Error);
    }

    [Fact]
    public void Hubs_TwoTiers_SitesGoToTheNamedOrCheapestHubAndHubsCarryTheirSum()
    {
        string[] sites =
        [
            Town("Top", 0, 0, "\"id\":\"top\""),
            Town("Low", 130, 0, "\"id\":\"low\""),
            Town("Near", 10, 0, "\"id\":\"near\""),
            Town("Beyond", 190, 0, "\"id\":\"beyond\",\"gbps\":2"),
            Town("Told", 20, 0, "\"id\":\"told\",\"hub\":\"low\""),
        ];
        Backbone(LongRoad, sites, "--hub", "Top", "--hub", "Low").Succeeds();
        Assert.Equal(
            ["beyond low 2", "low top 4", "near top 1", "told low 1"],
            Table("connections.csv").Select(row => $"{row["from_site"]} {row["to_site"]} {row["gbps"]}").Order()
        );
    }

    [Fact]
    public void Hubs_OnRoadsThatDoNotMeet_EachServeTheirOwnWithAWarning()
    {
        var run = Backbone(
                [Road(0, 0, 50, 0), Road(0, 90, 50, 90)],
                [Town("A", 0, 0), Town("B", 50, 0), Town("C", 0, 90), Town("D", 50, 90)],
                "--hub",
                "A",
                "--hub",
                "C"
            )
            .Succeeds();
        Assert.Equal(2, (int)Summary()["sites"]!["served"]!);
        Assert.Contains("The hub C has no road to A", run.Error);
    }

    [Fact]
    public void Hubs_FromAFile_AreTheSitesThatTheyRepeat()
    {
        Backbone(
                LongRoad,
                [Town("A", 0, 0), Town("B", 50, 0)],
                "--hubs",
                Collection("hubs.geojson", Town("A", 0, 0), Town("New", 100, 1))
            )
            .Succeeds();
        Assert.Equal(["A hub", "B demand", "New hub"], Layer("sites").Select(site => $"{site["name"]} {site["role"]}"));
    }

    [Fact]
    public void Hubs_NoneGiven_PicksTheCentralSiteAndSaysSo() =>
        Assert.Contains(
            "the hub: Middle",
            Backbone(LongRoad, [Town("A", 0, 0), Town("Middle", 40, 0), Town("B", 90, 0)]).Succeeds().Error
        );

    [Fact]
    public void Hubs_AmbiguousName_ListsTheCandidates() =>
        Backbone(LongRoad, [Town("Twin", 0, 0), Town("Twin", 40, 0)], "--hub", "twin")
            .Fails(2, "2 sites", "id:S1 (10,0", "id:S2 (10.35933,0");

    [Fact]
    public void Hubs_OneSitesNameIsAnothersId_IsRefusedUntilTheIdIsMarked()
    {
        string[] sites = [Town("20", 0, 0, "\"id\":10"), Town("30", 40, 0, "\"id\":20")];
        Backbone(LongRoad, sites, "--hub", "20").Fails(2, "id:10", "id:20");
        Backbone(LongRoad, sites, "--hub", "id:20").Succeeds();
        Assert.Equal("hub", (string?)Site("30")["role"]);
    }

    [Theory]
    [InlineData("Site,E,N\nH,10,0")]
    [InlineData("name,lon,lat\nH,10,0")]
    public void Hubs_Table_TakesTheSitesFieldFlagsIfItHasThoseFields(string hubs)
    {
        string[] flags = ["--hubs", Write("h.csv", hubs), "--x-field", "E", "--y-field", "N", "--name-field", "Site"];
        Geonet([
                "backbone",
                "--roads",
                Collection("r.geojson", LongRoad),
                "--sites",
                Write("s.csv", "Site,E,N\nA,10.1,0"),
                "--out",
                Out,
                .. flags,
            ])
            .Succeeds();
        Assert.Equal("hub", (string?)Site("H")["role"]);
    }

    [Theory]
    [InlineData("Demand (Mbit/s)", 0.1, false)]
    [InlineData("Bandwidth (Mb/s)", 0.1, false)]
    [InlineData("demand_mbp", 0.1, false)]
    [InlineData("demand_kbps", 0.0001, false)]
    [InlineData("Gbit/s", 100, false)]
    [InlineData("bandwidth_", 100, true)]
    public void Sites_DemandField_IsReadInTheUnitThatItsNameStates(string field, double gbps, bool doubted)
    {
        var run = Backbone(LongRoad, [Town("Hub", 0, 0), Town("A", 9, 0, $"\"{field}\":100")], "--hub", "Hub")
            .Succeeds();
        Assert.Equal(gbps, (double)Site("A")["gbps"]!, 1e-12);
        Assert.Equal(doubted, run.Error.Contains("names no unit"));
    }

    [Fact]
    public void Stages_OnASingleRoad_AreBothProvenOptimal()
    {
        Backbone(LongRoad, [Town("Hub", 0, 0), Town("Far", 200, 0), Town("Aside", 90, 7)], "--hub", "Hub").Succeeds();
        Assert.All(Summary()["stages"]!.AsArray(), stage =>
            Assert.Equal(
                ("optimal", (double)stage!["cost"]!),
                ((string?)stage["status"], (double)stage["lower_bound"]!)
            )
        );
    }

    [Theory]
    [InlineData("100000", 75, 2)]
    [InlineData("1000000", 68 + 37.5, 1)]
    public void Route_ShorterTrenchOrOneShelterFewer_FollowsThePrices(
        string shelterCost,
        double kilometres,
        int shelters
    )
    {
        // B is 75 km away through A, beyond the reach, or 68 km by a road of its own.
        double up = Math.Sqrt(37.5 * 37.5 - 34 * 34);
        Backbone(
                [Road(0, 0, 34, up, 68, 0), Road(0, 0, 68, 0)],
                [Town("Hub", 0, 0), Town("A", 34, up), Town("B", 68, 0)],
                "--hub",
                "Hub",
                "--shelter-cost",
                shelterCost
            )
            .Succeeds();
        Assert.Equal(kilometres, Kilometres("trenches"), 0.01);
        Assert.Equal(shelters, Layer("shelters").Count);
    }

    [Fact]
    public void Hubs_OnlySiteIsTheHub_ExitsWith3() =>
        Backbone(LongRoad, [Town("Alone", 0, 0)]).Fails(3, "nothing to connect");

    [Fact]
    public void Pairs_Table_ConnectsJustThosePairs()
    {
        string pairs = Write("pairs.csv", "From;To;Gbps\nA;B;2,5\nC;D;\nA;Isle;1\n");
        string[] sites =
        [
            Town("A", 0, 0),
            Town("B", 30, 0),
            Town("C", 100, 0),
            Town("D", 150, 0),
            Town("Idle", 70, 0),
            Town("Isle", 5, 80),
        ];
        Backbone([.. LongRoad, Road(0, 80, 9, 80)], sites, "--pairs", pairs).Succeeds();
        Assert.Equal(80, Kilometres("trenches"), 0.01);
        Assert.Equal(["2.5", "1"], Table("connections.csv").Select(row => row["gbps"]));
        Assert.Equal(
            (2.5, 2.5, null),
            ((double)Site("A")["gbps"]!, (double)Site("B")["gbps"]!, (double?)Site("Idle")["gbps"])
        );
        Assert.Equal("It is in no pair.", (string?)Site("Idle")["reason"]);
        Assert.Contains("does not connect to A", (string?)Site("Isle")["reason"]);
    }

    [Theory]
    [InlineData("from,to\nA,Bee\n", "row 2, to: no site is called 'Bee'")]
    [InlineData("from,to\nA,A\n", "row 2 connects A to itself")]
    [InlineData("from,to,gbps\nA,B,lots\n", "row 2: gbps is 'lots'")]
    [InlineData("one,other\nA,B\n", "no columns called from and to")]
    public void Pairs_BadTable_NamesTheRow(string table, string says) =>
        Backbone(LongRoad, [Town("A", 0, 0), Town("B", 30, 0)], "--pairs", Write("pairs.csv", table))
            .Fails(2, "pairs.csv", says);

    [Fact]
    public void Sites_OwnAttributes_ComeThroughWithoutTouchingOurs()
    {
        Backbone(
                LongRoad,
                [
                    Town("Hub", 0, 0, "\"id\":7,\"cost\":99"),
                    Town("A", 9, 0, "\"id\":\"=a,b\",\"role\":\"school\",\"pop\":1.5"),
                ],
                "--hub",
                "7"
            )
            .Succeeds();
        Assert.Equal(("7", 99), ((string?)Site("Hub")["id"], (int)Site("Hub")["source_cost"]!));
        var site = Site("A");
        Assert.Equal(
            ("S2", "=a,b", "demand", "school", 1.5),
            (
                (string?)site["id"],
                (string?)site["source_id"],
                (string?)site["role"],
                (string?)site["source_role"],
                (double)site["pop"]!
            )
        );
    }

    [Fact]
    public void Design_AnyNumberOfThreads_IsByteIdentical()
    {
        string[] Run(string threads)
        {
            Geonet(
                    "backbone",
                    "--roads",
                    SampleRoads,
                    "--sites",
                    SampleTowns,
                    "--hub",
                    "Ottawa",
                    "--out",
                    Out,
                    "--threads",
                    threads
                )
                .Succeeds();
            return
            [
                .. Summary()["files"]!
                    .AsObject()
                    .Where(file => Path.GetExtension(file.Key) is ".geojson" or ".csv")
                    .Select(file => $"{file.Key} {file.Value}"),
            ];
        }
        Assert.Equal(Run("1"), Run("3"));
        Assert.All(Layer("sites"), site => Assert.True((bool)site["served"]!));
        Assert.InRange(Kilometres("trenches", "dig"), 2500, 2600);
        Assert.InRange((double)Summary()["stages"]![0]!["gap"]!, 0, 0.04);
    }

    [Fact]
    public void Design_RandomMapsAndSettings_PassesItsVerifierAndServesWhatIsOnTheRoads()
    {
        var place = Gen.Int[0, 12].Select(step => step * 10.0).Array[2];
        Gen.Select(
                place.Array[3, 9],
                place.Array[2, 6],
                Gen.OneOfConst("15km", "70km"),
                Gen.OneOfConst("0", "100000"),
                Gen.OneOfConst("best", "published", "h2+dbh"),
                Gen.Int[1, 2]
            )
            .Cases(24, test =>
            {
                var (bends, towns, reach, shelter, method, hubs) = test;
                string[] flags =
                [
                    "--reach",
                    reach,
                    "--shelter-cost",
                    shelter,
                    "--method",
                    method,
                    "--max-lateral",
                    "200km",
                    "--hub",
                    "T0",
                    "--hub",
                    $"T{hubs - 1}",
                ];
                Backbone(
                        [Road([-5, -5, .. bends.SelectMany(p => p)])],
                        [.. towns.Select((p, i) => Town($"T{i}", p[0], p[1], $"\"gbps\":{i * i * i}"))],
                        flags
                    )
                    .Succeeds();
                Assert.All(Layer("sites"), site => Assert.True((bool)site["served"]!));
            });
    }
}
