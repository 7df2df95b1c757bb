using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Writing.Qgis;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace GeoNetDesign.Gis.Writing;

/// <summary>
/// Writes a GeoPackage 1.2 on WGS 84, with a spatial index for each layer and its QGIS style as the default.
/// </summary>
internal static class GeoPackageWriter
{
    // An id and the four sides of a box.
    private const int IndexColumns = 5;

    public static void Write(IEnumerable<Layer> layers, string path)
    {
        try
        {
            using var database = Connect(path);
            database.Open();

            // The file is new, and is thrown away if anything fails, so it needs no journal.
            database.Run("PRAGMA journal_mode = OFF; BEGIN;");
            GeoPackageSchema.CreateTables(database);
            foreach (var layer in layers)
            {
                if (layer.Schema.Kind == LayerKind.Table)
                    WriteTable(database, layer);
                else
                    WriteFeatures(database, layer);
            }
            database.Run("COMMIT");
        }
        catch (SqliteException failure) when (IsDiskFailure(failure))
        {
            throw new IOException(failure.Message, failure);
        }
    }

    private static SqliteConnection Connect(string path)
    {
        var connection = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false };
        return new SqliteConnection(connection.ToString());
    }

    private static bool IsDiskFailure(SqliteException failure) =>
        failure.SqliteErrorCode is raw.SQLITE_FULL or raw.SQLITE_IOERR or raw.SQLITE_CANTOPEN;

    private static void WriteTable(SqliteConnection database, Layer layer)
    {
        var schema = layer.Schema;
        CreateTable(database, schema);
        using var table = new RowInserter(database, Sql.Quote(schema.Name), columns: 1 + schema.Fields.Count);
        for (int i = 0; i < layer.Rows.Count; i++)
            table.Add([i + 1L, .. layer.Rows[i].Values]);
        ListInContents(database, schema, "attributes", GeoPackageSchema.UndefinedSystem, Box.Empty);
    }

    private static void WriteFeatures(SqliteConnection database, Layer layer)
    {
        var schema = layer.Schema;
        string index = GeoPackageSchema.IndexTable(schema.Name);
        CreateTable(database, schema);
        database.Run($"CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy)");
        var extent = InsertFeatures(database, layer, index);
        ListInContents(database, schema, "features", GeoPackageSchema.Wgs84, extent);
        DeclareGeometry(database, schema);
        StoreStyles(database, schema);
        GeoPackageSchema.CreateIndexTriggers(database, schema.Name);
    }

    private static void CreateTable(SqliteConnection database, LayerSchema schema)
    {
        List<string> columns = ["fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"];
        if (schema.Kind != LayerKind.Table)
            columns.Add($"geom {GeoPackageGeometry.TypeName(schema.Kind)}");
        foreach (var field in schema.Fields)
        {
            string type = field.Type.ToString().ToUpperInvariant();
            columns.Add($"{Sql.Quote(field.Name)} {type}");
        }
        database.Run($"CREATE TABLE {Sql.Quote(schema.Name)} ({string.Join(", ", columns)})");
    }

    /// <summary>Fills the layer's table and its index, and returns the box around all its features.</summary>
    private static Box InsertFeatures(SqliteConnection database, Layer layer, string indexTable)
    {
        var schema = layer.Schema;
        using var table = new RowInserter(database, Sql.Quote(schema.Name), columns: 2 + schema.Fields.Count);
        using var index = new RowInserter(database, indexTable, IndexColumns);
        var extent = Box.Empty;
        long id = 0;
        foreach (var row in layer.Rows)
        {
            id++;
            if (row.Points.Length == 0)
            {
                table.Add([id, null, .. row.Values]);
                continue;
            }
            var (blob, box) = GeoPackageGeometry.Encode(schema.Kind, row);
            table.Add([id, blob, .. row.Values]);
            index.Add([id, box.West, box.East, box.South, box.North]);
            extent = extent.With(box);
        }
        return extent;
    }

    private static void ListInContents(
        SqliteConnection database,
        LayerSchema schema,
        string dataType,
        int system,
        Box extent
    )
    {
        const string Insert = """
            INSERT INTO gpkg_contents
              (table_name, data_type, identifier, description, srs_id, min_x, min_y, max_x, max_y)
              VALUES ($1, $2, $1, $3, $4, $5, $6, $7, $8)
            """;
        object?[] sides = [null, null, null, null];
        if (!extent.IsEmpty)
            sides = [extent.West, extent.South, extent.East, extent.North];
        database.Run(Insert, [schema.Name, dataType, schema.Title, system, .. sides]);
    }

    private static void DeclareGeometry(SqliteConnection database, LayerSchema schema)
    {
        const string InsertColumn = "INSERT INTO gpkg_geometry_columns VALUES ($1, 'geom', $2, $3, 0, 0)";
        const string InsertIndex = """
            INSERT INTO gpkg_extensions VALUES
              ($1, 'geom', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')
            """;
        database.Run(InsertColumn, schema.Name, GeoPackageGeometry.TypeName(schema.Kind), GeoPackageSchema.Wgs84);
        database.Run(InsertIndex, schema.Name);
    }

    private static void StoreStyles(SqliteConnection database, LayerSchema schema)
    {
        const string Insert = """
            INSERT INTO layer_styles (
              f_table_catalog, f_table_schema, f_table_name, f_geometry_column,
              styleName, styleQML, styleSLD, useAsDefault, description, owner)
              VALUES ('', '', $1, 'geom', $2, $3, '', $4, $5, '')
            """;
        void Store(LayerSchema styled, bool isDefault) =>
            database.Run(Insert, schema.Name, styled.Name, QgisStyle.Qml(styled), isDefault ? 1 : 0, styled.Title);

        Store(schema, isDefault: true);
        foreach (var themed in schema.Themed())
            Store(themed, isDefault: false);
    }
}
