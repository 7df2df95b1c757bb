using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Tests.Support;

/// <summary>A test that reads files as the roads or the sites of a design.</summary>
public abstract class ReaderTest : Scratch
{
    internal static SourceLayer ReadRoads(string path, string? layer = null) =>
        GisFiles.Read(path, new("roads", GeometryKind.Lines) { Layer = layer });

    internal static SourceLayer ReadSites(string path, string? layer = null) =>
        GisFiles.Read(path, new("sites", GeometryKind.Places) { Layer = layer });

    /// <summary>The message with which reading the roads is refused.</summary>
    internal static string Refusal(string path, string? layer = null) =>
        Assert.Throws<InputException>(() => ReadRoads(path, layer)).Message;

    /// <summary>Its geometry, as in "Line 10,50 11,50|Point 10,51".</summary>
    internal static string Shape(Feature feature) =>
        string.Join('|', feature.Parts.Select(part => $"{part.Kind} {string.Join(' ', part.Points)}"));

    internal static string[] Shapes(SourceLayer layer) => [.. layer.Features.Select(Shape)];

    internal static string[] Texts(SourceLayer layer, string field) =>
        [.. layer.Features.Select(feature => feature.Text(field))];

    internal static GeoPoint[] Points(params double[] coordinates) =>
        [.. coordinates.Chunk(2).Select(pair => new GeoPoint(pair[0], pair[1]))];
}
