using System.Text.Json;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Json;

/// <summary>Collects the features of GeoJSON or Esri JSON, and what the file says about them.</summary>
internal sealed class JsonLayer
{
    private const string IdField = "id";

    private readonly List<Feature> features = [];
    private readonly FieldList fields = new();
    private readonly GeoJsonGeometry geometryParser = new();
    private readonly List<FieldValue> valueBuffer = [];
    private bool isEsri;

    /// <summary>What the file calls it, if that has several layers.</summary>
    public string Title { get; set; } = "";

    /// <summary>Whether the file has a list of features for it, even an empty one.</summary>
    public bool IsCollection { get; set; }

    public JsonCrs Crs { get; } = new();

    public JsonPaging Paging { get; } = new();

    public IReadOnlyList<Feature> Features => features;

    /// <summary>Adds a feature or a bare geometry.</summary>
    public void Add(JsonElement item)
    {
        var values = ReadValues(item);
        var parts = ParseGeometry(GeometryOf(item), out string? fault);
        features.Add(new Feature(features.Count + 1, parts, values) { Fault = fault });
    }

    public void AddUnreadable(string fault) =>
        features.Add(new Feature(features.Count + 1, Parts: [], Values: []) { Fault = fault });

    public SourceLayer ToLayer(string name) =>
        new(name, fields.ToArray(), features)
        {
            StatedCrs = Crs.Settle(name),

            // GeoJSON is on WGS 84 unless it says otherwise. Esri JSON has no such default.
            ShouldStateCrs = isEsri,
            Warnings = [.. Paging.Warnings(name, features.Count)],
        };

    private static JsonElement GeometryOf(JsonElement item)
    {
        if (item.Has("geometry"))
            return item.Member("geometry");
        bool isBareGeometry = item.GeoJsonType() is not ("Feature" or "") || EsriGeometry.Recognises(item);
        return isBareGeometry ? item : default;
    }

    private Part[] ParseGeometry(JsonElement geometry, out string? fault)
    {
        if (!EsriGeometry.Recognises(geometry))
            return geometryParser.Parse(geometry, out fault);
        isEsri = true;
        Crs.AddOfGeometry(geometry.Member("spatialReference"));
        return EsriGeometry.Parse(geometry, out fault);
    }

    private FieldValue[] ReadValues(JsonElement item)
    {
        valueBuffer.Clear();
        var properties = item.Has("properties") ? item.Member("properties") : item.Member("attributes");
        foreach (var property in properties.Properties())
            AddValue(property.Key(), property.Value);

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
            JsonValueKind.True or JsonValueKind.False => json.GetBoolean(),
            JsonValueKind.Number => ParseNumber(json),
            _ => json.AsText(),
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
