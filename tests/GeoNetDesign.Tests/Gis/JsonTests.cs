using System.Text;
using System.Text.Json;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

public class JsonTests : ReaderTest
{
    private const string Point =
        """{"type":"Feature","properties":{"v":NaN},"geometry":{"type":"Point","coordinates":[10,50]}}""";
    private const string OnGrid = """{"attributes":{"n":1},"geometry":{"x":500000,"y":0}}""";

    [Theory]
    [InlineData("""{"x":10,"y":50,"z":3}""", "Point 10,50")]
    [InlineData("""{"x":"NaN","y":"NaN"}""", "")]
    [InlineData("""{"x":null}""", "")]
    [InlineData("null", "")]
    [InlineData("""{"points":[[10,50],[11,51,7]]}""", "Point 10,50|Point 11,51")]
    [InlineData("""{"hasM":true,"paths":[[[10,50,null],[11,50,2]],[]]}""", "Line 10,50 11,50")]
    [InlineData("""{"type":"polygon","rings":[[[10,50],[10,51],[11,50],[10,50]]]}""", "Ring 10,50 10,51 11,50 10,50")]
    public void Esri_EachGeometry_IsRead(string geometry, string shape)
    {
        string feature = $$"""{"attributes":{"NAME":"Main","tags":{"a":[1]} },"geometry":{{geometry}} }""";
        var layer = ReadRoads(Write("r.json", $$"""{"features":[{{feature}}],"spatialReference":{"wkid":4326} }"""));
        Assert.Equal([shape], Shapes(layer));
        Assert.Null(layer.Features[0].Fault);
        Assert.Equal("Main", layer.Features[0]["NAME"]);
        Assert.Equal("""{"a":[1]}""", layer.Features[0]["tags"]);
    }

    [Theory]
    [InlineData("""{"c":[[-1,0],[0,1]]}""", Math.PI, 0, 1)]
    [InlineData("""{"a":[[0,1],[0,0],1,0]}""", Math.PI / 2, 0, 1)]
    [InlineData("""{"a":[[0,1],[0,0],0,1]}""", 1.5 * Math.PI, -1, 1)]
    [InlineData("""{"a":[[1,0],[0,0],0,1,0,1,0.5]}""", 4.8442, -0.5, 0.5)]
    [InlineData("""{"a":[[-1,0],[0,0],0,0,1.5707963,2,0.5]}""", 4.8442, 0, 2)]
    [InlineData("""{"b":[[2,0],[1,1],[2,1]]}""", 2, 0, 0.75)]
    public void Esri_Curve_IsFollowed(string curve, double length, double south, double north)
    {
        var points = ReadRoads(Write("r.json", $$"""{"curvePaths":[[[1,0],{{curve}}]]}""")).Features[0].Parts[0].Points;
        var box = Box.Enclosing(points);
        Assert.Equal(length, points.Zip(points.Skip(1), (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)).Sum(), 0.002);
        Assert.Equal(south, box.South, 0.002);
        Assert.Equal(north, box.North, 0.002);
    }

    [Theory]
    [InlineData("""{"spatialReference":{"wkid":32632},"features":[FEATURE]}""")]
    [InlineData("""{"features":[FEATURE],"spatialReference":{"wkid":999999,"latestWkid":32632}}""")]
    [InlineData("""{"features":[{"geometry":{"x":500000,"y":0,"spatialReference":{"wkid":32632}}}]}""")]
    [InlineData("""{"layers":[{"id":0,"features":[FEATURE]}],"spatialReference":{"wkid":32632}}""")]
    [InlineData(
        """
            {"layers":[{"featureSet":{"features":[FEATURE]},
            "layerDefinition":{"extent":{"spatialReference":{"wkid":32632}}}}]}
            """
    )]
    public void Esri_SpatialReferenceAnywhere_IsUsed(string json) =>
        Assert.Equal(["Point 9,0"], Shapes(ReadSites(Write("s.json", json.Replace("FEATURE", OnGrid)))));

    [Fact]
    public void Esri_SpatialReferenceAsText_IsUsed()
    {
        const string Wkt = """
            PROJCS["x",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],
            PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
            PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",9],UNIT["Meter",1]]
            """;
        string json = $$"""{"features":[{{OnGrid}}],"spatialReference":{"wkt":{{JsonSerializer.Serialize(Wkt)}} } }""";
        Assert.Equal(["Point 9,0"], Shapes(ReadSites(Write("s.json", json))));
    }

    [Fact]
    public void Esri_GeometriesInSeveralSystems_AreRefusedUnlessTheCodesMeanOne()
    {
        string In(int code) => $$"""{"geometry":{"x":5000,"y":5000,"spatialReference":{"wkid":{{code}} } } }""";
        string Both(int a, int b) => Write("s.json", $$"""{"features":[{{In(a)}},{{In(b)}}]}""");
        Assert.Equal(2, ReadSites(Both(102100, 3857)).Features.Count);
        Assert.Contains("mixes the coordinate systems", Refusal(Both(32632, 3857)));
    }

    [Fact]
    public void Esri_SeveralLayers_AreChosenByKindOrName()
    {
        string path = Write(
            "map.json",
            """
            {"operationalLayers":[{"title":"Basemap","url":"x"},{"featureCollection":{"layers":[
              {"layerDefinition":{"name":"Streets"},"featureSet":{"features":[{"geometry":{"paths":[[[1,2],[3,4]]]}}]}},
              {"layerDefinition":{"name":"Homes"},"featureSet":{"features":[{"geometry":{"x":5,"y":6}}]}}]}}],
             "spatialReference":{"wkid":4326}}
            """
        );
        Assert.Equal(["Line 1,2 3,4"], Shapes(ReadRoads(path)));
        Assert.Equal(["Point 5,6"], Shapes(ReadSites(path)));
        Assert.Equal(["Point 5,6"], Shapes(ReadRoads(path, "homes")));
    }

    [Fact]
    public void Esri_QuantisedCoordinates_AreRefused()
    {
        string json = $$"""{"transform":{"scale":[9,9],"translate":[0,0]},"features":[{{OnGrid}}]}""";
        Assert.Contains("quantizationParameters", Refusal(Write("r.json", json)));
    }

    [Theory]
    [InlineData("""{"error":{"code":499,"message":"Token Required","details":[]}}""")]
    [InlineData("""{"version":"2","exceptions":[{"code":"499","text":"Token Required"}]}""")]
    [InlineData("""{"code":"499","description":"Token Required"}""")]
    [InlineData("<!DOCTYPE html><html><style>p{}</style><body><p>499</p> Token Required</body></html>")]
    [InlineData("<ows:ExceptionReport><ows:Text>499 Token Required</ows:Text></ows:ExceptionReport>")]
    public void Read_ServersError_IsQuoted(string reply) =>
        Assert.Contains("in place of data: '499 Token Required'", Refusal(Write("r.geojson", reply)));

    [Theory]
    [InlineData("""[{"code":"A1","description":"Motorway"}]""")]
    [InlineData("""{"id":0,"type":"Feature Layer","geometryType":"esriGeometryPolyline"}""")]
    [InlineData("""{"layers":[{"id":0,"name":"Streets"}]}""")]
    public void Read_JsonWithoutFeatures_SaysSo(string json) =>
        Assert.Contains("it has no features", Refusal(Write("r.json", json)));

    [Theory]
    [InlineData("""{"layers":[{"features":[],"exceededTransferLimit":true}]}""")]
    [InlineData("""{"layers":[{"featureSet":{"features":[],"exceededTransferLimit":true}}]}""")]
    [InlineData("""{"layers":[{"features":[]}],"exceededTransferLimit":true}""")]
    public void Esri_LimitInOrAroundALayer_Warns(string json) =>
        Assert.Contains("incomplete", ReadRoads(Write("r.json", json)).Warnings.Single());

    [Theory]
    [InlineData("\"exceededTransferLimit\":true", true)]
    [InlineData("\"properties\":{\"exceededTransferLimit\":true}", true)]
    [InlineData("\"numberMatched\":2,\"numberReturned\":1", true)]
    [InlineData("\"totalFeatures\":2", true)]
    [InlineData("\"links\":[{\"rel\":\"next\"}]", true)]
    [InlineData("\"exceededTransferLimit\":false", false)]
    [InlineData("\"numberMatched\":1,\"links\":[{\"rel\":\"next\"}]", false)]
    [InlineData("\"totalFeatures\":\"unknown\"", false)]
    public void Read_SignOfPagingBeforeOrAfterTheFeatures_Warns(string members, bool isIncomplete)
    {
        string[] texts = [$$"""{ {{members}},"features":[{{Point}}]}""", $$"""{"features":[{{Point}}],{{members}} }"""];
        foreach (string json in texts)
        {
            var warnings = ReadSites(Write("s.geojson", json)).Warnings;
            Assert.Equal(isIncomplete, warnings.Any(warning => warning.Contains("incomplete")));
        }
    }

    [Theory]
    [InlineData(0, "", """tes":[1,2]}}""")]
    [InlineData(1, "", """{"type":"Feature","properties":{"name":"cut""")]
    [InlineData(1, "\u001e", """{"type":"Feature","geometry":{"coordinates":[""")]
    [InlineData(2, "", "null")]
    public void Sequence_OneBadLine_SpoilsOnlyItself(int position, string separator, string bad)
    {
        List<string> lines = [Point, Point];
        lines.Insert(position, bad);
        var layer = ReadSites(Write("s.geojsonl", string.Concat(lines.Select(line => $"{separator}{line}\n"))));
        Assert.Equal(2, Shapes(layer).Count(shape => shape == "Point 10,50"));
        Assert.Equal($"line {position + 1} is not valid JSON", layer.Features[position].Fault);
    }

    [Fact]
    public void Sequence_CutShort_Warns() =>
        Assert.Contains("incomplete", ReadSites(Write("s.ndjson", $"{Point}\n{Point[..20]}")).Warnings.Single());

    [Theory]
    [InlineData("{\"type\":\"FeatureCollection\",\"features\":[\n" + Point + ",\n" + Point)]
    [InlineData("{\"type\":\"FeatureCollection\",\n\"features\":[\n" + Point + ",\n" + Point)]
    [InlineData("[\n" + Point + ",\n" + Point)]
    public void Collection_CutShortWithAFeatureOnEachLine_IsRefused(string json) =>
        Assert.Contains("cut short", Refusal(Write("r.geojson", json)));

    [Theory]
    [InlineData("utf-8", "Qu\uFFFDbec", 0)]
    [InlineData("utf-16", "Québec", 0)]
    [InlineData("utf-32", "Québec", 0)]
    [InlineData("iso-8859-1", "Québec", 1)]
    public void Read_AnyEncodingWithOrWithoutAMark_GivesTheText(string encodingName, string text, int warningCount)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] json = encoding.GetBytes(Point.Replace("NaN", $"\"{text}\""));
        var layer = ReadSites(Write("s.geojson", [.. encoding.Preamble, .. json]));
        Assert.Equal(text, layer.Features[0]["v"]);
        Assert.Equal(warningCount, layer.Warnings.Count);
        if (encoding is not UTF32Encoding)
            Assert.Equal(text, ReadSites(Write("s.geojson", json)).Features[0]["v"]);
    }

    [Fact]
    public void Read_TextCutInsideACharacter_KeepsTheFeature() =>
        Assert.Equal(@"a\ud83d", ReadSites(Write("s.geojson", Point.Replace("NaN", @"""a\ud83d"""))).Features[0]["v"]);
}
