using System.Buffers.Binary;
using GeoNetDesign.Gis.Features;
using Google.Protobuf;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Finds the blocks of a PBF file without unpacking them, so that one that is cut short or too large is refused at
/// once. A block is the size of its header, the header, and the packed content.
/// </summary>
internal sealed class PbfIndex
{
    private const int MaxHeaderBytes = 64 * 1024;

    // A country packs about three to one.
    private const long MaxUnpackedBytes = 5 * InputFile.MaxBytes;

    private const int TypeField = 1;
    private const int ContentSizeField = 3;
    private const int ContentStartBytes = 16;

    private readonly InputFile file;
    private readonly FileStream stream;
    private readonly List<PbfBlock> blocks = [];
    private long totalUnpackedBytes;

    private PbfIndex(InputFile file, FileStream stream)
    {
        this.file = file;
        this.stream = stream;
    }

    private int BlockNumber => blocks.Count + 1;

    public static List<PbfBlock> Read(InputFile file)
    {
        using var stream = file.Open();
        var index = new PbfIndex(file, stream);
        try
        {
            do
            {
                file.Cancellation.ThrowIfCancellationRequested();
                index.AddNextBlock();
            } while (stream.Position < stream.Length);
        }
        catch (InvalidProtocolBufferException)
        {
            throw index.NotPbf();
        }
        return index.blocks;
    }

    private void AddNextBlock()
    {
        var block = ReadHeader();
        long end = block.Start + block.Length;
        if (end > stream.Length)
            throw CutShort();

        long unpackedSize = Math.Max(block.Length, PeekUnpackedSize(block));
        totalUnpackedBytes += unpackedSize;
        if (unpackedSize > PbfBlock.MaxBytes || totalUnpackedBytes > MaxUnpackedBytes)
        {
            throw new InputException(
                $"{file.Name} unpacks to more than {MaxUnpackedBytes / 1e9:0} GB, "
                    + $"or {PbfBlock.MaxBytes >> 20} MB in one block. Clip it to the area that you plan."
            );
        }
        blocks.Add(block);
        stream.Position = end;
    }

    private PbfBlock ReadHeader()
    {
        int headerSize = BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));
        if (headerSize is <= 0 or > MaxHeaderBytes)
            throw NotPbf();
        var header = ProtobufMessage.Parse(Take(headerSize));
        long contentSize = header.Integer(ContentSizeField) ?? -1;
        if (contentSize is < 0 or > PbfBlock.MaxBytes)
            throw NotPbf();

        string type = header.Bytes(TypeField)?.ToStringUtf8() ?? throw NotPbf();
        return new PbfBlock(BlockNumber, type, stream.Position, (int)contentSize);
    }

    /// <summary>Writers put this size first. Where it is not there, the result is 0.</summary>
    private long PeekUnpackedSize(PbfBlock block)
    {
        using var start = new CodedInputStream(Take(Math.Min(block.Length, ContentStartBytes)));
        uint sizeTag = WireFormat.MakeTag(PbfCompression.UnpackedSizeField, WireFormat.WireType.Varint);
        return start.ReadTag() == sizeTag ? start.ReadInt64() : 0;
    }

    private byte[] Take(int count)
    {
        byte[] bytes = new byte[count];
        if (stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) < count)
            throw CutShort();
        return bytes;
    }

    private InputException CutShort() => file.Corrupt($"it is cut short in block {BlockNumber}");

    private InputException NotPbf() => file.Corrupt($"block {BlockNumber} is not OpenStreetMap PBF");
}
