using System.Buffers.Binary;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Osm;

/// <summary>
/// Walks the blocks of a PBF file without unpacking them, because the decoder takes a file that is cut short for a
/// smaller one. A block is the size of its header, the header, and the packed data.
/// </summary>
internal sealed class OsmPbfBlocks
{
    // These are the format's own limits.
    private const int MaxHeaderBytes = 64 * 1024;
    private const int MaxBlockBytes = 32 * 1024 * 1024;

    // A country packs about three to one.
    private const long MaxUnpackedBytes = 5 * InputFile.MaxBytes;

    // The header gives the data's size, and the data starts with its size when unpacked.
    private const int DataSizeField = 3;
    private const int UnpackedSizeField = 2;
    private const int DataStartBytes = 16;

    private readonly InputFile file;
    private readonly FileStream stream;
    private readonly byte[] buffer = new byte[MaxHeaderBytes];
    private long blockNumber;
    private long totalUnpackedBytes;

    private OsmPbfBlocks(InputFile file, FileStream stream)
    {
        this.file = file;
        this.stream = stream;
    }

    public static void Check(InputFile file)
    {
        using var stream = file.Open();
        var blocks = new OsmPbfBlocks(file, stream);
        do
        {
            blocks.CheckNextBlock();
        } while (stream.Position < stream.Length);
    }

    private void CheckNextBlock()
    {
        blockNumber++;
        long dataSize = ReadDataSize();
        long end = stream.Position + dataSize;
        if (end > stream.Length)
            throw CutShort();

        var dataStart = Take((int)Math.Min(dataSize, DataStartBytes));
        long unpackedSize = Math.Max(dataSize, FindIntegerField(dataStart, UnpackedSizeField));
        totalUnpackedBytes += unpackedSize;
        if (unpackedSize > MaxBlockBytes || totalUnpackedBytes > MaxUnpackedBytes)
        {
            throw new InputException(
                $"{file.Name} unpacks to more than {MaxUnpackedBytes / 1e9:0} GB, "
                    + $"or {MaxBlockBytes >> 20} MB in one block. Clip it to the area that you plan."
            );
        }
        stream.Position = end;
    }

    private long ReadDataSize()
    {
        int headerSize = BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)));
        if (headerSize is <= 0 or > MaxHeaderBytes)
            throw NotPbf();
        long dataSize = FindIntegerField(Take(headerSize), DataSizeField);
        if (dataSize is < 0 or > MaxBlockBytes)
            throw NotPbf();
        return dataSize;
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        var bytes = buffer.AsSpan(0, count);
        if (stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false) < count)
            throw CutShort();
        return bytes;
    }

    /// <summary>The value of an integer field of a protocol buffer message, or -1.</summary>
    private static long FindIntegerField(ReadOnlySpan<byte> message, int field)
    {
        // A key is a field's number followed by three bits for its wire type.
        const int VarintType = 0;
        const int LengthDelimitedType = 2;

        int position = 0;
        while (position < message.Length)
        {
            long key = ReadVarint(message, ref position);
            long value = ReadVarint(message, ref position);
            long wireType = key & 0b111;
            if (wireType == VarintType && key >> 3 == field)
                return value;
            if (wireType == LengthDelimitedType)
                position = (int)Math.Clamp(position + value, position, message.Length);
        }
        return -1;
    }

    /// <summary>Each byte holds seven bits of the number, and its top bit says whether more follow.</summary>
    private static long ReadVarint(ReadOnlySpan<byte> bytes, ref int position)
    {
        const int MaxBits = 56;
        long value = 0;
        for (int shift = 0; shift < MaxBits && position < bytes.Length; shift += 7)
        {
            byte next = bytes[position];
            position++;
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                break;
        }
        return value;
    }

    private InputException CutShort() => file.Corrupt($"it is cut short in block {blockNumber}");

    private InputException NotPbf() => file.Corrupt($"block {blockNumber} is not OpenStreetMap PBF");
}
