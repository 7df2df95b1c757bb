using System.Text.Json;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Formats.Json;
using GeoNetDesign.Gis.Formats.Shapefiles;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Gis;

/// <summary>Buildings as solids. Their coordinates are spelt in metres from a point on the equator.</summary>
public class FootprintTests : ReaderTest
{
    private static readonly GeoPoint[] Block = Rectangle(0, 0, 30, 20);
    private static readonly GeoPoint[] Middle = Rectangle(5, 5, 25, 15);

    [Theory]
    [InlineData("box", 600)]
    [InlineData("floor and roof", 600)]
    [InlineData("gable", 600)]
    [InlineData("pyramid", 600)]
    [InlineData("courtyard", 400)]
    [InlineData("tower", 600)]
    public void AreaOf_Solid_IsItsFootprintInEveryFormat(string name, double area)
    {
        var faces = Faces(name);
        Part[][] readings = [FromWkb(faces, type: 6), FromWkb(faces, type: 15), FromGeoJson(faces), FromPatches(faces)];
        foreach (var parts in readings)
            AssertFootprint(area, parts);
    }

    [Theory]
    [InlineData("box", 600)]
    [InlineData("floor and roof", 600)]
    [InlineData("gable", 600)]
    [InlineData("pyramid", 600)]
    [InlineData("courtyard", 400)]
    public void AreaOf_SolidAsBareRings_IsItsFootprint(string name, double area) =>
        AssertFootprint(area, [.. Faces(name).SelectMany(face => face).Select(ring => new Part(PartKind.Ring, ring))]);

    [Theory]
    [InlineData(0, new[] { 0.0, 0, 0, 20, 30, 0, 30, 20 })]
    [InlineData(1, new[] { 0.0, 0, 0, 20, 30, 20, 30, 0 })]
    public void MultiPatch_StripOrFan_CoversItsTriangles(int type, double[] corners) =>
        AssertFootprint(600, ShpGeometry.Parse(PatchRecord([Metres(corners)], [type]))!);

    [Fact]
    public void MultiPatch_RingsAfterAFirstRing_AreHolesOnlyInsideIt()
    {
        byte[] record = PatchRecord([Block, Middle, Rectangle(40, 0, 50, 10)], [4, 5, 5]);
        Assert.Equal(500, Part.AreaOf(ShpGeometry.Parse(record)!), 0.1);
        Assert.Null(ShpGeometry.Parse(PatchRecord([Block], [9])));
    }

    [Fact]
    public void AreaOf_CourtyardsThatTouchAndComeFirst_StayHoles()
    {
        GeoPoint[][] rings = [Rectangle(5, 5, 15, 15), Rectangle(15, 5, 25, 15), Block];
        AssertFootprint(400, Array.ConvertAll(rings, ring => new Part(PartKind.Ring, ring)));
    }

    [Fact]
    public void AreaOf_ManyHoles_AreAllTakenOff()
    {
        var corners = Enumerable.Range(0, 10_000).Select(i => new GeoPoint(1 + 2 * (i % 100), 1 + 2 * (i / 100)));
        var holes = corners.Select(corner => Rectangle(corner.X, corner.Y, corner.X + 1, corner.Y + 1));
        var parts = holes.Append(Rectangle(0, 0, 201, 201)).Select(ring => new Part(PartKind.Ring, ring));
        Assert.Equal(201 * 201 - 10_000, Part.AreaOf(parts), 1.0);
    }

    private static void AssertFootprint(double area, Part[] parts)
    {
        Assert.Equal(area, Part.AreaOf(parts), 0.1);
        var place = Part.PlacesOf(parts).Single();
        var inset = Box.Enclosing(Rectangle(1, 1, 29, 19));
        Assert.Equal(place, inset.Clamp(place));
        bool hasCourtyard = area < 600;
        if (hasCourtyard)
            Assert.NotEqual(place, Box.Enclosing(Middle).Clamp(place));
    }

    private static List<GeoPoint[][]> Faces(string name) =>
        name switch
        {
            "box" =>
            [
                [Reversed(Block)],
                [Block],
                .. Walls(Block),
            ],
            "floor and roof" =>
            [
                [Reversed(Block)],
                [Block],
            ],
            "gable" => [.. Walls(Block), [Rectangle(0, 0, 30, 10)], [Rectangle(0, 10, 30, 20)], [Reversed(Block)]],
            "pyramid" =>
            [
                [Reversed(Block)],
                .. Slopes(Block, Metres(15, 10)[0]),
            ],
            "courtyard" =>
            [
                [Reversed(Block), Middle],
                [Block, Reversed(Middle)],
                .. Walls(Block),
                .. Walls(Middle),
            ],
            _ =>
            [
                [Reversed(Block)],
                [Middle],
                [Block, Reversed(Middle)],
                .. Walls(Block),
                .. Walls(Middle),
            ],
        };

    private static IEnumerable<GeoPoint[][]> Walls(GeoPoint[] ring) => ring.Zip(ring.Skip(1), GeoPoint[][] (a, b) => [
                [a, b, b, a, a],
            ]);

    private static IEnumerable<GeoPoint[][]> Slopes(GeoPoint[] ring, GeoPoint apex) =>
        ring.Zip(ring.Skip(1), GeoPoint[][] (a, b) => [
                [a, b, apex, a],
            ]);

    private static GeoPoint[] Reversed(GeoPoint[] ring) => [.. Enumerable.Reverse(ring)];

    private static GeoPoint[] Rectangle(double west, double south, double east, double north) =>
        Metres(west, south, east, south, east, north, west, north, west, south);

    private static GeoPoint[] Metres(params double[] coordinates) =>
        Array.ConvertAll(Points(coordinates), point => Km(point.X / 1000, point.Y / 1000));

    private static byte[] Integers(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Doubles(IEnumerable<GeoPoint> points) =>
        [.. points.SelectMany(point => new[] { point.X, point.Y }).SelectMany(BitConverter.GetBytes)];

    private static Part[] FromWkb(List<GeoPoint[][]> faces, int type)
    {
        byte[] Ring(GeoPoint[] ring) => [.. Integers(ring.Length), .. Doubles(ring)];
        byte[] Polygon(GeoPoint[][] face) => [1, .. Integers(3, face.Length), .. face.SelectMany(Ring)];
        return WkbParser.Parse([1, .. Integers(type, faces.Count), .. faces.SelectMany(Polygon)]);
    }

    private static Part[] FromGeoJson(List<GeoPoint[][]> faces)
    {
        var coordinates = faces.Select(face =>
            face.Select(ring => ring.Select(point => new[] { point.X, point.Y, 9 }))
        );
        var geometry = JsonSerializer.SerializeToElement(new { type = "MultiPolygon", coordinates });
        return new GeoJsonGeometry().Parse(geometry, out _);
    }

    private static Part[] FromPatches(List<GeoPoint[][]> faces)
    {
        const int OuterRing = 2;
        const int InnerRing = 3;
        int[] types = [.. faces.SelectMany(face => face.Select((_, i) => i == 0 ? OuterRing : InnerRing))];
        return ShpGeometry.Parse(PatchRecord([.. faces.SelectMany(face => face)], types))!;
    }

    private static byte[] PatchRecord(GeoPoint[][] patches, int[] types)
    {
        const int MultiPatchType = 31;
        byte[] boundingBox = new byte[32];
        GeoPoint[] points = [.. patches.SelectMany(patch => patch)];
        int[] starts = [.. patches.Select((_, i) => patches.Take(i).Sum(patch => patch.Length))];
        byte[] counts = Integers([patches.Length, points.Length, .. starts, .. types]);
        return [.. Integers(MultiPatchType), .. boundingBox, .. counts, .. Doubles(points)];
    }
}
