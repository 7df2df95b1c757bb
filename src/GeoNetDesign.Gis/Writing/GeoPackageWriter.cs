using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes a GeoPackage 1.2 on WGS 84, with a spatial index for each layer and its QGIS style as the default.</summary>
internal static class GeoPackageWriter
{
    // The tables as the standard defines them.
    private const string Skeleton = """
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;
        CREATE TABLE gpkg_spatial_ref_sys (
          srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
          organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],'
            || 'AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],'
            || 'AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]', NULL);
        CREATE TABLE gpkg_contents (
          table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
        CREATE TABLE gpkg_geometry_columns (
          table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
          srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name));
        CREATE TABLE gpkg_extensions (
          table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL, scope TEXT NOT NULL,
          UNIQUE (table_name, column_name, extension_name));
        CREATE TABLE layer_styles (
          id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT, f_geometry_column TEXT,
          styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT,
          update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
        INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
        """;

    public static void Write(IEnumerable<Layer> layers, string path)
    {
        try
        {
            using var database = new SqliteConnection(
                new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), Pooling = false }.ToString()
            );
            database.Open();

            // The file is new, and is thrown away if anything fails, so it needs no journal.
            database.Run("PRAGMA journal_mode = OFF; BEGIN;" + Skeleton);
            foreach (var layer in layers)
                WriteLayer(database, layer);
            database.Run("COMMIT");
        }
        catch (SqliteException failure)
            when (failure.SqliteErrorCode
                    is SQLitePCL.raw.SQLITE_FULL
                        or SQLitePCL.raw.SQLITE_IOERR
                        or SQLitePCL.raw.SQLITE_CANTOPEN
            )
        {
            throw new IOException(failure.Message, failure);
        }
    }

    private static void WriteLayer(SqliteConnection database, Layer layer)
    {
        var (name, title, kind, fields) = layer.Schema;
        string table = Sql.Quote(name),
            index = Sql.Quote($"rtree_{name}_geom"),
            type = kind == LayerKind.Points ? "POINT" : "LINESTRING";
        bool spatial = kind != LayerKind.Table;
        string[] columns =
        [
            .. spatial ? [$"geom {type}"] : (string[])[],
            .. fields.Select(field => $"{Sql.Quote(field.Name)} {field.Type.ToString().ToUpperInvariant()}"),
        ];
        database.Run(
            $"CREATE TABLE {table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {string.Join(", ", columns)})"
        );
        if (spatial)
            database.Run($"CREATE VIRTUAL TABLE {index} USING rtree(id, minx, maxx, miny, maxy)");

        using var insert = new Inserter(database, table, 1 + columns.Length);
        using var indexed = spatial ? new Inserter(database, index, 5) : null;
        var extent = Box.Empty;
        foreach (var (i, row) in layer.Rows.Index())
        {
            var points = row.Points.Length > 0 ? Drawing.OnTheMap(row.Points) : [];
            var box = Box.Of(points);
            insert.Add(
                spatial
                    ? [i + 1L, points.Length > 0 ? Blob(kind, points, box) : null, .. row.Values]
                    : [i + 1L, .. row.Values]
            );
            if (points.Length > 0)
                indexed!.Add([i + 1L, box.West, box.East, box.South, box.North]);
            extent = extent.With(box);
        }

        database.Run(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, srs_id, min_x, min_y, max_x, max_y) VALUES ($1, $2, $1, $3, $4, $5, $6, $7, $8)",
            [
                name,
                spatial ? "features" : "attributes",
                title,
                spatial ? 4326 : 0,
                .. extent.IsEmpty ? new object?[4] : [extent.West, extent.South, extent.East, extent.North],
            ]
        );
        if (!spatial)
            return;
        database.Run("INSERT INTO gpkg_geometry_columns VALUES ($1, 'geom', $2, 4326, 0, 0)", name, type);
        database.Run(
            "INSERT INTO gpkg_extensions VALUES ($1, 'geom', 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
            name
        );
        database.Run(
            "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, useAsDefault, description, owner) "
                + "VALUES ('', '', $1, 'geom', $1, $2, '', 1, $3, '')",
            name,
            QgisStyle.Qml(layer.Schema),
            title
        );
        KeepIndexed(database, name);
    }

    /// <summary>The standard's triggers, which keep the index right when a GIS edits the layer.</summary>
    private static void KeepIndexed(SqliteConnection database, string name)
    {
        const string Shaped = "(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))",
            Shapeless = "(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))";
        string index = Sql.Quote($"rtree_{name}_geom"),
            drop = $"DELETE FROM {index} WHERE id = OLD.fid;";
        string put =
            $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));";
        (string Suffix, string After, string When, string Action)[] triggers =
        [
            ("insert", "INSERT", Shaped, put),
            ("update1", "UPDATE OF geom", $"OLD.fid = NEW.fid AND {Shaped}", put),
            ("update2", "UPDATE OF geom", $"OLD.fid = NEW.fid AND {Shapeless}", drop),
            ("update3", "UPDATE", $"OLD.fid != NEW.fid AND {Shaped}", drop + put),
            (
                "update4",
                "UPDATE",
                $"OLD.fid != NEW.fid AND {Shapeless}",
                $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);"
            ),
            ("delete", "DELETE", "OLD.geom NOTNULL", drop),
        ];
        foreach (var (suffix, after, when, action) in triggers)
            database.Run(
                $"CREATE TRIGGER {Sql.Quote($"rtree_{name}_geom_{suffix}")} AFTER {after} ON {Sql.Quote(name)} WHEN {when} BEGIN {action} END"
            );
    }

    private static byte[] Blob(LayerKind kind, GeoPoint[] points, Box box)
    {
        bool line = kind == LayerKind.Lines;
        using var bytes = new MemoryStream(64 + 16 * points.Length);
        using var writer = new BinaryWriter(bytes);

        // The flags say little-endian, and for a line that an envelope follows.
        writer.Write([(byte)'G', (byte)'P', 0, (byte)(line ? 3 : 1)]);
        writer.Write(4326);
        foreach (double side in line ? (double[])[box.West, box.East, box.South, box.North] : [])
            writer.Write(side);
        writer.Write((byte)1);
        writer.Write(line ? 2 : 1);
        if (line)
            writer.Write(points.Length);
        foreach (var (x, y) in points)
        {
            writer.Write(x);
            writer.Write(y);
        }
        return bytes.ToArray();
    }

    private sealed class Inserter(SqliteConnection database, string table, int columns) : IDisposable
    {
        private readonly SqliteCommand command = database.Command(
            $"INSERT INTO {table} VALUES ({string.Join(", ", Enumerable.Range(1, columns).Select(i => $"${i}"))})",
            new object?[columns]
        );

        public void Add(object?[] values)
        {
            for (int i = 0; i < values.Length; i++)
                command.Parameters[i].Value = values[i] ?? DBNull.Value;
            command.ExecuteNonQuery();
        }

        public void Dispose() => command.Dispose();
    }
}
