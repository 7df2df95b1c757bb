using System.Text.Json;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Parses GeoJSON geometries, one after another.</summary>
internal sealed class GeoJsonGeometry
{
    private PartList parts = new();

    /// <summary>A geometry that cannot be read has no parts, and the fault says why.</summary>
    public Part[] Parse(JsonElement geometry, out string? fault)
    {
        fault = null;
        parts = new PartList();
        try
        {
            AddGeometry(geometry);
            return parts.ToArray();
        }
        catch (FormatException error)
        {
            fault = error.Message;
            return [];
        }
    }

    private void AddGeometry(JsonElement geometry)
    {
        if (geometry.ValueKind is JsonValueKind.Null or JsonValueKind.Undefined)
            return;

        string type = geometry.GeoJsonType();
        if (type == "GeometryCollection")
        {
            foreach (var member in Items(geometry.Member("geometries")))
                AddGeometry(member);
            return;
        }
        var layout = LayoutOf(type);
        AddParts(geometry.Member("coordinates"), layout.Kind, layout.Nesting);
    }

    private static Layout LayoutOf(string type) =>
        type.ToUpperInvariant() switch
        {
            "POINT" => new(PartKind.Point, Nesting: 0),
            "MULTIPOINT" => new(PartKind.Point, Nesting: 1),
            "LINESTRING" => new(PartKind.Line, Nesting: 0),
            "MULTILINESTRING" => new(PartKind.Line, Nesting: 1),
            "POLYGON" => new(PartKind.Ring, Nesting: 1),
            "MULTIPOLYGON" => new(PartKind.Ring, Nesting: 2),
            _ => throw new FormatException($"its geometry's type '{type}' is not known"),
        };

    private void AddParts(JsonElement coordinates, PartKind kind, int nesting)
    {
        var items = Items(coordinates);
        if (nesting > 0)
        {
            if (kind == PartKind.Ring && nesting == 1)
                parts.StartPolygon();
            foreach (var item in items)
                AddParts(item, kind, nesting - 1);
        }
        else if (coordinates.GetArrayLength() > 0)
        {
            GeoPoint[] points = kind == PartKind.Point ? [ParsePoint(coordinates)] : [.. items.Select(ParsePoint)];
            parts.Add(new Part(kind, points));
        }
    }

    /// <exception cref="FormatException">It is not a pair of numbers.</exception>
    public static GeoPoint ParsePoint(JsonElement position)
    {
        if (position.ValueKind == JsonValueKind.Array && position.GetArrayLength() >= 2)
        {
            var x = position[0];
            var y = position[1];
            if (x.ValueKind == JsonValueKind.Number && y.ValueKind == JsonValueKind.Number)
                return new GeoPoint(x.GetDouble(), y.GetDouble());
        }
        throw new FormatException("one of its positions is not a pair of numbers");
    }

    /// <exception cref="FormatException">It is not a list.</exception>
    public static JsonElement.ArrayEnumerator Items(JsonElement array)
    {
        if (array.ValueKind != JsonValueKind.Array)
            throw new FormatException("its coordinates are not a list");
        return array.EnumerateArray();
    }

    /// <summary>What a type's parts are, and how many lists deep they lie in its coordinates.</summary>
    private readonly record struct Layout(PartKind Kind, int Nesting);
}
