using static GeoNetDesign.Tests.Support.Towns;

namespace GeoNetDesign.Tests.Planning;

/// <summary>What the columns of common sources say of a line.</summary>
public class RoadConventionTests : Scratch
{
    private const string Osm = """ "osm_id":1, "highway":"residential" """;
    private const string Overture = """ "subtype":"road", "class":"residential" """;
    private const string Tiger = """ "MTFCC":"S1400" """;
    private const string OsRoad = """ "road_function":"Local Road", "form_of_way":"Single Carriageway" """;

    [Theory]
    [InlineData(Osm, """ "osm_id":2, "highway":"footway" """, false)]
    [InlineData(Osm, """ "osm_id":2, "railway":"rail" """, false)]
    [InlineData(Osm, """ "name":"drawn in" """, true)]
    [InlineData(Osm, """ "highway":"['residential', 'tertiary']" """, true)]
    [InlineData(Osm, """ "highway":["steps", "service"] """, true)]
    [InlineData(Osm, """ "highway":"(2:footway,steps)" """, false)]
    [InlineData(Osm, """ "highway":"service", "access":"no" """, false)]
    [InlineData(Osm, """ "highway":"service", "access":"no", "bus":"yes" """, true)]
    [InlineData(Osm, """ "highway":"service", "access":"private" """, true)]
    [InlineData(Osm, """ "highway":"service", "other_tags":"\"military\"=>\"yes\"" """, false)]
    [InlineData(""" "tags":{"highway":"primary"} """, """ "tags":{"highway":"path"} """, false)]
    [InlineData(""" "tags":"{'highway': 'primary'}" """, """ "tags":"{'route': 'ferry'}" """, false)]
    [InlineData(""" "tags.highway":"primary" """, """ "tags.highway":"path" """, false)]
    [InlineData(""" "osm_id":1, "fclass":"track_grade2" """, """ "fclass":"cycleway" """, false)]
    [InlineData(""" "osm_id":1, "fclass":"primary" """, """ "fclass":"unknown" """, true)]
    [InlineData(Overture, """ "subtype":"rail", "class":"tram" """, false)]
    [InlineData(Overture, """ "subtype":"water" """, false)]
    [InlineData(Overture, Overture + """, "road_flags":[{"values":["is_under_construction"]}] """, false)]
    [InlineData(""" "FCLASS":"Residential" """, """ "FCLASS":"Collector" """, true)]
    [InlineData(Overture, """ "subtype":"road", "class":"steps" """, false)]
    [InlineData(Overture, """ "subtype":"road", "class":"unknown" """, true)]
    [InlineData(Overture, Overture + """, "access_restrictions":[{"access_type":"denied","when":null}] """, false)]
    [InlineData(
        Overture,
        Overture + """, "access_restrictions":[{"access_type":"denied","when":{"heading":"backward"}}] """,
        true
    )]
    [InlineData(""" "featurecla":"Road", "type":"Major Highway" """, """ "featurecla":"Ferry" """, false)]
    [InlineData(""" "featurecla":"Road" """, """ "featurecla":"Road", "type":"Ferry, seasonal" """, false)]
    [InlineData(Tiger, """ "MTFCC":"R1011" """, false)]
    [InlineData(Tiger, """ "MTFCC":"H3010" """, false)]
    [InlineData(Tiger, """ "MTFCC":"S1710" """, false)]
    [InlineData(Tiger, """ "MTFCC":"S1740" """, true)]
    [InlineData(OsRoad, """ "road_function":"Restricted Local Access Road", "form_of_way":"Slip Road" """, true)]
    [InlineData(OsRoad, """ "road_function":"Local Road", "form_of_way":"Guided Busway" """, false)]
    [InlineData(""" "TYPE":"Local" """, """ "TYPE":"Ferry Route" """, false)]
    [InlineData(""" "class":"primary" """, """ "class":"local" """, true)]
    [InlineData(""" "highway":"A1" """, """ "highway":"B7" """, true)]
    public void Inspect_SecondLine_IsARoadOnlyIfItsSourceSaysSo(string road, string other, bool isRoad)
    {
        var seen = Inspect(Street(road, 0, 0, 400, 0), Street(other, 0, 0, 0, 100)).Json;

        Assert.Equal(isRoad ? 500 : 400, (double)seen["length_m"]!, tolerance: 1);
    }

    [Theory]
    [InlineData(Osm, Osm, 1)]
    [InlineData(Osm, Osm + """, "location":"underground" """, 2)]
    [InlineData(Osm, Osm + """, "other_tags":"\"level\"=>\"-2\"" """, 2)]
    [InlineData(Osm, Osm + """, "layer":1.0 """, 2)]
    [InlineData(Osm, Osm + """, "bridge":"['no', 'yes']" """, 2)]
    [InlineData(""" "tags":{"highway":"road"} """, """ "tags":{"highway":"road","bridge":"yes"} """, 2)]
    [InlineData(""" "fclass":"road","bridge":"F" """, """ "fclass":"road","bridge":"T" """, 2)]
    [InlineData(Overture, Overture + """, "road_flags":[{"values":["is_link"]}] """, 1)]
    [InlineData(Overture, Overture + """, "road_flags":[{"values":["is_bridge"],"between":[0.4,0.6]}] """, 2)]
    [InlineData(Overture, Overture + """, "level_rules":[{"value":-1}] """, 2)]
    [InlineData(Overture, Overture + """, "connectors":[{"connector_id":"a","at":0}] """, 2)]
    [InlineData(OsRoad, OsRoad + """, "road_structure":"Road In Tunnel" """, 2)]
    [InlineData(OsRoad, OsRoad + """, "start_node":"n1" """, 2)]
    [InlineData(""" "STRUCTTYPE":"None" """, """ "STRUCTTYPE":"Bridge covered" """, 2)]
    [InlineData(""" "layer":0 """, """ "layer":1 """, 2)]
    [InlineData(""" "Layer":"1" """, """ "Layer":"2" """, 1)]
    [InlineData(""" "Layer":"0","EntityHandle":"2F" """, """ "Layer":"1","EntityHandle":"30" """, 1)]
    public void Inspect_LinesThatCross_JoinOnlyAtOneLevel(string first, string second, int pieces)
    {
        var seen = Inspect(Street(first, 0, 0, 400, 0), Street(second, 200, -200, 200, 200)).Json;

        Assert.Equal(pieces, (int)seen["components"]!);
    }

    [Fact]
    public void Inspect_OsmWaysThatShareNoNode_StayApartButJoinALineDrawnIn()
    {
        string town = Write(
            "town.osm",
            """
            <osm><node id='1' lon='10' lat='0'/><node id='2' lon='10.004' lat='0'/>
            <node id='3' lon='10.001' lat='-0.001'/><node id='4' lon='10.001' lat='0.001'/>
            <way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='residential'/></way>
            <way id='2'><nd ref='3'/><nd ref='4'/><tag k='highway' v='service'/></way></osm>
            """
        );
        Assert.Equal(2, (int)Geonet("inspect", town, "--json").Json["components"]!);

        Design("ftth", [Street(300, -50, 300, 900)], [House("Far", 310, 890)], "--roads", town, "--hub", "10,0")
            .Succeeds();
        Assert.Equal(1.19, Kilometres("trenches", "dig"), tolerance: 0.01);
    }

    [Theory]
    [InlineData("F_ZLEV", "T_ZLEV", 1, 2)]
    [InlineData("f_elev", "t_elev", -1, 2)]
    [InlineData("f_elev", "t_elev", 312, 1)]
    [InlineData("F_ZLEV", "T_ZLEV", 0, 1)]
    public void Inspect_EndsAtOneNode_JoinOnlyAtTheSameLevel(string from, string to, int level, int pieces)
    {
        // Heights above the sea are no levels.
        int ground = level > 9 ? level - 1 : 0;
        string Ends(int start, int end) => $"\"{from}\":{start},\"{to}\":{end}";

        var seen = Inspect(
            Street(Ends(ground, ground), 0, 0, 200, 0),
            Street(Ends(ground, ground), 200, 0, 400, 0),
            Street(Ends(ground, level), 200, -200, 200, 0),
            Street(Ends(level, level), 200, 0, 200, 100),
            Street(Ends(level, ground), 200, 100, 200, 200)
        ).Json;

        Assert.Equal(pieces, (int)seen["components"]!);
        Assert.Equal(pieces == 2 ? 0.5 : 1, (double)seen["largest_share"]!, tolerance: 0.01);
    }

    [Theory]
    [InlineData(""" "osmid":"[1, 2]", "highway":"residential", "bridge":"yes", "name":"Mill Lane" """, 12)]
    [InlineData(Overture + """, "road_flags":[{"values":["is_bridge"],"between":[0.1,0.2]}] """, 12)]
    [InlineData(""" "osmid":"1", "highway":"residential", "bridge":"yes", "name":"Mill Lane" """, 112)]
    [InlineData(""" "MTFCC":"S1100" """, 112)]
    public void Ftth_HouseBesideARoad_FrontsItUnlessAllOfItIsABridgeOrMotorway(string nearRoad, double lateral)
    {
        string other = nearRoad.Contains("osmid", StringComparison.Ordinal) ? """ "highway":"residential" """ : "";
        string[] roads = [Street(nearRoad, 0, 0, 600, 0), Street(other, 0, 0, 0, 100, 600, 100)];
        Design("ftth", roads, [House("A", 300, -12, "\"homes\":20")], "--hub", "10,0").Succeeds();

        Assert.Equal(lateral / 1000, Kilometres("trenches", "lateral"), tolerance: 0.001);
    }

    [Theory]
    [InlineData(""" "name":"['Old Road', 'Mill Lane']" """)]
    [InlineData(Overture + """, "names":{"primary":"Mill Lane","common":null} """)]
    [InlineData(Tiger + """, "FULLNAME":"Mill Lane" """)]
    [InlineData(OsRoad + """, "name_1":"Mill Lane" """)]
    public void Ftth_StreetInTheAddress_IsFoundUnderEachSourcesName(string named)
    {
        string[] roads = [Street(0, 0, 600, 0), Street(named, 0, 0, 0, 30, 600, 30)];
        Design("ftth", roads, [House("A", 300, 10, "\"homes\":20,\"addr_stree\":\"Mill Lane\"")], "--hub", "10,0")
            .Succeeds();

        Assert.Equal(0.02, Kilometres("trenches", "lateral"), tolerance: 0.001);
    }

    [Fact]
    public void Ftth_PrivateRoad_IsToldOrAvoided()
    {
        string[] roads =
        [
            Street(Osm, 0, 0, 300, 0, 300, 200, 0, 200),
            Street(Osm + ",\"access\":\"private\"", 0, 0, 0, 200),
        ];
        string[] house = [House("A", 0, 210, "\"homes\":20")];

        var run = Design("ftth", roads, house, "--hub", "10,0").Succeeds();
        Assert.Contains(
            "warning: 200 m of trench lie in roads with private or no access",
            run.Error,
            StringComparison.Ordinal
        );
        Assert.Contains("wayleave", Text(Assert.Single(Layer("problems")), "message"), StringComparison.Ordinal);

        Design(
                "ftth",
                roads,
                house,
                "--hub",
                "10,0",
                "--settings",
                Write("s.toml", "[roads]\nclosed_access = [\"private\"]")
            )
            .Succeeds();
        Assert.Equal(0.8, Kilometres("trenches", "dig"), tolerance: 0.002);
        Assert.Empty(Layer("problems"));
    }

    [Fact]
    public void Inspect_NothingButRailways_FollowsThemWithAWarning()
    {
        var run = Inspect(Street(""" "featurecla":"Railroad" """, 0, 0, 400, 0));

        Assert.Equal(400, (double)run.Json["length_m"]!, tolerance: 1);
        Assert.Contains("holds no road, but lines such as a railway", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("highway=tertiary", 100)]
    [InlineData("highway!=tertiary", 400)]
    public void Inspect_RuleOnAList_TestsEachItem(string rule, double metres)
    {
        string file = Collection(
            "r.geojson",
            Street(Osm, 0, 0, 400, 0),
            Street(""" "highway":"['service', 'tertiary']" """, 0, 0, 0, 100)
        );

        Assert.Equal(
            metres,
            (double)Geonet("inspect", file, "--json", "--roads-where", rule).Json["length_m"]!,
            tolerance: 1
        );
    }

    private Outcome Inspect(params string[] lines) =>
        Geonet("inspect", Collection("roads.geojson", lines), "--json").Succeeds();
}
