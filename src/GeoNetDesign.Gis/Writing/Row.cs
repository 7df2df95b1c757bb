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

    public void Set(string field, object? value) => values[layer.PositionOf(field)] = value;
}
