using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Formats.GeoPackages;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Tests.Gis;

public class GeoPackageTests : ReaderTest
{
    private static readonly Geometry Line = Files.Wkt("LINESTRING (10 50, 11 51)");
    private static readonly Geometry Point = Files.Wkt("POINT (12 52)");
    private static readonly ReadOptions Options = new("roads", GeometryKind.Lines);

    [Theory]
    [InlineData("not ST_IsEmpty(geom) and ST_MinX(geom) = 10 and ST_MaxX(geom) = 11")]
    [InlineData("st_miny(geom) = 50 and st_maxy(geom) = 51 and ST_SRID(geom) is not null")]
    [InlineData("ST_GeometryType(geom) = 'LINESTRING' and ST_IsEmpty(geom) = 0 and ST_MinX(null) is null")]
    [InlineData("GPKG_IsAssignable('CURVE', ST_GeometryType(geom)) and not ST_IsEmpty(geom)")]
    public void View_WithTheStandardsFunctions_IsRead(string condition) =>
        Assert.Equal(["Line 10,50 11,51"], Shapes(ReadRoads(WithView($"select * from mixed where {condition}"), "v")));

    [Theory]
    [InlineData("select ST_Buffer(geom, 1) as geom from mixed", "needs the SQL function ST_Buffer")]
    [InlineData("select * from dropped", "no such table")]
    public void View_ThatCannotRun_SaysWhyAndSpoilsNoOtherLayer(string query, string reason)
    {
        string path = WithView(query);
        Assert.Contains(reason, Refusal(path, "v"));
        Assert.DoesNotContain("damaged", Refusal(path, "v"));
        Assert.Equal(3, ReadRoads(path).Features.Count);
    }

    [Theory]
    [InlineData(1, 6, "Lines")]
    [InlineData(6, 1, "Places")]
    [InlineData(3, 4, "")]
    [InlineData(0, 0, "Table")]
    public void ListLayers_GenericGeometry_IsJudgedByAllFeatures(int pointCount, int lineCount, string kind)
    {
        Geometry[] shapes = [.. Enumerable.Repeat(Point, pointCount), .. Enumerable.Repeat(Line, lineCount)];
        string path = Files.GeoPackage(At("r.gpkg"), 4326, ("entities", "GEOMETRY", shapes));
        Assert.Equal(kind, GeoPackageReader.ListLayers(InputFile.At(path), Options).Single().Kind.ToString());
    }

    [Fact]
    public void ListLayers_CancelledInsideAQuery_Stops()
    {
        string path = WithView(
            "with recursive n(geom) as (select 1 union all select 1 from n) select * from n where geom = 2"
        );
        Run(path, "delete from gpkg_geometry_columns where table_name = 'mixed'");
        var file = InputFile.At(path) with { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => GeoPackageReader.ListLayers(file, Options)[0].Read());
    }

    [Fact]
    public void ListLayers_OnlyTiles_IsNotCalledDamaged()
    {
        string path = Files.GeoPackage(At("r.gpkg"), 4326);
        Run(path, "drop table gpkg_geometry_columns");
        Assert.Contains("no layer with geometry", Refusal(path));
    }

    private static void Run(string path, string sql)
    {
        using var database = new SqliteConnection($"Data Source={path};Pooling=False");
        database.Open();
        database.Run(sql);
    }

    private string WithView(string query)
    {
        string path = Files.GeoPackage(At("r.gpkg"), 4326, ("mixed", "GEOMETRY", [Point, Line, LineString.Empty]));
        Run(path, $"create view v as {query}; insert into gpkg_geometry_columns values ('v', 'geom', 'LINESTRING', 9)");
        return path;
    }
}
