using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Formats.GeoPackages;

/// <summary>Reads the feature tables of a GeoPackage.</summary>
internal static class GeoPackageReader
{
    private const long UndefinedSystem = 0;

    private const string FeatureTablesQuery =
        "select table_name, column_name, geometry_type_name, srs_id from gpkg_geometry_columns order by table_name";

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options) =>
        GeoPackageConnection.Use(file, database => ListFeatureTables(file, database));

    /// <summary>Whether an SQLite file is sound but no GeoPackage, as one of SpatiaLite is.</summary>
    public static bool IsOtherDatabase(InputFile file)
    {
        try
        {
            return GeoPackageConnection.Use(file, database => !HasTable(database, "gpkg_spatial_ref_sys"));
        }
        catch (InputException)
        {
            // Reading it will tell what is wrong.
            return false;
        }
    }

    /// <summary>
    /// Reads a table without geometry, such as a schedule of a stored design. Those are not listed as layers.
    /// </summary>
    public static SourceLayer ReadTable(InputFile file, string table) =>
        Read(file, new TableInfo(table, GeometryColumn: null, UndefinedSystem));

    private static bool HasTable(SqliteConnection database, string name) =>
        database.Rows("select 1 from sqlite_master where name = $1 collate nocase", name).Count > 0;

    /// <summary>A GeoPackage of tiles or plain tables need not have the table that lists geometry.</summary>
    private static List<AvailableLayer> ListFeatureTables(InputFile file, SqliteConnection database)
    {
        var rows = HasTable(database, "gpkg_geometry_columns") ? database.Rows(FeatureTablesQuery) : [];
        return rows.ConvertAll(row => Offer(file, row, database));
    }

    private static AvailableLayer Offer(InputFile file, object[] row, SqliteConnection database)
    {
        var table = new TableInfo(Feature.ToText(row[0]), GeometryColumn: Feature.ToText(row[1]), SystemId: row[3]);
        var declared = DeclaredKind(Feature.ToText(row[2]).ToUpperInvariant());

        // A layer that cannot be read must not stand in the way of the others.
        if (FindObstacle(database, table) is { } obstacle)
        {
            var error = Unreadable(file, table, obstacle);
            return new(table.Name, declared ?? GeometryKind.Table, () => throw error) { OnlyByName = true };
        }
        return new(table.Name, declared ?? JudgeFeatures(file, table, database), () => Read(file, table));
    }

    /// <summary>Returns null for the types that allow any geometry.</summary>
    private static GeometryKind? DeclaredKind(string geometryType)
    {
        if (geometryType.StartsWith("GEOM", StringComparison.Ordinal))
            return null;
        bool holdsPlaces =
            geometryType.Contains("POINT", StringComparison.Ordinal)
            || geometryType.Contains("POLYGON", StringComparison.Ordinal)
            || geometryType.Contains("SURFACE", StringComparison.Ordinal)
            || geometryType is "TIN" or "TRIANGLE";
        return holdsPlaces ? GeometryKind.Places : GeometryKind.Lines;
    }

    private static GeometryKind? JudgeFeatures(InputFile file, TableInfo table, SqliteConnection database)
    {
        using var command = database.Command($"select {Sql.Quote(table.GeometryColumn!)} from {Sql.Quote(table.Name)}");
        using var reader = command.ExecuteReader();
        var tally = new KindTally();
        while (reader.Read())
        {
            file.Cancellation.ThrowIfCancellationRequested();
            tally.Add(GeoPackageGeometry.Parse(reader.GetValue(0), out _));
        }
        return tally.Kind;
    }

    /// <summary>Why SQLite cannot run a layer's query although the file is sound, or null if it can.</summary>
    private static string? FindObstacle(SqliteConnection database, TableInfo table)
    {
        try
        {
            database.Rows($"select * from {Sql.Quote(table.Name)} limit 0");
            return null;
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR)
        {
            return SQLitePCL.raw.sqlite3_errmsg(database.Handle).utf8_to_string();
        }
    }

    private static InputException Unreadable(InputFile file, TableInfo table, string obstacle)
    {
        const string MissingFunction = "no such function: ";
        string problem = obstacle.StartsWith(MissingFunction, StringComparison.Ordinal)
            ? $"is a view that needs the SQL function {obstacle[MissingFunction.Length..]}, which is not available here"
            : $"cannot be queried ({obstacle})";
        return new InputException(
            $"{file.Name}: the layer {table.Name} {problem}. Open it in your GIS and save it as a plain table."
        );
    }

    private static SourceLayer Read(InputFile file, TableInfo table) =>
        GeoPackageConnection.Use(file, database => Read(file, table, database));

    private static SourceLayer Read(InputFile file, TableInfo table, SqliteConnection database)
    {
        string? keyColumn = FindPrimaryKey(database, table);
        using var command = database.Command($"select * from {Sql.Quote(table.Name)}");
        using var reader = command.ExecuteReader();
        var rows = new GeoPackageRows(reader, table.GeometryColumn, keyColumn);
        if (table.GeometryColumn is not null && !rows.HasGeometry)
            throw file.Corrupt($"its layer {table.Name} lacks the geometry column {table.GeometryColumn}");

        var features = rows.ReadAll(file.Cancellation);
        return new SourceLayer($"{file.Name}, layer {table.Name}", rows.Fields, features)
        {
            StatedCrs = ReadCrs(database, table.SystemId),

            // The format has no default system, so a layer with geometry that states none gets a warning.
            ShouldStateCrs = true,
            Files = [file.Path],
        };
    }

    private static string? FindPrimaryKey(SqliteConnection database, TableInfo table)
    {
        var keys = database.Rows("select name from pragma_table_info($1) where pk = 1", table.Name);
        return keys.Count == 1 ? keys[0][0] as string : null;
    }

    /// <summary>The system's code if that is known, or else its well-known text, or null.</summary>
    private static string? ReadCrs(SqliteConnection database, object systemId)
    {
        // The columns are srs_name, srs_id, organization, organization_coordsys_id, definition and description.
        // An extension may add a second definition after those, so all the later columns are searched.
        const int AuthorityColumn = 2;
        const int NumberColumn = 3;
        const int FirstDefinitionColumn = 4;

        // The standard reserves 0 and -1 for systems that are not known.
        if (systemId is long id && id <= UndefinedSystem)
            return null;
        var rows = database.Rows("select * from gpkg_spatial_ref_sys where srs_id = $1", systemId);
        if (rows.Count != 1 || rows[0].Length <= NumberColumn)
            return null;

        object[] row = rows[0];
        string code = $"{row[AuthorityColumn]}:{row[NumberColumn]}";
        if (CrsTable.ByCode(code) is not null)
            return code;
        return row.Skip(FirstDefinitionColumn).OfType<string>().FirstOrDefault(IsDefinedWkt);
    }

    private static bool IsDefinedWkt(string text) =>
        text.EndsWith(']') && !text.Contains("Undefined", StringComparison.OrdinalIgnoreCase);

    /// <summary>The system's id is as the file holds it, which need not be a number.</summary>
    private sealed record TableInfo(string Name, string? GeometryColumn, object SystemId);
}
