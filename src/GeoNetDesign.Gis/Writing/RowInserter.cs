using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GeoNetDesign.Gis.Writing;

/// <summary>
/// One prepared statement for all the rows of a table. It binds through SQLite's own interface, because a
/// <see cref="SqliteCommand"/> makes an object for every value, and a design has millions of them.
/// </summary>
internal sealed class RowInserter : IDisposable
{
    private readonly sqlite3 database;
    private readonly sqlite3_stmt statement;

    /// <param name="connection">An open one.</param>
    /// <param name="table">Its name, quoted.</param>
    /// <param name="columns">How many values each row has.</param>
    public RowInserter(SqliteConnection connection, string table, int columns)
    {
        database = connection.Handle!;
        string parameters = string.Join(", ", Enumerable.Repeat("?", columns));
        ThrowIfFailed(raw.sqlite3_prepare_v2(database, $"INSERT INTO {table} VALUES ({parameters})", out statement));
    }

    public void Add(params ReadOnlySpan<object?> values)
    {
        for (int i = 0; i < values.Length; i++)
            ThrowIfFailed(Bind(parameter: i + 1, values[i]));
        ThrowIfFailed(raw.sqlite3_step(statement));
        ThrowIfFailed(raw.sqlite3_reset(statement));
    }

    public void Dispose() => statement.Dispose();

    private int Bind(int parameter, object? value) =>
        value switch
        {
            null => raw.sqlite3_bind_null(statement, parameter),
            string text => raw.sqlite3_bind_text(statement, parameter, text),
            long integer => raw.sqlite3_bind_int64(statement, parameter, integer),
            bool flag => raw.sqlite3_bind_int64(statement, parameter, flag ? 1 : 0),
            byte[] blob => raw.sqlite3_bind_blob(statement, parameter, blob),

            // SQLite would store NaN as null, without a word.
            double real when !double.IsNaN(real) => raw.sqlite3_bind_double(statement, parameter, real),
            _ => throw new ArgumentException($"'{value}' cannot be stored in a GeoPackage.", nameof(value)),
        };

    private void ThrowIfFailed(int resultCode) => SqliteException.ThrowExceptionForRC(resultCode, database);
}
