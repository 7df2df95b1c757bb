using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Rows under a schema. Each value is checked against its field as it is added.</summary>
internal sealed class Layer
{
    // A triangle, with its first corner repeated at the end.
    private const int FewestRingPoints = 4;

    private readonly List<Row> rows = [];
    private readonly Dictionary<string, int> positions = [];

    public Layer(LayerSchema schema)
    {
        Schema = schema;
        for (int i = 0; i < schema.Fields.Count; i++)
            positions.Add(schema.Fields[i].Name, i);
    }

    public LayerSchema Schema { get; }

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>An unused option would only clutter a map's list of layers.</summary>
    public bool IsWorthShowing => rows.Count > 0 || !Schema.IsOptional;

    public bool Has(string field) => positions.ContainsKey(field);

    public int PositionOf(string field) => positions[field];

    /// <summary>Adds a point, a line or a table's row, with a value for each field, in order.</summary>
    public void Add(GeoPoint[] points, params object?[] values)
    {
        bool fitsKind = Schema.Kind switch
        {
            LayerKind.Table => points.Length == 0,
            LayerKind.Points => points.Length <= 1,
            LayerKind.Lines => points.Length >= 2,
            _ => false,
        };
        if (!fitsKind)
            throw RowDoesNotFit();
        rows.Add(new Row(this, points, CheckedValues(values)));
    }

    /// <summary>Adds a polygon, with a value for each field, in order.</summary>
    /// <param name="rings">The outline, then any holes. Each ends where it starts, and may run either way.</param>
    /// <param name="values">The values of its fields.</param>
    public void AddPolygon(GeoPoint[][] rings, params object?[] values)
    {
        bool isPolygon = rings.Length > 0 && Array.TrueForAll(rings, IsClosedRing);
        if (Schema.Kind != LayerKind.Polygons || !isPolygon)
            throw RowDoesNotFit();
        rows.Add(new PolygonRow(this, rings, CheckedValues(values)));
    }

    private static bool IsClosedRing(GeoPoint[] ring) => ring.Length >= FewestRingPoints && ring[0] == ring[^1];

    private object?[] CheckedValues(object?[] values)
    {
        if (values.Length != Schema.Fields.Count)
            throw RowDoesNotFit();
        for (int i = 0; i < values.Length; i++)
            values[i] = AsFieldType(values[i], Schema.Fields[i]);
        return values;
    }

    private object? AsFieldType(object? value, Field field)
    {
        switch (value)
        {
            case null:
            case string when field.Type == FieldType.Text:
            case long when field.Type == FieldType.Integer:
            case double when field.Type == FieldType.Real:
            case bool when field.Type == FieldType.Boolean:
                return value;
            case int integer when field.Type == FieldType.Integer:
                return (long)integer;
            case long integer when field.Type == FieldType.Real:
                return (double)integer;
            default:
                throw new ArgumentException($"'{value}' does not fit the field {Schema.Name}.{field.Name}.");
        }
    }

    private ArgumentException RowDoesNotFit() => new($"The row does not fit the layer {Schema.Name}.");

    /// <summary>A type of its own, so that the far more numerous points and lines carry no field for rings.</summary>
    private sealed class PolygonRow(Layer layer, GeoPoint[][] rings, object?[] values) : Row(layer, rings[0], values)
    {
        public override GeoPoint[][] Rings => rings;
    }
}
