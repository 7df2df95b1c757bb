using GeoNetDesign.Gis.Features;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>Turns the rows of a query into features, numbered by their primary key where they have one.</summary>
internal sealed class GeoPackageRows
{
    private readonly SqliteDataReader reader;
    private readonly string[] columns;
    private readonly bool[] isBoolean;

    // Each is -1 if there is no such column.
    private readonly int geometryIndex;
    private readonly int keyIndex;

    private readonly List<FieldValue> valueBuffer = [];

    public GeoPackageRows(SqliteDataReader reader, string? geometryColumn, string? keyColumn)
    {
        this.reader = reader;
        columns = new string[reader.FieldCount];
        isBoolean = new bool[reader.FieldCount];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = reader.GetName(i);
            isBoolean[i] = reader.GetDataTypeName(i).Equals("BOOLEAN", StringComparison.OrdinalIgnoreCase);
        }
        geometryIndex = Array.FindIndex(columns, name =>
            name.Equals(geometryColumn, StringComparison.OrdinalIgnoreCase)
        );
        keyIndex = Array.IndexOf(columns, keyColumn);
    }

    public bool HasGeometry => geometryIndex >= 0;

    public string[] Fields => [.. columns.Where((_, i) => i != geometryIndex)];

    public List<Feature> ReadAll(CancellationToken cancellation)
    {
        List<Feature> features = [];
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            features.Add(ReadFeature(rowNumber: features.Count + 1));
        }
        return features;
    }

    private Feature ReadFeature(int rowNumber)
    {
        var values = ReadValues();
        object? key = keyIndex >= 0 ? reader.GetValue(keyIndex) : null;
        object? geometry = HasGeometry ? reader.GetValue(geometryIndex) : null;
        long number = key is long id ? id : rowNumber;
        var parts = GeoPackageGeometry.Parse(geometry, out string? fault);
        return new Feature(number, parts, values) { Fault = fault };
    }

    private FieldValue[] ReadValues()
    {
        valueBuffer.Clear();
        for (int i = 0; i < columns.Length; i++)
        {
            if (i != geometryIndex && ReadValue(i) is { } value)
                valueBuffer.Add(new FieldValue(columns[i], value));
        }
        return [.. valueBuffer];
    }

    private object? ReadValue(int column)
    {
        object stored = reader.GetValue(column);
        return stored switch
        {
            long integer when isBoolean[column] => integer != 0,
            byte[] blob => Convert.ToBase64String(blob),
            DBNull or double.PositiveInfinity or double.NegativeInfinity => null,
            _ => stored,
        };
    }
}
