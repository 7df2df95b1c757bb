using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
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

    /// <summary>
    /// Reads a table without geometry, such as a schedule of a stored design. Those are not listed as layers.
    /// </summary>
    public static SourceLayer ReadTable(InputFile file, string table) =>
        Read(file, new TableInfo(table, GeometryColumn: null, UndefinedSystem));

    private static List<AvailableLayer> ListFeatureTables(InputFile file, SqliteConnection database)
    {
        List<AvailableLayer> layers = [];
        foreach (object[] row in database.Rows(FeatureTablesQuery))
        {
            var table = new TableInfo(Feature.ToText(row[0]), GeometryColumn: Feature.ToText(row[1]), SystemId: row[3]);
            string geometryType = Feature.ToText(row[2]).ToUpperInvariant();
            var kind = DeclaredKind(geometryType) ?? KindOfFirstGeometry(database, table);
            layers.Add(new AvailableLayer(table.Name, kind, () => Read(file, table)));
        }
        return layers;
    }

    /// <summary>Returns null for the types that allow any geometry.</summary>
    private static GeometryKind? DeclaredKind(string geometryType)
    {
        if (geometryType.StartsWith("GEOM", StringComparison.Ordinal))
            return null;
        bool holdsPlaces =
            geometryType.Contains("POINT", StringComparison.Ordinal)
            || geometryType.Contains("POLYGON", StringComparison.Ordinal)
            || geometryType.Contains("SURFACE", StringComparison.Ordinal);
        return holdsPlaces ? GeometryKind.Places : GeometryKind.Lines;
    }

    /// <summary>
    /// Judges by the first geometry alone. Without one that can be read, the layer counts as a table.
    /// </summary>
    private static GeometryKind KindOfFirstGeometry(SqliteConnection database, TableInfo table)
    {
        string column = Sql.Quote(table.GeometryColumn!);
        var rows = database.Rows($"select {column} from {Sql.Quote(table.Name)} where {column} is not null limit 1");
        var parts = rows.Count == 0 ? [] : GeoPackageGeometry.Parse(rows[0][0], out _);
        if (parts.Length == 0)
            return GeometryKind.Table;
        return parts[0].Kind == PartKind.Line ? GeometryKind.Lines : GeometryKind.Places;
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

        var features = rows.ReadAll();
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
