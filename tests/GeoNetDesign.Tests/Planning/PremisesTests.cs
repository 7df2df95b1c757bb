using System.Text.Json.Nodes;
using CsCheck;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Buildings;
using GeoNetDesign.Planning.Model;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

/// <summary>Which records are premises, and how many homes or lines each has.</summary>
public class PremisesTests : Scratch
{
    private static readonly string[] MainStreet = [Street(0, 0, 1000, 0)];

    [Theory]
    [InlineData("", 10, 12, 1, "homes")]
    [InlineData("""  "building":"yes" """, 15, 16, 1, "homes")]
    [InlineData("""  "building":"yes", "building:levels":"2" """, 15, 16, 1, "homes")]
    [InlineData("""  "building":"yes", "building:levels":"5" """, 15, 16, 8, "homes")]
    [InlineData("""  "building":"yes" """, 20, 30, 12, "homes")]
    [InlineData("""  "building":"house", "building:levels":"3" """, 20, 30, 1, "homes")]
    [InlineData("""  "building":"apartments" """, 10, 20, 4, "homes")]
    [InlineData("""  "building":"apartments", "shop":"bakery" """, 10, 20, 4, "homes")]
    [InlineData("""  "building":"residential" """, 10, 20, 1, "homes")]
    [InlineData("""  "osm_id":1, "building":"apartments", "height":"30 m" """, 15, 20, 20, "homes")]
    [InlineData("""  "building":"industrial" """, 100, 100, 1, "business")]
    [InlineData("""  "building":"yes", "man_made":"works" """, 300, 200, 1, "business")]
    [InlineData("""  "osm_id":1, "building":"yes", "other_tags":"\"shop\"=>\"mall\"" """, 40, 40, 1, "business")]
    [InlineData("""  "fclass":"building", "type":"school" """, 40, 40, 1, "business")]
    [InlineData("""  "subtype":"residential", "class":"apartments", "num_floors":6 """, 10, 25, 10, "homes")]
    [InlineData("""  "subtype":"education", "class":null """, 40, 40, 1, "business")]
    [InlineData("""  "height":12, "confidence":0.9 """, 15, 20, 8, "homes")]
    [InlineData("""  "height":-1, "confidence":-1 """, 10, 12, 1, "homes")]
    [InlineData("""  "building":"yes", "addr:housenumber":"3" """, 4, 4, 1, "homes")]
    public void Ftth_OutlineWithoutCount_IsEstimatedByUseAndSize(
        string tags,
        double width,
        double depth,
        int homes,
        string use
    )
    {
        Ftth([Outline(tags, 100, 10, 100 + width, 10 + depth)]);

        var site = Assert.Single(Premises());
        Assert.Equal(homes, (int)site["homes"]!);
        Assert.Equal(use, Text(site, "counted_as"));
        Assert.Equal("estimated", Text(site, "demand_source"));
    }

    [Theory]
    [InlineData("""  "osm_id":2, "building":"garage" """, 20, "1 garage")]
    [InlineData("""  "osm_id":2, "building":"roof", "amenity":"fuel" """, 20, "1 roof")]
    [InlineData("""  "osm_id":2, "building":"house", "ruins":"yes" """, 20, "1 ruins=yes")]
    [InlineData("""  "osm_id":2, "building":"yes" """, 4, "1 under 25 m²")]
    [InlineData("""  "osm_id":2, "leisure":"park" """, 200, "no building")]
    [InlineData("""  "osm_id":2, "landuse":"residential", "building":"no" """, 200, "no building")]
    [InlineData("""  "osm_id":2, "other_tags":"\"building:part\"=>\"yes\"" """, 20, "no building")]
    public void Ftth_ShedsAndLand_AreLeftOutAndCounted(string tags, double side, string told)
    {
        var run = Ftth([
            Outline("""  "osm_id":1, "building":"house" """, 100, 10, 110, 20),
            Outline(tags, 300, 10, 300 + side, 10 + side),
        ]);

        Assert.Equal("1", Text(Assert.Single(Premises()), "id"));
        Assert.Contains(told, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_OnlyLand_IsRefused() =>
        Design("ftth", MainStreet, [Outline("""  "osm_id":2, "leisure":"park" """, 0, 10, 200, 200)], Hub)
            .Fails(2, "holds no premises");

    [Fact]
    public void Ftth_OutlineDrawnInAmongOsmBuildings_IsKept()
    {
        Ftth([
            Outline("""  "osm_id":1, "building":"house" """, 100, 10, 110, 20),
            Outline("\"name\":\"New\"", 200, 10, 210, 20),
        ]);

        Assert.Equal(1, (int)Site("New")["homes"]!);
    }

    [Fact]
    public void Ftth_HubInAServiceBuilding_IsStillFound()
    {
        string[] sites =
        [
            Outline("""  "osm_id":1, "building":"house" """, 100, 10, 110, 20),
            Outline("""  "osm_id":2, "building":"service", "name":"Exchange" """, 0, 10, 10, 20),
        ];
        Design("ftth", MainStreet, sites, "--hub", "Exchange").Succeeds();

        Assert.Equal("hub", Text(Site("Exchange"), "role"));
        Assert.Equal(1, (int)Summary()["homes_passed"]!);
    }

    [Theory]
    [InlineData("""  "osm_id":1, "building":"garage", "building:flats":"7" """)]
    [InlineData("""  "osm_id":1, "building":"yes", "other_tags":"\"building:flats\"=>\"7\"" """)]
    [InlineData("""  "tags":{"building":"yes", "building:flats":"7"} """)]
    [InlineData("""  "osm_id":1, "building":"yes", "building_f":7 """)]
    [InlineData("""  "osm_id":1, "building":"yes", "addr:flats":"1-6;6a" """)]
    [InlineData("""  "unit_count":7 """)]
    [InlineData("""  "homes":7, "building:flats":"9" """)]
    public void Ftth_StatedCount_WinsOverAddressesAndSize(string tags)
    {
        Ftth(
            [Outline(tags, 100, 10, 130, 40)],
            "--sites",
            Collection("points.geojson", House("a", 105, 15), House("b", 110, 15))
        );

        var site = Assert.Single(Premises());
        Assert.Equal(7, (int)site["homes"]!);
        Assert.Equal("stated", Text(site, "demand_source"));
    }

    [Fact]
    public void Ftth_AddressesInsideAnOutline_AreItsHomes()
    {
        string points = Collection(
            "points.geojson",
            House("a", 105, 15, "\"id\":\"a\""),
            House("b", 125, 35, "\"id\":\"b\",\"homes\":2"),
            House("on the wall", 110, 9.8, "\"id\":\"c\""),
            House("in the yard", 115, 25, "\"id\":\"d\""),
            House("outside", 300, 15, "\"id\":\"e\"")
        );
        Ftth([Outline("\"name\":\"Block\"", 100, 10, 130, 40, 112, 22, 118, 28)], "--sites", points);

        Assert.Equal([4, 1, 1], Homes());
        Assert.Equal("addresses", Text(Site("Block"), "demand_source"));
        Assert.Equal("a,b,c", Text(Site("Block"), "merged_ids"));
    }

    [Theory]
    [InlineData("house", 2, false, 2, "addresses")]
    [InlineData("apartments", 6, false, 6, "addresses")]
    [InlineData("apartments", 1, false, 12, "estimated")]
    [InlineData("apartments", 2, false, 12, "estimated")]
    [InlineData("apartments", 2, true, 2, "addresses")]
    public void Ftth_OsmAddresses_AreHomesUnlessTheyAreEntrances(
        string use,
        int count,
        bool areFlats,
        int homes,
        string source
    )
    {
        string Node(int id, double east, double north, string tags)
        {
            var place = Km(east / 1000, north / 1000);
            return FormattableString.Invariant($"<node id='{id}' lon='{place.X}' lat='{place.Y}'>{tags}</node>");
        }

        string key = areFlats ? "addr:unit" : "addr:housenumber";
        var addresses = Enumerable.Range(1, count).Select(n => Node(10 + n, 101 + n, 15, $"<tag k='{key}' v='{n}'/>"));
        string shop = Node(30, 120, 20, "<tag k='addr:housenumber' v='99'/><tag k='shop' v='bakery'/>");
        string alone = Node(31, 500, 20, "<tag k='addr:housenumber' v='77'/>");
        string corners = Node(1, 100, 10, "") + Node(2, 130, 10, "") + Node(3, 130, 30, "") + Node(4, 100, 30, "");
        string way =
            $"<way id='1'><nd ref='1'/><nd ref='2'/><nd ref='3'/><nd ref='4'/><nd ref='1'/><tag k='building' v='{use}'/></way>";
        string town = Write("town.osm", $"<osm>{corners}{string.Concat(addresses)}{shop}{alone}{way}</osm>");

        var run = Geonet([
                "ftth",
                "--roads",
                Collection("roads.geojson", MainStreet),
                "--sites",
                town,
                "--out",
                Out,
                .. Hub,
            ])
            .Succeeds();

        Assert.Equal([homes], Homes());
        Assert.Equal(source, Text(Premises()[0], "demand_source"));
        Assert.Contains("1 address point that lies in no building", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_AreaAroundTheHomes_DoesNotSwallowThem()
    {
        var run = Ftth([Outline("\"name\":\"Phase 1\"", 0, 5, 600, 200), House("a", 100, 20), House("b", 400, 20)]);

        Assert.Equal([1, 1], Homes());
        Assert.Contains("1 large outline with several premises inside", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_BuildingInTwoFilesOrTwiceInOne_CountsOnce()
    {
        string other = Collection("other.geojson", Outline("", 101, 11, 112, 19), Outline("", 200, 10, 210, 20));
        Ftth(
            [Outline("\"id\":1,\"homes\":3", 100, 10, 110, 20), Outline("\"id\":2,\"homes\":3", 100, 10, 110, 20)],
            "--sites",
            other
        );

        Assert.Equal([3, 1], Homes());
    }

    [Fact]
    public void Ftth_BlockUnderARoofOfItsShape_IsKept()
    {
        Ftth([
            Outline("\"building\":\"roof\"", 100, 10, 120, 30),
            Outline("\"building\":\"apartments\"", 100, 10, 120, 30),
        ]);

        Assert.Equal([8], Homes());
    }

    [Fact]
    public void Ftth_BlockDrawnOnceForEachFlat_HasThemAll()
    {
        Ftth([.. Enumerable.Range(1, 5).Select(flat => Outline($"\"unit\":\"{flat}\"", 100, 10, 110, 20))]);

        Assert.Equal([5], Homes());
    }

    [Fact]
    public void Ftth_RowsAtOnePlace_AreOneBlockAndCostAsOne()
    {
        Ftth([House("Block", 100, 20, "\"homes\":40")]);
        double asOneRow = (double)Summary()["total_cost"]!;

        static string Flat(int n) =>
            Point(100, 20, $"\"id\":{n},\"number\":5,\"street\":\"Mill Lane\",\"unit\":\"Flat {n}\"");
        Ftth([.. Enumerable.Range(1, 40).Select(Flat), Flat(40)]);

        Assert.Equal([40], Homes());
        Assert.Equal(asOneRow, (double)Summary()["total_cost"]!);
        Assert.Equal("5 Mill Lane", Text(Premises()[0], "name"));
        Assert.Equal(string.Join(',', Enumerable.Range(2, 39)), Text(Premises()[0], "merged_ids"));
    }

    [Theory]
    [InlineData(2, false, """ "number":1,"street":"A" """, """ "number":1,"street":"A" """)]
    [InlineData(2, true, """ "number":1,"street":"A" """, """ "number":2,"street":"A" """)]
    [InlineData(5, true, """ "id":"x","homes":5 """, """ "id":"y","homes":5 """)]
    [InlineData(1, false, """ "number":1,"street":"A","unit":"" """, """ "number":1,"street":"A","unit":"" """)]
    [InlineData(1, false, """ "number":1,"street":"A" """, """ "number":1,"street":"A","unit":"1" """)]
    [InlineData(2, false, """ "unit":"1","units":2 """, """ "unit":"2","units":2 """)]
    [InlineData(12, false, """ "id":7,"name":"Front","unit_count":12 """, """ "id":7,"name":"Side","unit_count":12 """)]
    public void Ftth_TwoRowsAtOnePlace_CountOnlyOtherHomes(int homes, bool inTwoFiles, string first, string second)
    {
        if (inTwoFiles)
            Ftth([Point(100, 20, first)], "--sites", Collection("more.geojson", Point(100, 20, second)));
        else
            Ftth([Point(100, 20, first), Point(100, 20, second)]);

        Assert.Equal([homes], Homes());
    }

    [Fact]
    public void Ftth_LargeBlockThatStatesItsHomes_KeepsThemBesideItsEntrances()
    {
        Ftth([Outline("\"homes\":40", 100, 10, 160, 60), House("a", 110, 20), House("b", 150, 20)]);

        Assert.Equal([40], Homes());
    }

    [Fact]
    public void Ftth_AddressesAtTheKerb_GetAWarning()
    {
        var run = Ftth([Outline("", 100, 10, 110, 20)], "--sites", Collection("kerb.geojson", House("a", 105, 4)));

        Assert.Contains("1 point lies in no outline, and both count", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_CutNameOutsideOsm_IsNotTakenForTheFlats()
    {
        Ftth([Outline("\"building_f\":400", 100, 10, 120, 30)]);

        Assert.Equal([8], Homes());
    }

    [Fact]
    public void Metro_RowsAtOnePlace_TakeTheHighestClass()
    {
        string[] sites =
        [
            House("a", 100, 20, "\"lines\":1,\"class\":\"low\""),
            House("b", 100, 20, "\"lines\":2,\"class\":\"high\""),
        ];
        Design("metro", MainStreet, sites, Hub).Succeeds();

        var site = Assert.Single(Premises());
        Assert.Equal(3, (int)site["lines"]!);
        Assert.Equal("high", Text(site, "speed"));
    }

    [Fact]
    public void Access_Businesses_HaveLinesByTheirFloor()
    {
        string[] sites =
        [
            Outline("\"building\":\"office\"", 100, 10, 140, 30),
            Outline("\"building\":\"house\"", 200, 10, 220, 30),
        ];
        Design("access", MainStreet, sites, Hub).Succeeds();

        Assert.Equal([12, 1], Premises().Select(site => (int)site["lines"]!));
    }

    [Theory]
    [InlineData("""  "building":"apartments", "building:levels":30 """, 60, 300, "has floor for 720 homes")]
    [InlineData("""  "building":"yes" """, 60, 1, "taken for a hall")]
    [InlineData("""  "homes":1400 """, 60, 1400, "which few buildings have")]
    [InlineData("""  "homes":50, "levels":2 """, 10, 50, "on only 200 m² of floor")]
    public void Ftth_Outlier_IsAProblemOnTheMap(string tags, double side, int homes, string told)
    {
        Ftth([Outline(tags, 100, 10, 100 + side, 10 + side)]);

        Assert.Equal([homes], Homes());
        Assert.Contains(Layer("problems"), problem =>
            Text(problem, "message").Contains(told, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Ftth_ManyStreetsAtOnePlace_IsAProblem()
    {
        Ftth([.. Enumerable.Range(1, 4).Select(n => Point(100, 20, $"\"street\":\"Street {n}\""))]);

        Assert.Contains(
            "from 4 streets at one place",
            Text(Assert.Single(Layer("problems")), "message"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Ftth_OwnTableOfUses_ReplacesTheDefault()
    {
        string settings = Write(
            "uses.toml",
            """
            [sites]
            uses = [{ counts_as = "house", uses = "garage, Wohnhaus" }, { counts_as = "nothing", uses = "status=vacant" }]
            """
        );
        string[] sites =
        [
            Outline("\"use\":\"Wohnhaus\"", 100, 10, 140, 40),
            Outline("\"use\":\"garage\"", 200, 10, 204, 14),
            Outline("\"status\":\"vacant\"", 300, 10, 310, 20),
        ];
        Ftth(sites, "--settings", settings);

        Assert.Equal([1, 1], Homes());
    }

    [Fact]
    public void Ftth_TotalHomes_ScalesOnlyTheEstimatesBySize()
    {
        Ftth(MixedTown, "--total-homes", "42");

        Assert.Equal([10, 1, 1, 10, 20], Homes());
        Assert.Equal(
            ["stated", "estimated", "estimated", "scaled", "scaled"],
            Premises().Select(site => Text(site, "demand_source"))
        );

        Geonet("ftth", "--from", Out).Succeeds();
        Assert.Equal(42, (int)Summary()["homes_passed"]!);
    }

    [Fact]
    public void Ftth_TotalBelowWhatIsStated_IsRefused() =>
        Design("ftth", MainStreet, MixedTown, [.. Hub, "--total-homes", "9"])
            .Fails(2, "--total-homes is 9", "10 already");

    [Fact]
    public void Scale_AnyEstimates_MeetTheTotalAndKeepTheirOrder() =>
        Gen.Select(Gen.Double[0.1, 50].Array[1, 30], Gen.Int[0, 2000])
            .Cases(300, test =>
            {
                var (weights, total) = test;
                List<DemandCount> counts =
                [
                    .. weights.Select(weight => new DemandCount(1, DemandSource.Estimated) { Weight = weight }),
                    new(5, DemandSource.Stated),
                ];

                KnownTotal.Scale(counts, total + 5, "total", new Findings());

                Assert.Equal(total + 5, counts.Sum(count => count.Count));
                Assert.Equal(5, counts[^1].Count);
                int[] byWeight =
                [
                    .. counts
                        .SkipLast(1)
                        .OrderBy(count => count.Weight)
                        .ThenBy(count => count.Count)
                        .Select(count => count.Count),
                ];
                Assert.Equal(byWeight.Order(), byWeight);
                Assert.True(total < weights.Length || byWeight[0] >= 1);
            });

    [Fact]
    public void Ftth_SummaryAndReport_TellWhatIsEstimatedAndIllustrative()
    {
        var run = Ftth(MixedTown, "--trench-cost", "55");

        var demand = Summary()["demand"]!;
        Assert.Equal(30, (int)demand["total"]!);
        Assert.Equal(10, (int)demand["by_source"]!["stated"]!);
        Assert.Equal(1, (int)demand["of_businesses"]!);
        Assert.Equal(0.6667, (double)demand["estimated_share"]!);

        var prices = Summary()["illustrative_prices"]!.AsArray().Select(key => (string)key!).ToList();
        Assert.Contains("cabinets.cabinet_cost", prices);
        Assert.DoesNotContain("route.trench_cost", prices);

        string firstScreen = File.ReadAllText(Path.Combine(Out, "report.html")).Split("</header>")[0];
        Assert.All([firstScreen, run.Output], text =>
            Assert.Contains("67% of the 30 homes are estimated", text, StringComparison.Ordinal)
        );
        Assert.Contains("cabinets.cabinet_cost", firstScreen, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_LaterPhaseWithBlocksAndObstacles_ChecksAndAddsOnlyTheNewHouse()
    {
        string[] first = [.. Enumerable.Repeat(Point(100, 20, ""), 12), .. MixedTown[1..]];
        string avoid = Collection("avoid.geojson", Street("\"factor\":3", 150, -5, 180, -5, 180, 5, 150, 5, 150, -5));
        Ftth(first, "--avoid", avoid);
        Directory.Move(Out, At("first"));

        Ftth([.. first, House("New", 600, 20)], "--avoid", avoid, "--existing", At("first"));

        Assert.Equal([12, 1, 1, 6, 12, 1], Homes());
        Assert.InRange(Kilometres("trenches", "dig"), 0, 0.1);
        Geonet("check", Out).Succeeds();
    }

    private static string[] Hub => ["--hub", "10,0"];

    private static string[] MixedTown =>
        [
            Outline("\"building\":\"apartments\",\"building:flats\":10", 100, 10, 120, 30),
            Outline("\"building\":\"house\"", 200, 10, 210, 20),
            Outline("\"building\":\"school\"", 300, 10, 340, 40),
            Outline("\"building\":\"apartments\"", 400, 10, 415, 30),
            Outline("\"building\":\"apartments\"", 500, 10, 530, 30),
        ];

    private static string Point(double east, double north, string properties) =>
        Feature(properties, "Point", Position(Km(east / 1000, north / 1000)));

    private Outcome Ftth(string[] sites, params string[] flags) =>
        Design("ftth", MainStreet, sites, [.. Hub, .. flags]).Succeeds();

    private List<JsonNode> Premises() => Layer("sites").FindAll(site => Text(site, "role") == "demand");

    private IEnumerable<int> Homes() => Premises().Select(site => (int)site["homes"]!);
}
