using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Reads the feature tables of a GeoPackage without ever writing to it or beside it.</summary>
internal static class GeoPackageReader
{
    // A view can give rows for ever. Ten of SQLite's steps for each byte of the file is far beyond any honest query.
    private const int StepsPerCheck = 100_000;
    private const int BytesPerCheck = 10_000;

    public static List<LayerOffer> Layers(InputFile file) => Using(file, database => database
                .Rows(
                    "select table_name, column_name, geometry_type_name, srs_id from gpkg_geometry_columns order by table_name"
                )
                .ConvertAll(row =>
                {
                    string table = Feature.TextOf(row[0]),
                        column = Feature.TextOf(row[1]),
                        type = Feature.TextOf(row[2]).ToUpperInvariant();
                    GeometryKind? holds =
                        type.StartsWith("GEOM", StringComparison.Ordinal) ? FirstHolds(database, table, column)
                        : type.Contains("POINT", StringComparison.Ordinal)
                        || type.Contains("POLYGON", StringComparison.Ordinal)
                        || type.Contains("SURFACE", StringComparison.Ordinal)
                            ? GeometryKind.Places
                        : GeometryKind.Lines;
                    return new LayerOffer(table, holds, () =>
                        Using(file, again => Read(again, file, table, column, row[3]))
                    );
                }));

    /// <summary>A table without geometry.</summary>
    public static SourceLayer Table(InputFile file, string table) =>
        Using(file, database => Read(database, file, table, null, 0L));

    private static T Using<T>(InputFile file, Func<SqliteConnection, T> read)
    {
        using (var stream = file.Open())
        {
            byte[] start = new byte[16];
            if (
                stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length
                || !start.AsSpan().SequenceEqual("SQLite format 3\0"u8)
            )
                throw file.Corrupt("it does not start as a GeoPackage does");
        }

        // While a GIS has the file open, its latest edits are in the log beside it, which an immutable connection would miss.
        bool logged = File.Exists(file.Path + "-wal") || File.Exists(file.Path + "-journal");
        string address =
            "file:"
            + string.Join(
                '/',
                Path.GetFullPath(file.Path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString)
            )
            + (logged ? "" : "?immutable=1");
        try
        {
            using var database = new SqliteConnection(
                new SqliteConnectionStringBuilder
                {
                    DataSource = address,
                    Mode = SqliteOpenMode.ReadOnly,
                    Pooling = false,
                    DefaultTimeout = 5,
                }.ToString()
            );
            database.Open();
            long checksLeft =
                100 + (new FileInfo(file.Path).Length + (logged ? InputFile.MostBytes / 100 : 0)) / BytesPerCheck;
            SQLitePCL.raw.sqlite3_progress_handler(database.Handle, StepsPerCheck, _ => --checksLeft < 0 ? 1 : 0, null);
            return read(database);
        }
        catch (SqliteException failure)
        {
            throw failure.SqliteErrorCode switch
            {
                SQLitePCL.raw.SQLITE_BUSY => new InputException(
                    $"{file.Name} is locked by a program that is writing to it. Save your edits there and try again."
                ),
                SQLitePCL.raw.SQLITE_INTERRUPT => new InputException(
                    $"{file.Name} has a view that gives far more than the file holds. Save the layer as a plain table."
                ),
                _ => file.Corrupt($"it cannot be read as a GeoPackage ({failure.Message.TrimEnd('.')})"),
            };
        }
    }

    private static GeometryKind? FirstHolds(SqliteConnection database, string table, string column) =>
        database.Rows(
            $"select {Sql.Quote(column)} from {Sql.Quote(table)} where {Sql.Quote(column)} is not null limit 1"
        )
            is [[var blob]]
        && WithGeometry(new Feature(0, [], []), blob).Parts is [var part, ..]
            ? part.Kind == PartKind.Line
                ? GeometryKind.Lines
                : GeometryKind.Places
            : GeometryKind.Table;

    private static SourceLayer Read(
        SqliteConnection database,
        InputFile file,
        string table,
        string? column,
        object system
    )
    {
        string? key = database.Rows("select name from pragma_table_info($1) where pk = 1", table) is [[string name]]
            ? name
            : null;
        using var command = database.Command($"select * from {Sql.Quote(table)}");
        using var reader = command.ExecuteReader();
        string[] names = [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];
        bool[] flags =
        [
            .. names.Select((_, i) => reader.GetDataTypeName(i).Equals("BOOLEAN", StringComparison.OrdinalIgnoreCase)),
        ];
        int geometry = Array.FindIndex(names, field => field.Equals(column, StringComparison.OrdinalIgnoreCase)),
            keyAt = Array.IndexOf(names, key);
        if (geometry < 0 && column is not null)
            throw file.Corrupt($"its layer {table} lacks the geometry column {column}");

        List<Feature> features = [];
        List<FieldValue> values = [];
        while (reader.Read())
        {
            values.Clear();
            for (int i = 0; i < names.Length; i++)
            {
                if (i != geometry && ValueOf(reader.GetValue(i), flags[i]) is { } value)
                    values.Add(new FieldValue(names[i], value));
            }
            long number = keyAt >= 0 && reader.GetValue(keyAt) is long id ? id : features.Count + 1;
            features.Add(
                WithGeometry(
                    new Feature(number, [], [.. values]),
                    geometry < 0 ? DBNull.Value : reader.GetValue(geometry)
                )
            );
        }
        return new SourceLayer($"{file.Name}, layer {table}", [.. names.Where((_, i) => i != geometry)], features)
        {
            StatedCrs = CrsOf(database, system),
            ShouldStateCrs = true,
            Files = [file.Path],
        };
    }

    private static object? ValueOf(object stored, bool isFlag) =>
        stored switch
        {
            long whole when isFlag => whole != 0,
            byte[] blob => Convert.ToBase64String(blob),
            DBNull or double.PositiveInfinity or double.NegativeInfinity => null,
            _ => stored,
        };

    private static Feature WithGeometry(Feature feature, object stored)
    {
        try
        {
            if (stored is not byte[] blob)
                return feature;
            int start = blob is [(byte)'G', (byte)'P', _, var flags, ..]
                ? 8
                    + (flags >> 1 & 7) switch
                    {
                        0 => 0,
                        1 => 32,
                        2 or 3 => 48,
                        _ => 64,
                    }
                : int.MaxValue;
            return feature with
            {
                Parts =
                    start <= blob.Length
                        ? WkbParts.Read(blob.AsSpan(start))
                        : throw new FormatException("its geometry has no GeoPackage header"),
            };
        }
        catch (FormatException bad)
        {
            return feature with { Fault = bad.Message };
        }
    }

    private static string? CrsOf(SqliteConnection database, object system)
    {
        if (
            system is long and <= 0
            || database.Rows("select * from gpkg_spatial_ref_sys where srs_id = $1", system)
                is not [[_, _, var owner, var number, ..] row]
        )
            return null;
        string code = $"{owner}:{number}";
        return CrsTable.ByCode(code) is not null
            ? code
            : row.Skip(4)
                .OfType<string>()
                .FirstOrDefault(text =>
                    text.EndsWith(']') && !text.Contains("Undefined", StringComparison.OrdinalIgnoreCase)
                );
    }
}
