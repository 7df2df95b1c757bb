using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;

namespace GeoNetDesign.Gis.Writing;

internal enum FieldType
{
    Text,
    Integer,
    Real,
    Boolean,
}

internal sealed record Field(string Name, FieldType Type)
{
    /// <summary>Whether a row may end before this field.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Its value in a row that gives none.</summary>
    public object? Otherwise { get; init; }
}

internal enum LayerKind
{
    Table,
    Points,
    Lines,
}

/// <summary>A layer's one declaration, which every writer works from.</summary>
internal sealed record LayerSchema(string Name, string Title, LayerKind Kind, IReadOnlyList<Field> Fields)
{
    /// <summary>Its heading in a map's list of layers.</summary>
    public string Group { get; init; } = "";

    /// <summary>Null for a table.</summary>
    public Style? Style { get; init; }

    /// <summary>Whether it is only there to find one's way by, and no part of the result.</summary>
    public bool IsBackground { get; init; }

    /// <summary>Whether it belongs to an option that most results leave unused.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Whether it is a table that no map draws on.</summary>
    public bool IsOnlyListed { get; init; }

    public bool IsShown => Style?.Visible ?? false;
}

/// <summary>Rows under a schema. Each value is checked against its field as it is added.</summary>
internal sealed class Layer(LayerSchema schema)
{
    private readonly List<Row> rows = [];
    private readonly Dictionary<string, int> positions = schema
        .Fields.Select((field, i) => (field.Name, i))
        .ToDictionary();

    public LayerSchema Schema => schema;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>An unused option would only clutter a map's list of layers.</summary>
    public bool IsWorthShowing => rows.Count > 0 || !schema.IsOptional;

    public bool Has(string field) => positions.ContainsKey(field);

    public int PositionOf(string field) => positions[field];

    public ILookup<string, Row> By(string field) => rows.ToLookup(row => row.Text(field));

    /// <summary>Adds a row with a value for each field, in order.</summary>
    public void Add(GeoPoint[] points, params object?[] values)
    {
        if (values.Length < schema.Fields.Count && schema.Fields.Skip(values.Length).All(field => field.IsOptional))
            values = [.. values, .. schema.Fields.Skip(values.Length).Select(field => field.Otherwise)];
        bool shaped = schema.Kind switch
        {
            LayerKind.Table => points.Length == 0,
            LayerKind.Points => points.Length <= 1,
            _ => points.Length >= 2,
        };
        if (values.Length != schema.Fields.Count || !shaped)
            throw new ArgumentException($"The row does not fit the layer {schema.Name}.");
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (schema.Fields[i].Type, values[i]) switch
            {

                (_, null)
                or
                (FieldType.Text, string)
                or
                (FieldType.Integer, long)
                or
                (FieldType.Real, double)
                or (FieldType.Boolean, bool) => values[i],
                (FieldType.Integer, int whole) => (long)whole,
                (FieldType.Real, long whole) => (double)whole,
                _ => throw new ArgumentException(
                    $"'{values[i]}' does not fit the field {schema.Name}.{schema.Fields[i].Name}."
                ),
            };
        }
        rows.Add(new Row(this, points, values));
    }
}

internal sealed class Row(Layer layer, GeoPoint[] points, object?[] values)
{
    /// <summary>Empty in a table, and for a point whose place is not known.</summary>
    public GeoPoint[] Points => points;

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
            long whole => whole,
            _ => 0,
        };

    public bool Flag(string field) => this[field] is true;

    /// <summary>A field that holds a comma-separated list.</summary>
    public string[] List(string field) => Text(field).Split(',', StringSplitOptions.RemoveEmptyEntries);
}
