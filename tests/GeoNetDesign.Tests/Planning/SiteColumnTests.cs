using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

/// <summary>Which columns name and count the sites, what a bad record does, and inputs in several files.</summary>
public class SiteColumnTests : Scratch
{
    private static readonly string[] MainStreet = [Street(0, 0, 1000, 0)];

    [Theory]
    [InlineData("osm_id,code,fclass", "700#,1500,building", "7001", "")]
    [InlineData("code,objectid", "1500,#", "1", "")]
    [InlineData("osm_id,osm_way_id,building", ",1#,house", "11", "")]
    [InlineData("location_id,address_primary,city,unit_count", "90#,# Mill Lane,Town,1", "901", "1 Mill Lane")]
    [InlineData("location_i,address_pr,city,unit_count", "90#,# Mill Lane,Town,1", "901", "1 Mill Lane")]
    [InlineData("NUMBER,STREET,UNIT,CITY,ID,HASH", "#,Mill Lane,,Town,,ab#", "ab1", "1 Mill Lane")]
    [InlineData("town,address", "Town #,1 High Street", "S1", "Town 1")]
    [InlineData("city,address", "Town,# High Street", "S1", "1 High Street")]
    [InlineData("id,names,sources", "x#,{'primary': 'Hall #'},[]", "x1", "Hall 1")]
    public void Ftth_IdAndName_ComeFromColumnsThatFit(string header, string row, string id, string name)
    {
        Ftth(Table(header, [.. "123".Select(digit => row.Replace('#', digit))])).Succeeds();

        Assert.Equal(id, Text(Premises()[0], "id"));
        Assert.Equal(name, Text(Premises()[0], "name"));
    }

    [Fact]
    public void Ftth_Fabric_CountsUnitsAndLeavesOutWhatIsNotServiceable()
    {
        var run = Ftth(
                Table("location_id,unit_count,bsl_flag,building_type_code", "1,24,TRUE,R", "2,3,TRUE,B", "3,1,FALSE,E")
            )
            .Succeeds();

        Assert.Equal([24, 3], Homes());
        Assert.Equal(["homes", "business"], Premises().Select(site => Text(site, "counted_as")));
        Assert.Contains("1 not serviceable", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("apartments", "yes")]
    [InlineData("units", "500")]
    [InlineData("demand", "high")]
    [InlineData("hub", "yes")]
    [InlineData("city", "Town")]
    public void Ftth_StrayTag_TakesOverNothing(string tag, string value)
    {
        Ftth(Table($"osm_id,building,{tag}", "1,house,", "2,house,", $"3,house,{value}")).Succeeds();

        Assert.Equal([1, 1, 1], Homes());
        Assert.All(Premises(), site => Assert.Equal("", Text(site, "name")));
    }

    [Fact]
    public void Ftth_OwnColumnAddedToOsmBuildings_CountsThoughFewHaveIt()
    {
        Ftth(Table("osm_id,building,homes", "1,house,", "2,house,", "3,house,9")).Succeeds();

        Assert.Equal([1, 1, 9], Homes());
    }

    [Fact]
    public void Ftth_UsualNameWithOtherValues_IsPassedOver()
    {
        var run = Ftth(Table("units,flats", "metres,2", "metres,3")).Succeeds();

        Assert.Equal([2, 3], Homes());
        Assert.Contains("units is 'metres'", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("NA", false)]
    [InlineData("#N/A", false)]
    [InlineData("about ten", true)]
    [InlineData("-9999", true)]
    public void Ftth_OneBadCount_IsTakenAsEmpty(string value, bool isWarnedOf)
    {
        var run = Ftth(Table("homes", "2", value, "3")).Succeeds();

        Assert.Equal([2, 1, 3], Homes());
        Assert.Equal(isWarnedOf, Regex.IsMatch(run.Error, $"warning: .*row 3: homes is '?{value}"));
    }

    [Theory]
    [InlineData("floor_area", "-5")]
    [InlineData("floor_area", "1e15")]
    [InlineData("levels", "many")]
    public void Ftth_BadSize_IsTakenAsEmpty(string field, string value)
    {
        var run = Ftth(Table(field, value)).Succeeds();

        Assert.Equal([1], Homes());
        Assert.Matches($"warning: .*row 2: {field} is '?{value}", run.Error);
    }

    [Fact]
    public void Ftth_MostCountsBad_IsRefused() =>
        Ftth(Table("homes", "many", "few", "3")).Fails(2, "row 2: homes is 'many'");

    [Fact]
    public void Ftth_UnservedSite_IsNamedWithItsRecord()
    {
        string sites = Write(
            "sites.csv",
            "lon,lat,number,street,city\n10.001,0.0001,1,Mill Lane,Town\n0,0,9,Mill Lane,Town"
        );

        Assert.Matches("warning: 9 Mill Lane is not served.*row 3", Ftth(sites).Succeeds().Error);
    }

    [Fact]
    public void Ftth_RoadsAndHomesInOneLayer_TakesOnlyTheHomesAsSites()
    {
        string roundabout = Street(1000, 0, 1020, 0, 1020, 20, 1000, 20, 1000, 0);
        string town = Collection(
            "town.geojson",
            [.. MainStreet, roundabout, House("A", 100, 20), Outline("", 200, 10, 210, 20)]
        );

        Assert.Contains(
            "left out 2 features (1, 2) from the sites",
            Ftth(town).Succeeds().Error,
            StringComparison.Ordinal
        );
        Assert.Equal([1, 1], Homes());
    }

    [Theory]
    [InlineData("bandwidth_", 30, "may have cut that off")]
    [InlineData("demand", 40000, "go up to 40,000 Gbps")]
    public void Inspect_DoubtfulUnit_GetsAWarning(string field, int largest, string told)
    {
        var warnings = Geonet("inspect", Table(field, "10", "20", $"{largest}"), "--json").Json["warnings"]!.AsArray();

        Assert.Contains(told, (string)Assert.Single(warnings)!, StringComparison.Ordinal);
    }

    [Fact]
    public void Ftth_TooManyAttributes_IsRefusedBeforeTheRoadsAreRead()
    {
        string attributes = string.Join(',', Enumerable.Range(0, 1901).Select(n => $"\"a{n}\":1"));
        string sites = Collection("sites.geojson", House("A", 100, 20, attributes));

        Geonet("ftth", "--roads", Write("roads.shp", "unread"), "--sites", sites, "--out", Out)
            .Fails(2, "sites.geojson", "1,902 attributes");
    }

    [Fact]
    public void Backbone_SeveralFiles_EachIsReadByItsOwnColumnsAndRecalled()
    {
        string moreRoads = Collection(
            "more.geojson",
            Road("\"class\":1", 10, 0, 20, 0),
            Road("\"class\":2", 0, 0, 0, 5)
        );
        string moreSites = Write("more.csv", $"place,mbps,x,y\nFar,2500,{Km(20, 0).X:R},0");
        string[] flags = ["--roads", moreRoads, "--sites", moreSites, "--hub", "Hub", "--roads-where", "class=1"];
        var run = Backbone([Road(0, 0, 10, 0)], [Town("Hub", 0, 0), Town("Near", 10, 0, "\"gbps\":4")], flags)
            .Succeeds();

        Assert.Contains("so --roads-where does not apply to it", run.Error, StringComparison.Ordinal);
        Geonet("backbone", "--from", Out, "--keep-inputs").Succeeds();
        File.Delete(moreRoads);
        Geonet("backbone", "--from", Out).Succeeds();
        Assert.Equal(20, Kilometres("trenches"), tolerance: 0.05);
        Assert.Equal(4, (double)Site("Near")["gbps"]!);
        Assert.Equal(2.5, (double)Site("Far")["gbps"]!);
    }

    [Fact]
    public void Ftth_OverlappingDownloads_CountEachRecordOnce()
    {
        string north = Collection("north.geojson", House("A", 100, 20, "\"id\":1"), House("B", 200, 20, "\"id\":2"));
        string south = Collection("south.geojson", House("B", 200, 20, "\"id\":2"), House("C", 300, -20, "\"id\":3"));
        Ftth(north, "--sites", south).Succeeds();

        Assert.Equal([1, 1, 1], Homes());
    }

    [Fact]
    public void Ftth_PlantRecordWithoutGeometry_IsLeftOutWithAWarning()
    {
        string ducts = Collection(
            "ducts.geojson",
            Street(0, 0, 100, 0),
            """{"type":"Feature","properties":{},"geometry":null}"""
        );
        var run = Ftth(Collection("sites.geojson", House("A", 200, 20, "\"homes\":20")), "--existing", ducts)
            .Succeeds();

        Assert.Contains("ducts.geojson, feature 2 is left out", run.Error, StringComparison.Ordinal);
        Assert.Equal(0.1, Kilometres("trenches", "existing"), tolerance: 0.001);
    }

    [Fact]
    public void Ftth_ClosedLineToAvoid_CostsAsThePolygon()
    {
        string sites = Collection("sites.geojson", House("A", 500, 20, "\"homes\":20"));
        double CostWith(string obstacle)
        {
            Ftth(sites, "--avoid", Collection("avoid.geojson", obstacle)).Succeeds();
            return Layer("trenches").Sum(trench => (double)trench["cost"]!);
        }

        double ofLine = CostWith(Street("\"factor\":10", 100, -50, 300, -50, 300, 50, 100, 50, 100, -50));

        Assert.Equal(CostWith(Outline("\"factor\":10", 100, -50, 300, 50)), ofLine);
        Assert.Equal(40 * (300 + 10 * 200 + 10), ofLine, tolerance: 50);
    }

    /// <summary>A row every hundred metres along the street.</summary>
    private string Table(string header, params string[] rows)
    {
        var placed = rows.Select((row, i) => FormattableString.Invariant($"{10.001 + 0.001 * i:0.000},0.0001,{row}"));
        return Write("sites.csv", string.Join('\n', placed.Prepend($"lon,lat,{header}")));
    }

    private Outcome Ftth(string sites, params string[] flags) =>
        Geonet([
            "ftth",
            "--roads",
            Collection("roads.geojson", MainStreet),
            "--sites",
            sites,
            "--hub",
            "10,0",
            "--out",
            Out,
            .. flags,
        ]);

    private List<JsonNode> Premises() => Layer("sites").FindAll(site => Text(site, "role") == "demand");

    private IEnumerable<int> Homes() => Premises().Select(site => (int)site["homes"]!);
}
