using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing;

/// <summary>One feature of a layer, or one line of a table.</summary>
internal class Row(Layer layer, GeoPoint[] points, object?[] values)
{
    /// <summary>
    /// A point, a line, or a polygon's outline. Empty in a table, and for a point whose place is not known.
    /// </summary>
    public GeoPoint[] Points => points;

    /// <summary>A polygon's closed rings: the outline, then any holes. Empty in every other kind of layer.</summary>
    public virtual GeoPoint[][] Rings => [];

    public IReadOnlyList<object?> Values => values;

    public object? this[string field] => values[layer.PositionOf(field)];

    public bool Has(string field) => layer.Has(field);

    public Row Set(string field, object? value)
    {
        values[layer.PositionOf(field)] = value;
        return this;
    }

    public string Text(string field) => this[field] as string ?? "";

    public double Number(string field) =>
        this[field] switch
        {
            double real => real,
            long integer => integer,
            _ => 0,
        };

    public bool Flag(string field) => this[field] is true;

    /// <summary>The items of a field that holds a comma-separated list.</summary>
    public string[] List(string field) => Text(field).Split(',', StringSplitOptions.RemoveEmptyEntries);
}
