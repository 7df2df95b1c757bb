using System.Text;

namespace GeoNetDesign.Tests.Gis;

public class KmlTests : ReaderTest
{
    private const string Point = "<Point><coordinates>10,50,0</coordinates></Point>";
    private const string Line = "<LineString><coordinates>10,50 11,51</coordinates></LineString>";
    private const string Link =
        "<NetworkLink><Link><href>https://me:secret@maps.example/a.kml?key=secret</href></Link></NetworkLink>";

    [Theory]
    [InlineData("10,50,0 11,51,0")]
    [InlineData("\n\t10,50\n\t11,51\n")]
    [InlineData("10, 50, 0 11, 51, 0")]
    [InlineData("10 ,50 11 ,51")]
    [InlineData("10,50, 11,51,")]
    [InlineData("10, 50,\n11, 51")]
    [InlineData("10 50 3\n11 51 4")]
    [InlineData("10,50,0,11,51,0")]
    public void Coordinates_Sloppy_AreRead(string text) =>
        Assert.Equal(["Line 10,50 11,51"], Shapes(ReadRoads(Kml(Placemark(Line.Replace("10,50 11,51", text))))));

    [Theory]
    [InlineData("10,5,50,1")]
    [InlineData("10,50,11,51,12,52")]
    [InlineData("ten,fifty")]
    public void Coordinates_InDoubt_SpoilOnlyTheirPlacemark(string text)
    {
        var layer = ReadRoads(Kml(Placemark(Line.Replace("10,50 11,51", text)) + Placemark(Line)));
        Assert.Equal(["", "Line 10,50 11,51"], Shapes(layer));
        Assert.NotNull(layer.Features[0].Fault);
    }

    [Theory]
    [InlineData(
        $"<MultiGeometry>{Point}<MultiGeometry>{Line}</MultiGeometry></MultiGeometry>",
        "Point 10,50|Line 10,50 11,51"
    )]
    [InlineData($"<LookAt><longitude>1</longitude><latitude>2</latitude></LookAt>{Point}", "Point 10,50")]
    [InlineData("<Model><Location><longitude>1</longitude><latitude>2</latitude></Location></Model>", "Point 1,2")]
    [InlineData("<gx:Track><gx:coord>1 2 0</gx:coord><gx:coord/><gx:coord>3 4 0</gx:coord></gx:Track>", "Line 1,2 3,4")]
    [InlineData(
        """
            <Polygon>
            <innerBoundaryIs><LinearRing><coordinates>2,1 3,1 3,2 2,1</coordinates></LinearRing></innerBoundaryIs>
            <outerBoundaryIs><LinearRing><coordinates>0,0 4,0 4,4 0,0</coordinates></LinearRing></outerBoundaryIs>
            </Polygon>
            """,
        "Ring 0,0 4,0 4,4 0,0|Ring 2,1 3,1 3,2 2,1"
    )]
    public void Geometry_EachKind_IsRead(string geometry, string shape) =>
        Assert.Equal([shape], Shapes(ReadSites(Kml(Placemark(geometry)))));

    [Fact]
    public void Fields_OwnAndExtended_AreRead()
    {
        string path = Kml(
            $"""
            <Schema id="s"><SimpleField name="gbps" type="double"/><SimpleField name="zip" type="string"/></Schema>
            <Placemark><name> A &amp; B </name><description><![CDATA[<b>new</b>]]></description><ExtendedData>
              <Data name="homes"><displayName>Homes</displayName><value>4</value></Data>
              <Data name="name"><value>Other</value></Data>
              <SchemaData><SimpleData name="gbps">1.250</SimpleData><SimpleData name="zip">007</SimpleData></SchemaData>
            </ExtendedData>{Point}</Placemark>
            """
        );
        Assert.Equal(
            [
                new("name", "A & B"),
                new("description", "<b>new</b>"),
                new("homes", "4"),
                new("name_2", "Other"),
                new("gbps", 1.25),
                new("zip", "007"),
            ],
            ReadSites(path).Features[0].Values
        );
    }

    [Fact]
    public void Fields_TableInTheDescription_AreRead()
    {
        string rows = "<tr><td>A</td></tr><tr bgcolor='#fff'>\n<td>HOMES</td>\n<td>12</td></tr>";
        string path = Kml(Placemark($"<description><![CDATA[<table>{rows}</table>]]></description>{Point}"));
        Assert.Equal(["12"], Texts(ReadSites(path), "HOMES"));
    }

    [Fact]
    public void Folders_Nested_AreOneLayerAndEachCanBeChosen()
    {
        string path = Kml(
            $"""
            <name>Plan</name>{Placemark(Point)}
            <Folder><name>North</name><Folder>{Placemark(Line)}<name>Roads</name></Folder>{Placemark(Point)}</Folder>
            <Folder/><Document><name>Town</name>{Placemark(Point)}</Document>
            """
        );
        Assert.Equal(["", "Roads", "North", "Town"], Texts(ReadSites(path), "folder"));
        Assert.Equal(4, ReadRoads(path).Features.Count);
        Assert.Equal(["Roads"], Texts(ReadRoads(path, "roads"), "folder"));
        Assert.Equal(["Roads", "North"], Texts(ReadRoads(path, "North"), "folder"));
        Assert.Equal(["Town"], Texts(ReadSites(path, "town"), "folder"));
    }

    [Theory]
    [InlineData("\n<?xml version='1.0'?><kml xmlns='http://earth.google.com/kml/2.0'>", "", "</kml>")]
    [InlineData("<k:kml xmlns:k='http://www.opengis.net/kml/2.2' xsi:schemaLocation='x'>", "k:", "</k:kml>")]
    [InlineData("<!DOCTYPE kml SYSTEM 'absent.dtd'><kml>", "", "</kml>")]
    [InlineData("<Document>", "", "</Document>")]
    public void Read_AnyNamespaceOrRoot_GivesThePlacemark(string start, string prefix, string end)
    {
        string placemark = Placemark(Point).Replace("<", "<" + prefix).Replace($"<{prefix}/", "</" + prefix);
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(Write("s.kml", start + placemark + end))));
    }

    [Theory]
    [InlineData("ISO-8859-1", 0)]
    [InlineData("UTF-8", 1)]
    public void Read_WesternText_IsDecodedWithAWarningIfUndeclared(string declared, int warningCount)
    {
        string kml =
            $"<?xml version='1.0' encoding='{declared}'?><kml>{Placemark("<name>Québec</name>" + Point)}</kml>";
        var layer = ReadSites(Write("s.kml", Encoding.Latin1.GetBytes(kml)));
        Assert.Equal(["Québec"], Texts(layer, "name"));
        Assert.Equal(warningCount, layer.Warnings.Count);
    }

    [Fact]
    public void Kmz_SeveralDocuments_AreOneLayer()
    {
        byte[] Document(string content) => Encoding.UTF8.GetBytes($"<kml><Document>{content}</Document></kml>");
        byte[] zip = Files.Zip(
            ("doc.kml", Document("<NetworkLink><Link><href>files/the%20roads.kml</href></Link></NetworkLink>")),
            ("files/the roads.kml", Document(Placemark(Line))),
            ("files/homes.KML", Document(Placemark(Point))),
            ("files/icon.png", [1])
        );
        var layer = ReadRoads(Write("plan.kmz", zip));
        Assert.Equal(["homes", "the roads"], Texts(layer, "folder"));
        Assert.Equal([At("plan.kmz")], layer.Files);
        Assert.Empty(layer.Warnings);
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(At("plan.kmz"), "homes")));
    }

    [Fact]
    public void Read_NetworkLinks_AreNamedWithoutTheirSecrets()
    {
        const string Named = "1 network link (https://maps.example/a.kml)";
        Assert.Contains("no placemarks, only " + Named, Refusal(Kml(Link)));
        Assert.Contains(Named, ReadSites(Kml(Link + Placemark(Point))).Warnings.Single());
    }

    [Fact]
    public void Read_OnlyAnImage_SaysSo() => Assert.Contains("only images", Refusal(Kml("<GroundOverlay/>")));

    [Theory]
    [InlineData($"<kml><Document><Placemark>{Point}</Placemark>")]
    [InlineData($"<!DOCTYPE kml [<!ENTITY a 'b'>]><kml><Placemark><name>&a;</name>{Point}</Placemark></kml>")]
    public void Read_CutShortOrNeedingADtd_IsRefused(string kml) =>
        Assert.Contains("not valid XML", Refusal(Write("s.kml", kml)));

    private static string Placemark(string content) => $"<Placemark>{content}</Placemark>";

    private string Kml(string content) => Write("town.kml", $"<kml><Document>{content}</Document></kml>");
}
