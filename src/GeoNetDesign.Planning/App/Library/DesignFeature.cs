using GeoNetDesign.Gis.Writing;

namespace GeoNetDesign;

/// <summary>One feature of a design's layer, or one row of a table.</summary>
public sealed class DesignFeature
{
    internal DesignFeature(LayerSchema schema, Row row)
    {
        Points = Array.ConvertAll(row.Points, point => (point.X, point.Y));
        Values = schema.Fields.Zip(row.Values, (field, value) => (field.Name, value)).ToDictionary();
    }

    /// <summary>On WGS 84: one for a place, several for a line, and none in a table.</summary>
    public IReadOnlyList<(double Longitude, double Latitude)> Points { get; }

    /// <summary>By field. Each is a string, a long, a double, a bool or null.</summary>
    public IReadOnlyDictionary<string, object?> Values { get; }
}
