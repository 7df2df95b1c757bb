using CsCheck;
using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Formats.Shapefiles;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;
using OsmSharp;
using OsmSharp.Tags;

namespace GeoNetDesign.Tests.Gis;

public class FormatTests : Scratch
{
    // These are in the first record of a shapefile of lines.
    private const int RecordLengthAt = 104;
    private const int ShapeTypeAt = 108;
    private const int PointCountAt = 148;

    private static readonly Geometry Line = Files.Wkt("LINESTRING (10 50, 10.01 50)");
    private static readonly Geometry TownCentre = Files.Wkt("POINT (10 50)");

    private static readonly OsmGeo[] Village =
    [
        NodeAt(id: 1, x: 0, y: 0),
        NodeAt(id: 2, x: 10, y: 0),
        NodeAt(id: 3, x: 20, y: 0),
        NodeAt(id: 4, x: 20, y: 10),
        NodeAt(id: 5, x: 1, y: 1),
        NodeAt(id: 6, x: 2, y: 1),
        NodeAt(id: 7, x: 2, y: 2),
        NodeAt(id: 8, x: 1, y: 2),
        new Node
        {
            Id = 9,
            Longitude = 10.005,
            Latitude = 0.001,
            Tags = Tags("addr:housenumber", "4"),
        },
        new Way
        {
            Id = 1,
            Nodes = [1, 2, 99, 3, 4],
            Tags = Tags("highway", "residential"),
        },
        new Way
        {
            Id = 2,
            Nodes = [2, 3],
            Tags = Tags("route", "ferry"),
        },
        new Way
        {
            Id = 3,
            Nodes = [1, 4],
            Tags = Tags("highway", "footway"),
        },
        new Way { Id = 4, Nodes = [5, 6, 7] },
        new Way { Id = 5, Nodes = [5, 8, 7] },
        new Relation
        {
            Id = 1,
            Members = [new(4, "outer", OsmGeoType.Way), new(5, "outer", OsmGeoType.Way)],
            Tags = Tags("type", "multipolygon", "building", "yes"),
        },
    ];

    [Theory]
    [InlineData(ShapeType.PolyLine)]
    [InlineData(ShapeType.PolyLineM)]
    [InlineData(ShapeType.PolyLineZM)]
    public void Shapefile_RandomRecords_ReadAsWrittenWithOrWithoutTheIndex(ShapeType type) =>
        Gen.Select(
                Files.Lines.Null(0.2),
                Gen.String[Gen.Char["aéŽ我,\""], 1, 8],
                Gen.Long[-99_999_999_999, 99_999_999_999]
            )
            .Array[1, 6]
            .Select(Gen.Bool)
            .Cases(30, test =>
            {
                var (rows, withoutIndex) = test;
                string path = Files.Shapefile(At("r.shp"), rows, type);
                if (withoutIndex)
                    File.Delete(At("r.shx"));
                var read = ShapefileReader.Read(InputFile.At(path), chosen: null).Features;
                Assert.Equal(
                    rows.Select(row => (Show(row.Item1), row.Item2, row.Item3)),
                    read.Select(row => (Show(row.Parts), row.Text("name"), (long)row["number"]!))
                );
            });

    [Fact]
    public void Shapefile_UpperCaseInsideAZipWithLitter_IsRead()
    {
        Files.Shapefile(At("r.shp"), [(Line, "Main", 1)], ShapeType.PolyLine);
        byte[] zip = Files.Zip(
            ("../data/a/R.SHP", File.ReadAllBytes(At("r.shp"))),
            ("../data/a/R.DBF", File.ReadAllBytes(At("r.dbf"))),
            ("__MACOSX/data/a/._R.SHP", [0]),
            ("readme.txt", [65])
        );
        var layer = Read(Write("deep/r.zip", zip));
        Assert.Equal("Main", layer.Features.Single().Text("name"));
        Assert.Contains("look like degrees", layer.Warnings.Single());
        Assert.False(Directory.Exists(At("data")));
    }

    [Theory]
    [InlineData(ShapeTypeAt, true)]
    [InlineData(ShapeTypeAt, false)]
    [InlineData(PointCountAt, false)]
    [InlineData(RecordLengthAt, true)]
    public void Shapefile_OneUnreadableRecord_SpoilsOnlyItself(int damageAt, bool hasIndex)
    {
        string path = Files.Shapefile(At("r.shp"), [(Line, "Bad", 1), (Line, "Good", 2)], ShapeType.PolyLine);
        byte[] bytes = File.ReadAllBytes(path);
        bytes[damageAt] = 0x7F;
        BitConverter.GetBytes(int.MaxValue).CopyTo(bytes, damageAt == RecordLengthAt ? PointCountAt : damageAt);
        File.WriteAllBytes(path, bytes);
        if (!hasIndex)
            File.Delete(At("r.shx"));

        var features = Read(path).Features;
        Assert.Equal("its shape cannot be read", features[0].Fault);
        Assert.Equal("Good", features[1].Text("name"));
        Assert.Equal(Show(Line), Show(features[1].Parts));
    }

    [Theory]
    [InlineData(65001, 0, null, "Québec", false)]
    [InlineData(65001, 0x57, null, "Québec", false)]
    [InlineData(1252, 0, null, "Québec", true)]
    [InlineData(1251, 0xC9, null, "Тверь", false)]
    [InlineData(1250, 0x03, "ANSI 1250", "Plzeň", false)]
    [InlineData(28592, 0, "88592", "Łódź", false)]
    public void Dbf_TextDuplicateAndWideColumns_AreRead(int page, byte driver, string? cpg, string name, bool guessed)
    {
        Files.Shapefile(At("r.shp"), [(Line, "", 1)], ShapeType.PolyLine);
        File.Delete(At("r.cpg"));
        if (cpg is not null)
            Write("r.cpg", cpg);
        byte[] encodedName = TextDecoding.Named($"{page}")!.GetBytes(name);
        byte[] wideText = [.. Enumerable.Repeat((byte)'x', 700)];
        Write(
            "r.dbf",
            Files.Dbf(driver, [("NAME", 20), ("name", 700), ("z", 1)], [encodedName, wideText, [(byte)'z']])
        );

        var layer = Read(At("r.shp"));
        var road = layer.Features[0];
        Assert.Equal(name, road.Text("NAME"));
        Assert.Equal(700, road.Text("name_2").Length);
        Assert.Equal("z", road.Text("z"));
        Assert.Equal(guessed, layer.Warnings.Any(warning => warning.Contains("Windows-1252")));
    }

    [Fact]
    public void GeoJson_RandomLines_ReadAsWrittenInEveryWrapping() =>
        Files
            .Lines.Array[1, 4]
            .Cases(40, shapes =>
            {
                string[] wrappings = Wrappings(shapes);
                foreach (string json in wrappings)
                {
                    var features = Read(Write("r.geojson", json)).Features;
                    Assert.Equal(shapes.Select(Show), features.Select(feature => Show(feature.Parts)));
                }
                Assert.Equal("NaN \" NaN", Read(Write("r.geojson", wrappings[0])).Features[0]["t"]);
            });

    [Fact]
    public void GeoJson_OneBadFeatureAndALegacyCrs_KeepsTheRestAndSaysSo()
    {
        string good = Feature("", "LineString", "[[500000,5540000],[500300,5540400]]");
        string bad = Feature("", "LineString", "[[1,\"x\"]]");
        string json = $$$"""
            {"type":"FeatureCollection","features":[{{{good}}},{{{bad}}}],
             "crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::25832"}} }
            """;
        var run = Geonet("inspect", Write("r.geojson", json), "--json").Succeeds();
        Assert.Equal(500.2, (double)run.Json["length_m"]!, 0.01);
        Assert.Contains("left out 1 feature (2)", run.Error);
    }

    [Fact]
    public void Wkb_RandomGeometries_ReadAsWritten() =>
        Gen.Select(Files.Lines, Files.Point, Gen.Bool, Gen.Bool, Gen.Bool)
            .Cases(200, test =>
            {
                var (lines, coordinate, isBigEndian, hasSrid, hasHeights) = test;
                var point = new Point(coordinate);
                var all = new GeometryCollection([lines, point, point.Buffer(1, 1)]) { SRID = 4326 };
                var byteOrder = isBigEndian ? ByteOrder.BigEndian : ByteOrder.LittleEndian;
                var writer = new WKBWriter(byteOrder, handleSRID: hasSrid, emitZ: hasHeights);
                Assert.Equal(Show(all), Show(WkbParser.Parse(writer.Write(all))));
            });

    [Fact]
    public void Wkb_CircularString_FollowsTheArc()
    {
        byte[] circularStringOfThreePoints = [1, 8, 0, 0, 0, 3, 0, 0, 0];
        double[] coordinates = [100, 0, 0, -100, 0, 100];
        byte[] wkb = [.. circularStringOfThreePoints, .. coordinates.SelectMany(BitConverter.GetBytes)];
        var points = WkbParser.Parse(wkb).Single().Points;
        Assert.Equal(
            150 * Math.PI,
            points.Zip(points.Skip(1), (a, b) => double.Hypot(a.X - b.X, a.Y - b.Y)).Sum(),
            0.1
        );
        Assert.Contains(points, point => point.X < -99.9);
    }

    [Fact]
    public void Wkb_ArcWithHugeCoordinates_KeepsItsPoints()
    {
        byte[] circularStringOfThreePoints = [1, 8, 0, 0, 0, 3, 0, 0, 0];
        double[] coordinates = [1e120, 0, 0, -1e120, 3e120, 1e120];
        byte[] wkb = [.. circularStringOfThreePoints, .. coordinates.SelectMany(BitConverter.GetBytes)];
        Assert.Equal(3, WkbParser.Parse(wkb).Single().Points.Length);
    }

    [Fact]
    public void GeoPackage_SeveralLayers_TakesTheOnlyFitOrListsThem()
    {
        string one = Files.GeoPackage(
            At("one #1?.gpkg"),
            4326,
            ("a \"road\"; --", "GEOMETRY", [Line]),
            ("towns", "POINT", [TownCentre])
        );
        Assert.Equal(
            (PartKind.Line, true),
            Read(one).Features.Select(feature => (feature.Parts[0].Kind, (bool)feature["paved"]!)).Single()
        );
        Assert.Equal(PartKind.Point, GisFiles.Read(one, new("sites", GeometryKind.Places)).Features[0].Parts[0].Kind);

        string two = Files.GeoPackage(
            At("two.gpkg"),
            4326,
            ("roads", "LINESTRING", [Line]),
            ("rails", "MULTILINESTRING", [Line, Line])
        );
        Geonet("inspect", two).Fails(2, "--roads-layer", "'rails' (lines), 'roads' (lines)");
        Assert.Equal(2, (int)Geonet("inspect", two, "--roads-layer", "Rails", "--json").Json["features"]!);
        Assert.Equal(2, Directory.GetFiles(Folder).Length);
    }

    [Theory]
    [InlineData("pbf")]
    [InlineData("osm")]
    public void Osm_Village_GivesItsRoadsBuildingsAndAddresses(string extension)
    {
        string path = Write("v." + extension, Files.Osm(extension, Village));
        var roads = Geonet("inspect", path, "--json").Succeeds();
        Assert.Equal(1113.2 + 1105.7, (double)roads.Json["length_m"]!, 0.2);
        Assert.Equal(2, (int)roads.Json["components"]!);
        Assert.Contains("1 footway", roads.Error);
        Assert.Contains("lack nodes", roads.Error);

        var building = GisFiles.Read(path, new("sites", GeometryKind.Places)).Features.Single();
        Assert.Equal(("r1", 5), (building.Text("osm_id"), building.Parts.Single().Points.Length));
        var addresses = GisFiles.Read(path, new("sites", GeometryKind.Places) { Layer = "addresses" });
        Assert.Equal("n9", addresses.Features.Single().Text("osm_id"));
    }

    [Fact]
    public void Osm_NoBuildingsOrAddresses_PointsToThePlaces() =>
        Geonet("inspect", Write("v.osm", Files.Osm("osm", Village[..2])), "--sites-layer", "buildings")
            .Fails(2, "--sites-layer places");

    [Theory]
    [InlineData("r.shp")]
    [InlineData("r.dbf")]
    [InlineData("r.geojson")]
    [InlineData("r.gpkg")]
    [InlineData("r.zip")]
    [InlineData("r.geojson.gz")]
    [InlineData("r.pbf")]
    [InlineData("r.osm")]
    [InlineData("r.json")]
    [InlineData("r.kml")]
    [InlineData("r.kmz")]
    [InlineData("r.xlsx")]
    public void AnyFormat_CutShortOrDamaged_IsRefusedOrReadButNeverAFault(string name)
    {
        WriteEveryFormat();
        byte[] intact = File.ReadAllBytes(At(name));
        Outcome Inspect(byte[] bytes) => Geonet("inspect", Write(name, bytes).Replace(".dbf", ".shp"));
        Inspect(intact).Succeeds();
        Gen.Int[0, intact.Length - 3].Cases(25, length => Inspect(intact[..length]).Fails(2, name));
        Gen.Select(Gen.Int[0, intact.Length - 1], Gen.OneOf(Gen.Byte, Gen.Const((byte)0xFF), Gen.Const((byte)0x7F)))
            .Array[1, 4]
            .Cases(150, damage =>
            {
                byte[] bytes = [.. intact];
                foreach (var (at, value) in damage)
                    bytes[at] = value;
                var run = Inspect(bytes);
                Assert.True(run.Code is 0 or 2, run.Error);
            });
    }

    [Fact]
    public void Limits_SizeUnpackedSizeAndNesting_AreRefusedByName()
    {
        using (var sparse = File.Create(At("huge.geojson")))
            sparse.SetLength(InputFile.MaxBytes + 1);
        Geonet("inspect", At("huge.geojson")).Fails(2, "over the limit of 2 GB");

        byte[] zip = Files.Zip(("r.geojson", [1]));
        BitConverter.GetBytes(3_000_000_000).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Geonet("inspect", Write("bomb.zip", zip)).Fails(2, "unpacks to 3,000 MB");
        Geonet("inspect", Write("nested.zip", Files.Zip(("inner.zip", zip)))).Fails(2, "archive inside it");
        Geonet("inspect", Write("deep.geojson", "{\"features\":" + new string('[', 100_000)))
            .Fails(2, "nested more than 64");
        Geonet("inspect", Write("deep.csv", "wkt\n" + string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 50_000))))
            .Fails(2, "nested more than 32");
        Geonet("inspect", Write("entity.osm", "<!DOCTYPE osm [<!ENTITY a \"b\">]><osm>&a;</osm>"))
            .Fails(2, "entity.osm");
        Assert.Throws<FormatException>(() =>
            WkbParser.Parse([
                .. Enumerable.Repeat<byte[]>([1, 7, 0, 0, 0, 1, 0, 0, 0], 50_000).SelectMany(bytes => bytes),
            ])
        );
    }

    [Fact]
    public void GeoPackage_EndlessView_IsRefused()
    {
        string path = Files.GeoPackage(At("r.gpkg"), 4326, ("roads", "LINESTRING", [Line]));
        using (var database = new Microsoft.Data.Sqlite.SqliteConnection($"Data Source={path};Pooling=False"))
        {
            database.Open();
            database.Rows(
                "drop table roads; create view roads as "
                    + "with recursive n(geom) as (select 1 union all select geom from n) "
                    + "select geom from n where geom = 2"
            );
        }
        Assert.Contains("view", Assert.Throws<InputException>(() => Read(path)).Message);
    }

    /// <summary>The coordinates are thousandths of a degree from 10° east on the equator.</summary>
    private static Node NodeAt(int id, int x, int y) =>
        new()
        {
            Id = id,
            Longitude = 10 + x / 1e3,
            Latitude = y / 1e3,
        };

    private static TagsCollection Tags(params string[] words) =>
        new(words.Chunk(2).Select(pair => new Tag(pair[0], pair[1])));

    private static SourceLayer Read(string path) => GisFiles.Read(path, new("roads", GeometryKind.Lines));

    private static string Show(Geometry? shape) => Show(shape is null ? [] : NtsParts.Split(shape));

    private static string Show(IEnumerable<Part> parts) =>
        string.Join('|', parts.Select(part => $"{part.Kind} {string.Join(' ', part.Points)}"));

    /// <summary>The lines in each form that GeoJSON comes in, starting with a feature collection.</summary>
    private static string[] Wrappings(Geometry[] shapes)
    {
        static string AsGeometry(Geometry shape) => $$"""{"coordinates":{{Nested(shape)}},"type":"MultiLineString"}""";
        static string AsFeature(string geometry) =>
            $$"""{"geometry":{{geometry}},"properties":{"v":NaN,"t":"NaN \" NaN"},"type":"Feature"}""";

        string[] bare = Array.ConvertAll(shapes, AsGeometry);
        string[] features = Array.ConvertAll(bare, AsFeature);
        return
        [
            $$"""{"features":[{{string.Join(',', features)}}],"type":"FeatureCollection"}""",
            $$"""{"type":"GeometryCollection","geometries":[{{string.Join(',', bare)}}]}""",
            string.Join("\r\n", features),
            string.Concat(features.Select(feature => $"\u001e{feature}\n")),
            string.Join('\n', bare),
        ];
    }

    private static string Nested(Geometry lines) =>
        System.Text.Json.JsonSerializer.Serialize(
            ((MultiLineString)lines).Geometries.Select(line => line.Coordinates.Select(c => new[] { c.X, c.Y, c.Z }))
        );

    private void WriteEveryFormat()
    {
        Files.Shapefile(
            At("r.shp"),
            [(Line, "Main", 1), (Files.Wkt("LINESTRING (10 50, 10 50.01, 10.01 50.01)"), "Side", 2)],
            ShapeType.PolyLine
        );
        byte[] json = File.ReadAllBytes(Collection("r.geojson", Road("\"name\":\"é\"", 0, 0, 1, 1), Road(0, 1, 1, 0)));
        Write("r.zip", Files.Zip(("a/r.geojson", json)));
        using (
            var gzip = new System.IO.Compression.GZipStream(
                File.Create(At("r.geojson.gz")),
                System.IO.Compression.CompressionLevel.Fastest
            )
        )
            gzip.Write(json);
        Files.GeoPackage(At("r.gpkg"), 4326, ("roads", "LINESTRING", [Line]));
        Write("r.pbf", Files.Osm("pbf", Village));
        Write("r.osm", Files.Osm("osm", Village));
        Write("r.json", """{"features":[{"geometry":{"curvePaths":[[[1,0],{"a":[[0,1],[0,0],1,0,0,1,1]}]]}}]}""");
        string placemark = "<Placemark><LineString><coordinates>10,50 10.01,50</coordinates></LineString></Placemark>";
        Write("r.kml", $"<kml><Folder><name>A</name>{placemark}</Folder></kml>");
        Write("r.kmz", Files.Zip(("doc.kml", File.ReadAllBytes(At("r.kml")))));
        MiniExcelLibs.MiniExcel.SaveAs(
            At("r.xlsx"),
            new[]
            {
                new
                {
                    name = "A",
                    lon = 10.5,
                    lat = 50.5,
                },
            }
        );
    }
}
