using K4os.Compression.LZ4;
using static GeoNetDesign.Tests.Support.Protobuf;

namespace GeoNetDesign.Tests.Gis;

public class OsmPbfTests : ReaderTest
{
    private const long Degree = 10_000_000;
    private const string Street = "Line 10,50 11,50";

    private static readonly byte[] Strings = Bytes(1, Utf8(1, ""), Utf8(1, "highway"), Utf8(1, "residential"));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(6)]
    public void Read_OnlyOneListOfMetadata_GivesTheRoad(int field)
    {
        byte[] data = Data(DenseNodes(Bytes(5, Packed(field, 1, 1))), Way(id: 1));
        Assert.Equal([Street], Shapes(ReadRoads(Pbf(Bytes(1, data)))));
    }

    [Fact]
    public void Read_Lz4_GivesTheRoad()
    {
        byte[] data = Data(DenseNodes(), Way(id: 1));
        byte[] packed = new byte[LZ4Codec.MaximumOutputSize(data.Length)];
        int length = LZ4Codec.Encode(data, packed);
        Assert.Equal([Street], Shapes(ReadRoads(Pbf([.. Integer(2, data.Length), .. Bytes(6, packed[..length])]))));
    }

    [Theory]
    [InlineData(4, "LZMA")]
    [InlineData(7, "zstd")]
    public void Read_OtherCompression_NamesIt(int field, string name)
    {
        string message = Refusal(Pbf([.. Integer(2, 9), .. Bytes(field, [1, 2, 3])]));
        Assert.Contains(name, message);
        Assert.DoesNotContain("damaged", message);
    }

    [Fact]
    public void Read_UnknownRequiredFeature_NamesIt()
    {
        string message = Refusal(Pbf(Bytes(1, Data(DenseNodes(), Way(id: 1))), feature: "OsmSchema-V0.7"));
        Assert.Contains("OsmSchema-V0.7", message);
        Assert.DoesNotContain("damaged", message);
    }

    [Fact]
    public void Read_PlainNodesWithOffsetAndGranularity_PlacesThem()
    {
        // A signed field holds twice a positive number.
        byte[] first = Bytes(1, Integer(1, 2), Integer(8, 0), Integer(9, 0));
        byte[] second = Bytes(1, Integer(1, 4), Integer(8, 0), Integer(9, 2_000_000));
        byte[] scale = [.. Integer(17, 1000), .. Integer(19, 50_000_000_000), .. Integer(20, 10_000_000_000)];
        Assert.Equal([Street], Shapes(ReadRoads(Pbf(Bytes(1, Data(first, second, Way(id: 1)), scale)))));
    }

    [Fact]
    public void Read_LocationsOnWays_NeedsNoNodesAndBreaksWhereOneIsUnknown()
    {
        byte[] latitudes = Deltas(9, 50 * Degree, 50 * Degree, int.MaxValue);
        byte[] longitudes = Deltas(10, 10 * Degree, 11 * Degree, int.MaxValue);
        byte[] way = Bytes(3, Integer(1, 1), Packed(2, 1), Packed(3, 2), Deltas(8, 1, 2, 3), latitudes, longitudes);
        var roads = ReadRoads(Pbf(Bytes(1, Data(way)), feature: "LocationsOnWays"));
        Assert.Equal([Street], Shapes(roads));
        Assert.Contains("lack nodes", roads.Warnings.Single());
    }

    [Fact]
    public void Read_History_GivesTheLatestVisibleState()
    {
        byte[] deleted = Bytes(3, Integer(1, 2), Bytes(4, Integer(1, 2), Integer(6, 0)));
        byte[] data = Data(DenseNodes(), Way(id: 1), Way(id: 1, version: 2), Way(id: 2), deleted);
        var roads = ReadRoads(Pbf(Bytes(1, data), feature: "HistoricalInformation"));
        Assert.Equal(["1"], Texts(roads, "osm_id"));
        Assert.Contains("latest state", roads.Notes[^1]);
    }

    private static byte[] DenseNodes(params byte[] info) =>
        Bytes(2, Deltas(1, 1, 2), info, Deltas(8, 50 * Degree, 50 * Degree), Deltas(9, 10 * Degree, 11 * Degree));

    private static byte[] Way(int id, int version = 1) =>
        Bytes(3, Integer(1, id), Packed(2, 1), Packed(3, 2), Bytes(4, Integer(1, version)), Deltas(8, 1, 2));

    private static byte[] Data(params byte[][] objects) => [.. Strings, .. objects.SelectMany(item => Bytes(2, item))];

    private string Pbf(byte[] blob, string feature = "DenseNodes") =>
        Write("t.osm.pbf", [.. Block("OSMHeader", Bytes(1, Utf8(4, feature))), .. Block("OSMData", blob)]);
}
