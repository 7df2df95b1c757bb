using System.IO.Compression;
using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Reading;
using Microsoft.Data.Sqlite;

namespace GeoNetDesign.Tests.Gis;

/// <summary>Files whose names mislead, and the archives around them.</summary>
public class ContentTests : ReaderTest
{
    private const string Json = """{"type":"Feature","geometry":{"type":"Point","coordinates":[10,50]}}""";
    private const string Kml = "<kml><Placemark><Point><coordinates>10,50</coordinates></Point></Placemark></kml>";
    private const string Osm = "<osm><node id='1' lon='10' lat='50'><tag k='building' v='yes'/></node></osm>";
    private const string Csv = "name,lon,lat\nA,10,50\n";
    private const string Row = "B,11,50\n";

    [Theory]
    [InlineData("s.csv", Json)]
    [InlineData("s.txt", Json)]
    [InlineData("s.geojson.gz", Json)]
    [InlineData("query", Json)]
    [InlineData("s.xml", "<?xml version='1.0'?>\n<!-- <osm> -->" + Kml)]
    [InlineData("s.kmz", Kml)]
    [InlineData("s.txt", Osm)]
    [InlineData("s.pbf", Osm)]
    [InlineData("map", Osm)]
    [InlineData("export", Csv)]
    [InlineData("s.json", Csv)]
    [InlineData("s.csv.gz", Csv)]
    public void Read_MisleadingName_GoesByContentAlsoInAGzip(string name, string text)
    {
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(Write(name, text))));
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(Write(name, Gzip(text)))));
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(Write(name + ".gz", Gzip(text)))));
    }

    [Theory]
    [InlineData("s.kmz", "s.geojson", Json)]
    [InlineData("download", "s.geojson", Json)]
    [InlineData("s.zip", "doc.kml", Kml)]
    [InlineData("s.kml", "doc.kml", Kml)]
    public void Read_ZipUnderAnyName_IsUnpacked(string name, string entry, string text) =>
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(Write(name, Files.Zip((entry, Encoding.UTF8.GetBytes(text)))))));

    [Theory]
    [InlineData("r.xml", "<?xml version='1.0'?><wfs:FeatureCollection xmlns:wfs='x'/>")]
    [InlineData("r.gpx", "<gpx version='1.1'/>")]
    [InlineData("r.json", """{"type":"Topology","objects":{}}""")]
    [InlineData("r.json", """{"arcs":[[[0,0],[1,1]]],"objects":{""")]
    [InlineData("r.mif", "Version 300,\nCharset x\n")]
    [InlineData("r.dxf", "  0\nSECTION\n")]
    public void Find_FormatWithoutAReader_IsNull(string name, string text) =>
        Assert.Null(InputFormat.Find(InputFile.At(Write(name, text))));

    [Theory]
    [InlineData("r.sqlite")]
    [InlineData("r.gpkg")]
    public void Find_OtherDatabase_IsNull(string name)
    {
        using (var database = new SqliteConnection($"Data Source={At(name)};Pooling=False"))
        {
            database.Open();
            database.Run("create table geometry_columns (f_table_name)");
        }
        Assert.Null(InputFormat.Find(InputFile.At(At(name))));
    }

    [Fact]
    public void Read_GeoPackageUnderAnotherName_IsRead()
    {
        string path = Files.GeoPackage(At("s.sqlite"), 4326, ("homes", "POINT", [Files.Wkt("POINT (10 50)")]));
        Assert.Equal(["Point 10,50"], Shapes(ReadSites(path)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1)]
    [InlineData(0, 100_000)]
    [InlineData('\n', 1)]
    public void Gzip_SeveralMembersAndPadding_AreAllRead(byte padding, int count)
    {
        byte[] bytes = [.. Gzip(Csv), .. Gzip(Row), .. Enumerable.Repeat(padding, count)];
        Assert.Equal(["A", "B"], Texts(ReadSites(Write("s.csv.gz", bytes)), "name"));
    }

    [Fact]
    public void Gzip_CutAnywhereInALaterMember_IsRefused()
    {
        byte[] second = Gzip(Row);
        for (int length = 1; length < second.Length; length++)
            Assert.Contains("damaged", Refusal(Write("s.csv.gz", [.. Gzip(Csv), .. second[..length]])));
    }

    [Fact]
    public void Gzip_LaterMemberWithADamagedStart_IsRefused() =>
        Assert.Contains("not gzip", Refusal(Write("s.csv.gz", [.. Gzip(Csv), 0, .. Gzip(Row)[1..]])));

    [Fact]
    public void Gzip_Bgzip_IsReadOnlyWithItsLastMember()
    {
        byte[] last = Convert.FromHexString("1f8b08040000000000ff0600424302001b0003000000000000000000");
        byte[] Member(string text) => [.. last[..18], .. Gzip(text)[10..]];
        byte[] data = [.. Member(Csv), .. Member(Row)];
        Assert.Equal(["A", "B"], Texts(ReadSites(Write("s.csv.gz", [.. data, .. last])), "name"));
        Assert.Contains("cut short", Refusal(Write("s.csv.gz", data)));
    }

    [Theory]
    [InlineData("s.geojson", Json)]
    [InlineData("s.kml", Kml)]
    [InlineData("s.osm", Osm)]
    public void Read_Cancelled_Stops(string name, string text)
    {
        var options = new ReadOptions("sites", GeometryKind.Places);
        var file = InputFile.At(Write(name, text)) with { Cancellation = new CancellationToken(canceled: true) };
        Assert.Throws<OperationCanceledException>(() => InputFormat.Find(file)!.ListLayers(file, options)[0].Read());
        Write(name, Gzip(text));
        Assert.Throws<OperationCanceledException>(() => new Archive(file, _ => true));
    }

    private static byte[] Gzip(string text)
    {
        var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
            gzip.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }
}
