using System.Globalization;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>
/// Fits the features of a stored layer to its schema, after whatever a GIS or a spreadsheet has made of them.
/// </summary>
internal sealed class StoredLayer
{
    // A larger number is no length, count or price, and could not be added up exactly.
    private const double LargestNumber = 1e15;

    private readonly ElementKind kind;
    private readonly Layer layer;
    private readonly List<Violation> unreadable;

    private StoredLayer(LayerMapping mapping, List<Violation> unreadable)
    {
        kind = mapping.Kind;
        layer = new Layer(mapping.Schema);
        this.unreadable = unreadable;
    }

    /// <summary>
    /// A feature of the wrong shape is left out, and a value of the wrong type is left empty. Both are listed.
    /// </summary>
    public static Layer Parse(LayerMapping mapping, IEnumerable<Feature> features, List<Violation> unreadable)
    {
        var stored = new StoredLayer(mapping, unreadable);
        foreach (var feature in features)
            stored.Add(feature);
        return stored.layer;
    }

    /// <summary>Null for what is no value of the type.</summary>
    private static object? ParseValue(string text, FieldType type) =>
        type switch
        {
            FieldType.Text => text,
            FieldType.Boolean => Spelling.ParseBoolean(text),
            FieldType.Real => ParseNumber(text),
            FieldType.Integer => ParseNumber(text) is { } number && double.IsInteger(number) ? (long)number : null,
        };

    private static double? ParseNumber(string text)
    {
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number);
        return isNumber && Math.Abs(number) < LargestNumber ? number : null;
    }

    private void Add(Feature feature)
    {
        object?[] values = [.. layer.Schema.Fields.Select(field => ReadValue(feature, field))];
        switch (kind.Shape)
        {
            case ElementShape.None:
                layer.Add([], values);
                break;
            case ElementShape.Point:
                AddPoint(feature, values);
                break;
            case ElementShape.Line:
                AddLine(feature, values);
                break;
            case ElementShape.Area:
                AddArea(feature, values);
                break;
        }
    }

    private object? ReadValue(Feature feature, Field field)
    {
        object? stored = feature[field.Name];
        if (stored is null or "")
            return null;

        object? value = ParseValue(Feature.ToText(stored), field.Type);
        if (value is null)
            Complain(feature, "a field holds its kind of value", $"{field.Name} is '{feature.Text(field.Name)}'");
        return value;
    }

    private void AddPoint(Feature feature, object?[] values)
    {
        bool isUnservedSite = kind.Is<ServedSite>() && values[layer.PositionOf("served")] is not true;
        if (feature.Parts is [{ Kind: PartKind.Point, Points.Length: > 0 } point])
            layer.Add(point.Points, values);
        else if (isUnservedSite || kind == MarkedProblem.Kind)
            layer.Add([], values);
        else
            LeaveOut(feature, "point");
    }

    private void AddLine(Feature feature, object?[] values)
    {
        if (feature.Parts is [{ Kind: PartKind.Line, Points.Length: > 1 } line])
            layer.Add(line.Points, values);
        else
            LeaveOut(feature, "line");
    }

    private void AddArea(Feature feature, object?[] values)
    {
        static bool IsRing(Part part) =>
            part is { Kind: PartKind.Ring, Points: [var first, _, _, .., var last] } && first == last;

        if (feature.Parts.Length > 0 && Array.TrueForAll(feature.Parts, IsRing))
            layer.AddPolygon(Array.ConvertAll(feature.Parts, ring => ring.Points), values);
        else
            LeaveOut(feature, "area");
    }

    private void LeaveOut(Feature feature, string shape)
    {
        string detail = feature.Fault ?? $"it has {feature.Parts.Length} parts, and is left out";
        Complain(feature, $"a feature is one {shape}", detail);
    }

    private void Complain(Feature feature, string rule, string detail)
    {
        string id = feature.Text(layer.Schema.Fields[0].Name);
        string label = id.Length > 0 ? id : $"number {feature.Number}";
        GeoPoint? place = feature.Parts is [{ Points: [var first, ..] }, ..] ? first : null;
        unreadable.Add(new Violation(rule, kind.Name, label) { Detail = detail, Place = place });
    }
}
