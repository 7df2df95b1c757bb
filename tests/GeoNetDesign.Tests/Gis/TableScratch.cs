using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Tests.Gis;

/// <summary>A test that writes a small table and reads it as sites.</summary>
public abstract class TableScratch : Scratch
{
    internal static ReadOptions Sites { get; } = new("sites", GeometryKind.Places);

    internal SourceLayer ReadCsv(string text, ReadOptions? options = null) =>
        GisFiles.Read(Write("s.csv", text), options ?? Sites);

    internal static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    internal static string[] Texts(SourceLayer layer, string field) =>
        [.. layer.Features.Select(row => row.Text(field))];

    internal static void AssertAt(double longitude, double latitude, Feature site)
    {
        Assert.Null(site.Fault);
        Assert.InRange(Geodesic.Distance(new GeoPoint(longitude, latitude), site.Parts.Single().Points[0]), 0, 1);
    }

    internal static void AssertTells(IEnumerable<string> messages, string words) =>
        Assert.Contains(messages, message => message.Contains(words, StringComparison.Ordinal));
}
