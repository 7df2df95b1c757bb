using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>OpenStreetMap's binary format, PBF.</summary>
internal sealed class OsmPbf(InputFile file) : OsmFile(file)
{
    private const int RequiredFeaturesField = 4;

    private static readonly string[] KnownFeatures =
    [
        "OsmSchema-V0.6",
        "DenseNodes",
        "HistoricalInformation",
        "LocationsOnWays",
        "Has_Metadata",
        "Sort.Type_then_ID",
        "Sort.Geographic",
    ];

    private readonly List<PbfBlock> blocks = PbfIndex.Read(file);

    /// <summary>What the first pass found in each block, so that later ones unpack only what they need.</summary>
    private readonly Dictionary<PbfBlock, OsmType[]> typesInBlock = [];

    public override IEnumerable<OsmObject> Read(OsmType type)
    {
        using var stream = File.Open();
        foreach (var block in blocks)
        {
            File.Cancellation.ThrowIfCancellationRequested();
            if (typesInBlock.TryGetValue(block, out var types) && !types.Contains(type))
                continue;
            foreach (var item in ReadBlock(stream, block, type))
                yield return item;
        }
    }

    private List<OsmObject> ReadBlock(FileStream stream, PbfBlock block, OsmType type)
    {
        try
        {
            // The format lets writers add blocks of their own, such as an index.
            if (block.IsHeader)
                CheckFeatures(Unpack(stream, block));
            if (!block.IsData)
                return [];

            var objects = new PbfObjects(Unpack(stream, block));
            typesInBlock[block] = Array.FindAll(Enum.GetValues<OsmType>(), objects.Holds);
            return objects.Decode(type);
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw File.Corrupt($"block {block.Number} cannot be decoded");
        }
    }

    private ProtobufMessage Unpack(FileStream stream, PbfBlock block)
    {
        byte[] packed = new byte[block.Length];
        stream.Position = block.Start;
        stream.ReadExactly(packed);
        return PbfCompression.Unpack(File, ProtobufMessage.Parse(packed));
    }

    private void CheckFeatures(ProtobufMessage header)
    {
        var unknown = header.Strings(RequiredFeaturesField).Except(KnownFeatures).ToList();
        if (unknown.Count == 0)
            return;
        throw new InputException(
            $"{File.Name} requires a PBF feature that cannot be read here: {Spelling.List(unknown)}. "
                + "Write it again without that, or as OSM XML."
        );
    }
}
