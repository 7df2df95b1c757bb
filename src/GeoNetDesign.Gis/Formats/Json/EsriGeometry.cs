using System.Text.Json;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Parses the geometry of Esri JSON, whose members tell its type.</summary>
internal static class EsriGeometry
{
    private static readonly string[] TellingMembers = ["x", "points", "paths", "rings", "curvePaths", "curveRings"];

    public static bool Recognises(JsonElement geometry) =>
        !geometry.Has("coordinates") && Array.Exists(TellingMembers, name => geometry.Has(name));

    /// <summary>A geometry that cannot be read has no parts, and the fault says why.</summary>
    public static Part[] Parse(JsonElement geometry, out string? fault)
    {
        fault = null;
        try
        {
            return [.. ParseParts(geometry).Where(part => part.Points.Length > 0)];
        }
        catch (FormatException error)
        {
            fault = error.Message;
            return [];
        }
    }

    private static IEnumerable<Part> ParseParts(JsonElement geometry)
    {
        if (geometry.Has("x"))
            return ParsePoint(geometry);
        if (geometry.Has("points"))
            return GeoJsonGeometry.Items(geometry.Member("points")).Select(GeoJsonGeometry.ParsePoint).Select(Part.At);

        // A service may give the true curves beside straight lines that stand in for them.
        string member = Array.Find(["curvePaths", "curveRings", "paths"], name => geometry.Has(name)) ?? "rings";
        var kind = member is "curvePaths" or "paths" ? PartKind.Line : PartKind.Ring;
        return GeoJsonGeometry.Items(geometry.Member(member)).Select(path => new Part(kind, ParsePath(path)));
    }

    private static Part[] ParsePoint(JsonElement point)
    {
        if (point.Member("x").AsNumber() is { } x && point.Member("y").AsNumber() is { } y)
            return [Part.At(new GeoPoint(x, y))];
        bool isEmpty = point.Member("x").AsText() is "" or "NaN";
        return isEmpty ? [] : throw new FormatException("its x and y are not a pair of numbers");
    }

    private static GeoPoint[] ParsePath(JsonElement path)
    {
        List<GeoPoint> points = [];
        foreach (var step in GeoJsonGeometry.Items(path))
        {
            if (step.ValueKind == JsonValueKind.Object && points.Count > 0)
                points.AddRange(EsriCurves.Follow(points[^1], step));
            else
                points.Add(GeoJsonGeometry.ParsePoint(step));
        }
        return [.. points];
    }
}
