using System.Text.Json;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Collects the features of a GeoJSON file, and the fields that they have between them.</summary>
internal sealed class GeoJsonFeatures
{
    private const string IdField = "id";

    private readonly List<Feature> features = [];
    private readonly FieldList fields = new();
    private readonly GeoJsonGeometry geometryParser = new();
    private readonly List<FieldValue> valueBuffer = [];

    public int Count => features.Count;

    /// <summary>Adds a feature or a bare geometry.</summary>
    public void Add(JsonElement item)
    {
        var values = ReadValues(item);
        var parts = geometryParser.Parse(GeometryOf(item), out string? fault);
        features.Add(new Feature(features.Count + 1, parts, values) { Fault = fault });
    }

    public SourceLayer ToLayer(string name) => new(name, fields.ToArray(), features);

    private static JsonElement GeometryOf(JsonElement item)
    {
        var geometry = item.Member("geometry");
        bool isBareGeometry =
            geometry.ValueKind == JsonValueKind.Undefined && item.GeoJsonType() is not ("Feature" or "");
        return isBareGeometry ? item : geometry;
    }

    private FieldValue[] ReadValues(JsonElement item)
    {
        valueBuffer.Clear();
        var properties = item.Member("properties");
        if (properties.ValueKind == JsonValueKind.Object)
        {
            foreach (var property in properties.EnumerateObject())
                AddValue(property.Name, property.Value);
        }

        // A property called id comes before the feature's own.
        var id = item.Member(IdField);
        bool hasOwnId = id.ValueKind is JsonValueKind.String or JsonValueKind.Number;
        if (hasOwnId && !valueBuffer.Exists(value => value.Field == IdField))
            AddValue(IdField, id);
        return [.. valueBuffer];
    }

    private void AddValue(string name, JsonElement json)
    {
        string field = fields.Intern(name);
        if (ParseValue(json) is { } value)
            valueBuffer.Add(new FieldValue(field, value));
    }

    private static object? ParseValue(JsonElement json) =>
        json.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => json.GetString(),
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Number => ParseNumber(json),
            _ => json.GetRawText(),
        };

    /// <summary>A number too large for a long or a double stays text, so that it keeps all its digits.</summary>
    private static object ParseNumber(JsonElement json)
    {
        if (json.TryGetInt64(out long integer))
            return integer;
        string text = json.GetRawText();
        if (!text.AsSpan().ContainsAny(".eE"))
            return text;
        double real = json.GetDouble();
        return double.IsFinite(real) ? real : text;
    }
}
