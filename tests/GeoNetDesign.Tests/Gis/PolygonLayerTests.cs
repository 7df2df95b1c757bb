using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Gis.Writing.Qgis;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoNetDesign.Tests.Gis;

public class PolygonLayerTests : Scratch
{
    private const string Courtyard =
        "POLYGON ((10 50, 14 50, 14 53, 10 53, 10 50), (11 51, 11 52, 12 52, 12 51, 11 51))";

    private static readonly LayerSchema Areas = new("areas", "Areas", LayerKind.Polygons, [new("id", FieldType.Text)])
    {
        Style = new([new("Area", Symbol.Fill, "#0060a0", 0.3)]) { Labels = [new("id", 50_000)] },
    };

    [Theory]
    [InlineData(Courtyard)]
    [InlineData("POLYGON ((10 50, 10 53, 14 53, 14 50, 10 50), (11 51, 12 51, 12 52, 11 52, 11 51))")]
    [InlineData("POLYGON ((10 50, 14 50, 14 53, 10 53, 10 50), (11 51, 12 51, 12 52, 11 52, 11 51))")]
    [InlineData("POLYGON ((370 50, 374 50, 374 53, 370 53, 370 50), (371 51, 371 52, 372 52, 372 51, 371 51))")]
    public void Write_RingsInAnyDirection_OutlineRunsAnticlockwiseAndHolesClockwise(string polygon)
    {
        var layer = LayerOf(polygon);
        var expected = Files.Wkt(Courtyard);
        Assert.Equal(expected, ThroughGeoJson(layer));
        Assert.Equal(expected, ThroughGeoPackage(layer));
        Assert.Equal(RingsOf(polygon), layer.Rows[0].Rings);
    }

    [Fact]
    public void Write_HoleBeyondTheDateLine_StaysInItsOutline()
    {
        const string Island =
            "POLYGON ((176 -18, 183 -18, 183 -15, 176 -15, 176 -18), (181 -17, 181 -16, 182 -16, 181 -17))";
        var layer = LayerOf(Island);
        Assert.Equal(Files.Wkt(Island), ThroughGeoJson(layer));
        Assert.Equal(Files.Wkt(Island), ThroughGeoPackage(layer));
    }

    [Fact]
    public void GeoPackage_Polygon_HasItsTypeEnvelopeAndIndex()
    {
        using var database = WriteGeoPackage(LayerOf(Courtyard));
        object[] sides = [10.0, 14.0, 50.0, 53.0];
        Assert.Equal(["POLYGON"], OnlyRow(database, "SELECT geometry_type_name FROM gpkg_geometry_columns"));
        Assert.Equal(sides, OnlyRow(database, "SELECT minx, maxx, miny, maxy FROM rtree_areas_geom"));
        Assert.Equal(sides, OnlyRow(database, "SELECT min_x, max_x, min_y, max_y FROM gpkg_contents WHERE srs_id > 0"));

        byte[] blob = (byte[])OnlyRow(database, "SELECT geom FROM areas")[0];

        // The envelope follows the first eight bytes of the header.
        double[] envelope = MemoryMarshal.Cast<byte, double>(blob.AsSpan(8, 32)).ToArray();
        Assert.Equal([10, 14, 50, 53], envelope);
    }

    [Fact]
    public void AddPolygon_OutlineAndHole_PointsAreTheOutline()
    {
        var row = LayerOf(Courtyard).Rows[0];
        Assert.Equal(2, row.Rings.Length);
        Assert.Equal(row.Rings[0], row.Points);
        Assert.Equal("A1", row["id"]);
    }

    [Fact]
    public void AddPolygon_WhatIsNoPolygon_IsRefused()
    {
        var areas = new Layer(Areas);
        var lines = new Layer(Areas with { Kind = LayerKind.Lines });
        var outline = RingsOf(Courtyard)[0];
        Assert.Throws<ArgumentException>(() => areas.AddPolygon([], "no rings"));
        Assert.Throws<ArgumentException>(() => areas.AddPolygon([outline[..^1]], "open"));
        Assert.Throws<ArgumentException>(() =>
            areas.AddPolygon(
                [
                    [outline[0], outline[1], outline[0]],
                ],
                "flat"
            )
        );
        Assert.Throws<ArgumentException>(() => areas.AddPolygon([outline], 7));
        Assert.Throws<ArgumentException>(() => areas.Add(outline, "a line"));
        Assert.Throws<ArgumentException>(() => lines.AddPolygon([outline], "a polygon"));
    }

    [Fact]
    public void Extent_Polygons_CountAloneOrNearTheLines()
    {
        var outline = RingsOf(Courtyard)[0];
        Assert.Equal(new Box(10, 50, 14, 53), MapExtent.Around(lines: [], outline, points: []));

        GeoPoint[] line = [new(9, 49), new(13, 52)];
        var farAway = RingsOf("POLYGON ((100 0, 101 0, 101 1, 100 0))")[0];
        Assert.Equal(new Box(9, 49, 14, 53), MapExtent.Around(line, [.. outline, .. farAway], points: []));
    }

    [Theory]
    [InlineData(nameof(Symbol.Fill), "SimpleFill")]
    [InlineData(nameof(Symbol.DashedLine), "SimpleLine")]
    public void Project_PolygonLayer_HasAFillSymbol(string symbol, string symbolLayer)
    {
        var style = new Style([new("Area", Enum.Parse<Symbol>(symbol), Palette.Ink, 0.3)]);
        var layer = new Layer(Areas with { Style = style });
        var project = XDocument.Parse(QgisProject.Build("Town", "design.gpkg", [layer]));

        var mapLayer = project.Descendants("maplayer").Single();
        Assert.Equal("Polygon", (string?)mapLayer.Attribute("geometry"));
        Assert.Equal("2", (string?)mapLayer.Element("layerGeometryType"));
        var fill = mapLayer.Descendants("symbol").Single();
        Assert.Equal("fill", (string?)fill.Attribute("type"));
        Assert.Equal(symbolLayer, (string?)fill.Element("layer")!.Attribute("class"));
    }

    private static Layer LayerOf(string polygon)
    {
        var layer = new Layer(Areas);
        layer.AddPolygon(RingsOf(polygon), "A1");
        return layer;
    }

    private static GeoPoint[][] RingsOf(string polygon) =>
        [.. NtsParts.Split(Files.Wkt(polygon)).Select(ring => ring.Points)];

    private static Polygon ThroughGeoJson(Layer layer)
    {
        using var stream = new MemoryStream();
        GeoJsonWriter.Write(layer, stream);
        var geometry = JsonNode.Parse(stream.ToArray())!["features"]![0]!["geometry"]!;
        Assert.Equal("Polygon", (string?)geometry["type"]);
        LinearRing[] rings = [.. geometry["coordinates"]!.AsArray().Select(ReadRing)];
        return new Polygon(rings[0], rings[1..]);
    }

    private static LinearRing ReadRing(JsonNode? ring)
    {
        var corners = ring!.AsArray().Select(point => new Coordinate((double)point![0]!, (double)point[1]!));
        return new LinearRing([.. corners]);
    }

    private static object[] OnlyRow(SqliteConnection database, string query) => Assert.Single(database.Rows(query));

    private Geometry ThroughGeoPackage(Layer layer)
    {
        using var database = WriteGeoPackage(layer);
        byte[] blob = (byte[])OnlyRow(database, "SELECT geom FROM areas")[0];
        return new GeoPackageGeoReader().Read(blob);
    }

    private SqliteConnection WriteGeoPackage(Layer layer)
    {
        string path = At("areas.gpkg");
        GeoPackageWriter.Write([layer], path);
        var database = new SqliteConnection($"Data Source={path};Pooling=false");
        database.Open();
        return database;
    }
}
