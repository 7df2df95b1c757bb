using System.IO.Compression;
using System.Text;
using CsCheck;
using GeoNetDesign.Gis.Formats;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri.Dbf.Fields;
using NetTopologySuite.IO.Esri.Shapefiles.Writers;
using OsmSharp;
using OsmSharp.Streams;

namespace GeoNetDesign.Tests.Support;

/// <summary>Input files made by other people's writers, so that our readers are not tested against themselves.</summary>
internal static class Files
{
    public static Gen<Coordinate> Point { get; } =
        Gen.Select(Gen.Int[-9000, 9000], Gen.Int[-8000, 8000], (x, y) =>
            (Coordinate)new CoordinateZ(x / 100.0, y / 100.0, 5)
        );

    public static Gen<Geometry> Lines { get; } =
        Point
            .Array[2, 5]
            .Select(points => new LineString(points))
            .Array[1, 3]
            .Select(lines => (Geometry)new MultiLineString(lines));

    public static Geometry Wkt(string text) => new WKTReader().Read(text);

    public static string Shapefile(
        string path,
        IEnumerable<(Geometry? Shape, string Name, long Number)> rows,
        NetTopologySuite.IO.Esri.ShapeType type,
        Encoding? encoding = null
    )
    {
        var options = new ShapefileWriterOptions(
            type,
            new DbfCharacterField("name", 40),
            new DbfNumericInt64Field("number")
        )
        {
            Encoding = encoding ?? Encoding.UTF8,
        };
        using var writer = NetTopologySuite.IO.Esri.Shapefile.OpenWrite(path, options);
        foreach (var (shape, name, number) in rows)
            writer.Write(
                new Feature(
                    shape ?? MultiLineString.Empty,
                    new AttributesTable { { "name", name }, { "number", number } }
                )
            );
        return path;
    }

    /// <summary>A table of text columns, byte by byte, for what no writer will produce on purpose.</summary>
    public static byte[] Dbf(byte languageDriver, (string Name, int Width)[] columns, params byte[][][] rows)
    {
        byte[] Padded(byte[] bytes, int width, byte fill) =>
            [.. bytes, .. Enumerable.Repeat(fill, width - bytes.Length)];
        byte[] header = Padded(
            [
                3,
                0,
                0,
                0,
                .. BitConverter.GetBytes(rows.Length),
                .. BitConverter.GetBytes((ushort)(33 + 32 * columns.Length)),
                .. BitConverter.GetBytes((ushort)(1 + columns.Sum(column => column.Width))),
            ],
            32,
            0
        );
        header[29] = languageDriver;
        return
        [
            .. header,
            .. columns.SelectMany(c =>
                Padded(
                    [
                        .. Padded(Encoding.ASCII.GetBytes(c.Name), 11, 0),
                        (byte)'C',
                        0,
                        0,
                        0,
                        0,
                        .. BitConverter.GetBytes((ushort)c.Width),
                    ],
                    32,
                    0
                )
            ),
            0x0D,
            .. rows.SelectMany(row =>
                row.Zip(columns).SelectMany(cell => Padded(cell.First, cell.Second.Width, 32)).Prepend((byte)32)
            ),
        ];
    }

    public static string GeoPackage(
        string path,
        int epsg,
        params (string Table, string Type, Geometry[] Shapes)[] layers
    )
    {
        using var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        database.Rows(
            "create table gpkg_spatial_ref_sys (srs_name, srs_id, organization, organization_coordsys_id, definition)"
        );
        database.Rows("insert into gpkg_spatial_ref_sys values ('', 9, 'epsg', $1, 'undefined')", epsg);
        database.Rows("create table gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id)");
        foreach (var (table, type, shapes) in layers)
        {
            database.Rows("insert into gpkg_geometry_columns values ($1, 'geom', $2, 9)", table, type);
            database.Rows($"create table {Sql.Quote(table)} (fid integer primary key, geom, paved boolean)");
            foreach (var shape in shapes)
                database.Rows(
                    $"insert into {Sql.Quote(table)} (geom, paved) values ($1, 1)",
                    new GeoPackageGeoWriter().Write(shape)
                );
        }
        return path;
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] entries)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    public static byte[] Osm(string extension, IEnumerable<OsmGeo> objects)
    {
        var bytes = new MemoryStream();
        OsmStreamTarget target =
            extension == "pbf" ? new PBFOsmStreamTarget(bytes, compress: true) : new XmlOsmStreamTarget(bytes);
        target.RegisterSource(
            objects.Select(item =>
            {
                (item.Version, item.ChangeSetId, item.UserId, item.UserName, item.TimeStamp) = (
                    1,
                    1,
                    1,
                    "",
                    DateTime.UnixEpoch
                );
                item.Tags ??= new OsmSharp.Tags.TagsCollection();
                return item;
            })
        );
        target.Pull();
        return bytes.ToArray();
    }
}
