using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Formats;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Gis.Writing;

/// <summary>The tables and triggers that the GeoPackage 1.2 standard prescribes, and QGIS's table of styles.</summary>
internal static partial class GeoPackageSchema
{
    public const int Wgs84 = 4326;
    public const int UndefinedSystem = 0;

    // SQLite stores these statements as they are spelled. A backslash joins a line to the next.
    private const string Tables = """
        PRAGMA application_id = 1196444487;
        PRAGMA user_version = 10200;

        CREATE TABLE gpkg_spatial_ref_sys (
          srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
          organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        INSERT INTO gpkg_spatial_ref_sys VALUES
          ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
          ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
          ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",\
            DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],\
            AUTHORITY["EPSG","6326"]],\
            PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],\
            UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],\
            AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]', NULL);

        CREATE TABLE gpkg_contents (
          table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, \
          identifier TEXT UNIQUE, description TEXT DEFAULT '',
          last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
          min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, \
          srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));

        CREATE TABLE gpkg_geometry_columns (
          table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), \
          column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
          srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
          PRIMARY KEY (table_name, column_name));

        CREATE TABLE gpkg_extensions (
          table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, \
          definition TEXT NOT NULL, scope TEXT NOT NULL,
          UNIQUE (table_name, column_name, extension_name));

        CREATE TABLE layer_styles (
          id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, \
          f_table_catalog TEXT, f_table_schema TEXT, f_table_name TEXT, f_geometry_column TEXT,
          styleName TEXT, styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT, ui TEXT,
          update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
        INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id)
          VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
        """;

    public static void CreateTables(SqliteConnection database) => database.Run(LineJoin().Replace(Tables, ""));

    /// <summary>The quoted name of a layer's spatial index.</summary>
    public static string IndexTable(string layer) => Sql.Quote($"rtree_{layer}_geom");

    /// <summary>The triggers keep the index right when a GIS edits the layer.</summary>
    public static void CreateIndexTriggers(SqliteConnection database, string layer)
    {
        foreach (var trigger in IndexTriggers(IndexTable(layer)))
        {
            string name = Sql.Quote($"rtree_{layer}_geom_{trigger.Suffix}");
            database.Run(
                $"CREATE TRIGGER {name} AFTER {trigger.After} ON {Sql.Quote(layer)} "
                    + $"WHEN {trigger.When} BEGIN {trigger.Action} END"
            );
        }
    }

    private static Trigger[] IndexTriggers(string index)
    {
        const string HasShape = "(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))";
        const string HasNoShape = "(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))";
        const string NewBox = "ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom)";
        string insertNew = $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, {NewBox});";
        string deleteOld = $"DELETE FROM {index} WHERE id = OLD.fid;";
        string deleteBoth = $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);";
        return
        [
            new("insert", "INSERT", HasShape, insertNew),
            new("update1", "UPDATE OF geom", "OLD.fid = NEW.fid AND " + HasShape, insertNew),
            new("update2", "UPDATE OF geom", "OLD.fid = NEW.fid AND " + HasNoShape, deleteOld),
            new("update3", "UPDATE", "OLD.fid != NEW.fid AND " + HasShape, deleteOld + insertNew),
            new("update4", "UPDATE", "OLD.fid != NEW.fid AND " + HasNoShape, deleteBoth),
            new("delete", "DELETE", "OLD.geom NOTNULL", deleteOld),
        ];
    }

    [GeneratedRegex(@"\\\r?\n *")]
    private static partial Regex LineJoin();

    private sealed record Trigger(string Suffix, string After, string When, string Action);
}
