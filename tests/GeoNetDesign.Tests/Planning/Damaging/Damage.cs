using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing;

namespace GeoNetDesign.Tests.Planning.Damaging;

/// <summary>One edit of one row of a layer.</summary>
/// <param name="Row">What is edited.</param>
/// <param name="Part">The name of a field, or <see cref="Geometry"/>, or <see cref="Feature"/>.</param>
/// <param name="Harm">What is done to it.</param>
/// <param name="Value">The new value of the field.</param>
internal sealed record Damage(Row Row, string Part, Harm Harm, object? Value = null)
{
    public const string Geometry = "geometry";
    public const string Feature = "feature";

    // It has the form of a reused part, since that field passes over any other text.
    private const string Nonsense = "1 × nonsense";

    private const long Huge = 1_000_000_000_000;

    // About 5 km and 100 m.
    private const double MoveDegrees = 0.05;
    private const double BendDegrees = 0.001;

    /// <summary>Every edit of these fields, of the geometry and of the whole, for each row.</summary>
    public static IEnumerable<Damage> ListAll(Layer layer, IEnumerable<Field> fields)
    {
        var ofFields = fields.SelectMany(field => ListForField(layer, field));
        return ofFields.Concat(layer.Rows.SelectMany(row => ListForFeature(row, layer.Schema.Kind)));
    }

    /// <summary>A copy of the layer with this edit.</summary>
    public Layer ApplyTo(Layer layer)
    {
        var damaged = new Layer(layer.Schema);
        foreach (var row in layer.Rows)
        {
            if (row != Row || Harm == Harm.Doubled)
                Add(damaged, row.Points, row);
            if (row != Row || Harm == Harm.Deleted)
                continue;

            Add(damaged, Reshape(row.Points), row);
            if (Part is not (Geometry or Feature))
                damaged.Rows[^1].Set(Part, Value);
        }
        return damaged;
    }

    public override string ToString() =>
        Part is Geometry or Feature ? $"{Row.Values[0]}" : $"{Row.Values[0]}, from '{Row[Part]}' to '{Value}'";

    private static IEnumerable<Damage> ListForFeature(Row row, LayerKind kind)
    {
        yield return new Damage(row, Feature, Harm.Deleted);
        yield return new Damage(row, Feature, Harm.Doubled);
        if (row.Points.Length > 0)
            yield return new Damage(row, Geometry, Harm.Moved);
        if (kind == LayerKind.Lines)
            yield return new Damage(row, Geometry, Harm.Bent);
    }

    private static IEnumerable<Damage> ListForField(Layer layer, Field field)
    {
        var texts = layer.Rows.Select(row => row[field.Name]).OfType<string>().Where(text => text.Length > 0);
        List<string> inUse = [.. texts.Distinct()];
        return layer.Rows.SelectMany(row => ListForValue(row, field, inUse));
    }

    private static IEnumerable<Damage> ListForValue(Row row, Field field, List<string> textsInUse)
    {
        Damage To(Harm harm, object? value) => new(row, field.Name, harm, value);

        switch (row[field.Name])
        {
            case null or "":
                return [To(Harm.Filled, FillerFor(field.Type, textsInUse))];
            case bool flag:
                return [To(Harm.Flipped, !flag)];
            case long count:
                return
                [
                    To(Harm.Raised, count + 1),
                    To(Harm.Lowered, count - 1),
                    To(Harm.Inflated, Huge),
                    To(Harm.Emptied, null),
                ];
            case double amount:
                double step = 0.1 + 0.1 * amount;
                return [To(Harm.Raised, amount + step), To(Harm.Lowered, amount - step), To(Harm.Emptied, null)];
            case var text:
                string next = textsInUse[(textsInUse.IndexOf((string)text) + 1) % textsInUse.Count];
                Damage[] swapped = textsInUse.Count > 1 ? [To(Harm.Swapped, next)] : [];
                return [To(Harm.Garbled, Nonsense), To(Harm.Emptied, null), .. swapped];
        }
    }

    private static object FillerFor(FieldType type, List<string> textsInUse) =>
        type switch
        {
            FieldType.Text => textsInUse.FirstOrDefault(Nonsense),
            FieldType.Integer => 1L,
            FieldType.Real => 1.0,
            FieldType.Boolean => true,
        };

    private static void Add(Layer layer, GeoPoint[] points, Row row)
    {
        if (layer.Schema.Kind == LayerKind.Polygons)
            layer.AddPolygon([points, .. row.Rings.Skip(1)], [.. row.Values]);
        else
            layer.Add(points, [.. row.Values]);
    }

    private GeoPoint[] Reshape(GeoPoint[] points)
    {
        if (Harm == Harm.Moved)
            return Array.ConvertAll(points, point => point with { Y = point.Y + MoveDegrees });
        if (Harm != Harm.Bent)
            return points;

        var aside = new GeoPoint(points[0].X - BendDegrees, points[0].Y + BendDegrees / 2);
        return [points[0], aside, .. points[1..]];
    }
}
