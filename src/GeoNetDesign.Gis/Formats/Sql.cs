using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Statements whose values are always parameters ($1, $2, ...), and whose names are always quoted.</summary>
internal static class Sql
{
    public static string Quote(string name) => "\"" + name.Replace("\"", "\"\"", StringComparison.Ordinal) + "\"";

    public static SqliteCommand Command(this SqliteConnection database, string sql, params object?[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"${i + 1}", values[i] ?? DBNull.Value);
        return command;
    }

    public static void Run(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        command.ExecuteNonQuery();
    }

    public static List<object[]> Rows(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            object[] row = new object[reader.FieldCount];
            reader.GetValues(row);
            rows.Add(row);
        }
        return rows;
    }
}
