using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

public class OsmTests : ReaderTest
{
    private const string Corners = """
        <node id="1" lon="10" lat="50"/><node id="2" lon="11" lat="50"/>
        <node id="3" lon="11" lat="51"/><node id="4" lon="10" lat="51"/>
        """;

    private const string Outline = """<nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/>""";
    private const string Ends = """<nd ref="1"/><nd ref="2"/>""";
    private const string Street = """<tag k="highway" v="residential"/>""";
    private const string House = """<tag k="building" v="house"/>""";
    private const string Multipolygon = """<tag k="type" v="multipolygon"/><tag k="building" v="yes"/>""";

    [Fact]
    public void Buildings_AddressNodes_ComeAsAddressPointsWithAllTheirTags()
    {
        string path = Xml(
            $"""
            {Corners}<way id="1">{Outline}{House}</way>
            <node id="5" lon="10.5" lat="50.5"><tag k="addr:housenumber" v="4"/><tag k="shop" v="bakery"/></node>
            <node id="6" lon="10.5" lat="50.5"><tag k="addr:flats" v="1-6"/></node>
            <node id="7" lon="10.5" lat="50.5"><tag k="addr:unit" v="B"/></node>
            <node id="8" lon="10.5" lat="50.5"><tag k="building:flats" v="3"/></node>
            <node id="9" lon="10.5" lat="50.5"><tag k="addr:housenumber" v="5"/>{House}</node>
            <node id="10" lon="10.5" lat="50.5"><tag k="amenity" v="bench"/></node>
            """
        );
        var buildings = ReadSites(path);
        Assert.Equal(["n9", "w1"], Texts(buildings, "osm_id"));
        Assert.Equal(["n5", "n6", "n7", "n8"], Texts(buildings.AddressPoints!, "osm_id"));
        Assert.Equal("bakery", buildings.AddressPoints!.Features[0]["shop"]);
    }

    [Theory]
    [InlineData(Outline + House, Outline + House)]
    [InlineData(Outline + House, Outline)]
    [InlineData(Outline, Outline + House)]
    [InlineData(House, Outline)]
    [InlineData(Outline, House)]
    public void Buildings_WayListedTwice_CountsOnce(string first, string second)
    {
        string path = Xml($"""<way id="1">{first}</way>{Corners}<way id="1">{second}</way>{Corners}""");
        Assert.Equal(["Ring 10,50 11,50 11,51 10,51 10,50"], Shapes(ReadSites(path)));
    }

    [Fact]
    public void Buildings_NodesAndRelationsListedTwice_CountOnce()
    {
        string once = $"""
            {Corners}<node id="5" lon="9" lat="50">{House}</node>
            <node id="6" lon="9" lat="50"><tag k="addr:housenumber" v="4"/></node>
            <way id="1">{Outline}</way>
            <relation id="1"><member type="way" ref="1" role="outer"/>{Multipolygon}</relation>
            """;
        var buildings = ReadSites(Xml(once + once));
        Assert.Equal(["n5", "r1"], Texts(buildings, "osm_id"));
        Assert.Single(buildings.AddressPoints!.Features);
    }

    [Fact]
    public void Buildings_WayThatIsAlsoAnOuterRing_CountsOnceAndLendsItsTags()
    {
        string path = Xml(
            $"""
            {Corners}<way id="1">{Outline}{House}<tag k="building:flats" v="6"/></way>
            <way id="2"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/>{House}</way>
            <relation id="7">
              <member type="way" ref="1" role="outer"/><member type="way" ref="2" role="inner"/>{Multipolygon}
            </relation>
            """
        );
        var buildings = ReadSites(path);
        Assert.Equal(["w2", "r7"], Texts(buildings, "osm_id"));
        Assert.Equal("house", buildings.Features[1]["building"]);
        Assert.Equal("6", buildings.Features[1]["building:flats"]);
    }

    [Fact]
    public void Roads_SeveralVersionsInAnyOrder_TakeTheHighest()
    {
        string path = Xml(
            $"""
            <node id="1" version="3" lon="12" lat="50"/><node id="1" version="1" lon="10" lat="50"/>
            <node id="2" version="1" lon="11" lat="50"/>
            <way id="1" version="1">{Ends}{Street}</way>
            <way id="2" version="2">{Ends}<tag k="railway" v="rail"/></way><way id="2" version="1">{Ends}{Street}</way>
            <way id="3" version="1">{Ends}{Street}</way><way id="3" version="2" visible="false"/>
            <way id="4" version="1" action="delete">{Ends}{Street}</way>
            """
        );
        Assert.Equal(["Line 12,50 11,50"], Shapes(ReadRoads(path)));
    }

    [Theory]
    [InlineData("t.osc", "<osmChange version='0.6'><create/></osmChange>")]
    [InlineData("t.osm", "<osm><action type='modify'><old><way id='1'/></old></action></osm>")]
    public void Read_ChangeFile_IsRefusedAsSuch(string name, string xml) =>
        Assert.Contains("lists changes", Refusal(Write(name, xml)));

    [Theory]
    [InlineData(
        """
            <osm><way id="1"><nd ref="1" lon="10" lat="50"/><nd lon="11" lat="50"/><nd ref="3"/>
            <nd ref="4" lon="12" lat="50"/><nd ref="5" lon="13" lat="50"/><tag k="highway" v="primary"/></way></osm>
            """
    )]
    [InlineData(
        """
            {"elements":[{"type":"way","id":1,"tags":{"highway":"primary"},"geometry":
            [{"lon":10,"lat":50},{"lon":11,"lat":50},null,{"lon":12,"lat":50},{"lon":13,"lat":50}]}]}
            """
    )]
    [InlineData(
        """
            {"version":0.6,"elements":[{"type":"way","id":1,"nodes":[1,2,3,4,5],"tags":{"highway":"primary"}},
            {"type":"node","id":1,"lon":10,"lat":50},{"type":"node","id":2,"lon":11,"lat":50},{"type":"count","id":0},
            {"type":"node","id":5,"lon":13,"lat":50},{"type":"node","id":4,"lon":12,"lat":50}]}
            """
    )]
    [InlineData(
        """
            [{"type":"way","id":1,"nodes":[1,2,3,4,5],"tags":{"highway":"primary"},"geometry":
            [{"lon":10,"lat":50},{"lon":11,"lat":50},{},{"lon":12,"lat":50},{"lon":13,"lat":50}]}]
            """
    )]
    public void Roads_OverpassWithAMissingPoint_AreBrokenThere(string answer)
    {
        var roads = ReadRoads(Write("interpreter", answer));
        Assert.Equal(["Line 10,50 11,50|Line 12,50 13,50"], Shapes(roads));
        Assert.Equal(1L, roads.Features[0]["osm_id"]);
        Assert.Contains("lack nodes", roads.Warnings.Single());
    }

    [Theory]
    [InlineData(
        """
            <osm><relation id="1"><bounds minlon="10" minlat="50" maxlon="11" maxlat="51"/>
            <member type="way" ref="1" role="outer"><nd lon="10" lat="50"/><nd lon="11" lat="50"/></member>
            <member type="way" ref="2" role="outer"><nd lon="10" lat="50"/><nd lon="11" lat="51"/></member>
            <member type="node" ref="2" role="label" lon="9" lat="9"/>
            <member type="way" ref="3" role="outer"><nd lon="11" lat="50"/><nd lon="11" lat="51"/></member>
            <tag k="type" v="multipolygon"/><tag k="building" v="yes"/></relation></osm>
            """
    )]
    [InlineData(
        """
            {"elements":[{"type":"relation","id":1,"tags":{"type":"multipolygon","building":"yes"},"members":[
            {"type":"way","ref":1,"role":"outer","geometry":[{"lon":10,"lat":50},{"lon":11,"lat":50}]},
            {"type":"way","ref":2,"role":"outer","geometry":[{"lon":10,"lat":50},{"lon":11,"lat":51}]},
            {"type":"way","ref":3,"role":"outer","geometry":[{"lon":11,"lat":50},{"lon":11,"lat":51}]}]}]}
            """
    )]
    public void Buildings_MembersWithTheirGeometry_JoinIntoARing(string answer) =>
        Assert.Equal(["Ring 11,50 11,51 10,50 11,50"], Shapes(ReadSites(Write("export", answer))));

    [Theory]
    [InlineData(
        """
            <osm><node id="1" lon="9" lat="9"/>
            <way id="1"><center lon="10" lat="50"/><nd ref="1"/><nd ref="2"/><tag k="building" v="yes"/></way>
            <relation id="1"><bounds minlon="10" minlat="50" maxlon="12" maxlat="52"/>
            <tag k="type" v="multipolygon"/><tag k="building" v="yes"/></relation></osm>
            """
    )]
    [InlineData(
        """
            {"elements":[{"type":"way","id":1,"center":{"lon":10,"lat":50},"tags":{"building":"yes"}},
            {"type":"relation","id":1,"center":{"lon":11,"lat":51},"members":[{"type":"way","ref":5,"role":"outer"}],
            "tags":{"type":"multipolygon","building":"yes"}}]}
            """
    )]
    public void Buildings_OnlyCentres_StandThere(string answer)
    {
        var buildings = ReadSites(Write("export.txt", answer));
        Assert.Equal(["Point 10,50", "Point 11,51"], Shapes(buildings));
        Assert.Contains("no outline for 2 objects", buildings.Notes[^1]);
        Assert.Empty(buildings.Warnings);
    }

    [Fact]
    public void Buildings_CourtyardWithoutItsOutline_IsNoBuilding()
    {
        string members = """<member type="way" ref="9" role="outer"/><member type="way" ref="1" role="inner"/>""";
        string path = Xml(
            $"""{Corners}<way id="1">{Outline}</way><relation id="1">{members}{Multipolygon}</relation>"""
        );
        Assert.NotNull(ReadSites(path).Features.Single().Fault);
    }

    [Fact]
    public void Buildings_RingOfManyWays_IsJoined()
    {
        const int Count = 20_000;
        static string Corner(int i)
        {
            var (sin, cos) = Math.SinCos(Math.Tau * (i % Count) / Count);
            return FormattableString.Invariant($"<nd lon='{cos}' lat='{sin}'/>");
        }

        var members = Enumerable
            .Range(0, Count)
            .Select(i => $"<member type='way' ref='{i}'>{Corner(i)}{Corner(i + 1)}</member>");
        string path = Xml($"<relation id='1'>{string.Concat(members)}{Multipolygon}</relation>");
        Part ring = ReadSites(path).Features.Single().Parts.Single();
        Assert.Equal(Count + 1, ring.Points.Length);
    }

    [Theory]
    [InlineData("<remark> runtime error: Query timed out after 26 seconds. </remark>", 1)]
    [InlineData("<error>Query timed out</error>", 1)]
    [InlineData("<remark>runtime remark: Timeout is 180 and maxsize is 536870912.</remark>", 0)]
    public void Roads_RemarkAfterTheData_WarnsIfItIsAnError(string remark, int count)
    {
        var warnings = ReadRoads(Xml($"""{Corners}<way id="1">{Ends}{Street}</way>{remark}""")).Warnings;
        Assert.Equal(count, warnings.Count);
        Assert.All(warnings, warning => Assert.Matches("incomplete.*timed out", warning));
    }

    [Fact]
    public void Roads_QueryThatFailedBeforeAnyData_IsRefusedWithItsRemark()
    {
        string path = Write("r.json", """{"elements":[],"remark":"runtime error: Query run out of memory"}""");
        Assert.Matches("incomplete.*out of memory", Refusal(path));
    }

    private string Xml(string objects) => Write("t.osm", $"<osm version='0.6'>{objects}</osm>");
}
