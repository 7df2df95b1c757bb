using System.Buffers.Binary;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>Finds the records of a .shp. Every length and offset is checked before it is trusted.</summary>
internal sealed class ShpFile
{
    // The .shp and the .shx have the same header.
    private const int HeaderBytes = 100;
    private const int FileCode = 9994;
    private const int FileLengthAt = 24;
    private const int ShapeTypeAt = 32;

    private const int RecordHeaderBytes = 8;
    private const int ContentLengthAt = 4;
    private const int IndexEntryBytes = 8;

    private readonly InputFile file;
    private readonly byte[] bytes;
    private readonly List<Part[]> shapes = [];

    private ShpFile(InputFile file, byte[] bytes)
    {
        this.file = file;
        this.bytes = bytes;
    }

    /// <summary>What a file's header says it holds, or null if it holds nothing or cannot say.</summary>
    public static PartKind? ReadPartKind(InputFile file)
    {
        var header = file.ReadStart(HeaderBytes);
        if (header.Length < HeaderBytes)
            return null;
        return ShpGeometry.PartKindOf(BinaryPrimitives.ReadInt32LittleEndian(header[ShapeTypeAt..]));
    }

    /// <summary>
    /// Reads each record's parts. The .shx, if there is one, finds records that an editor moved or left gaps between.
    /// </summary>
    public static List<Part[]> Read(InputFile file, InputFile? index)
    {
        byte[] bytes = file.ReadBytes();
        if (bytes.Length < HeaderBytes || BinaryPrimitives.ReadInt32BigEndian(bytes) != FileCode)
            throw file.Corrupt("it does not start as a shapefile does");
        long declaredLength = ReadByteCount(bytes, FileLengthAt);
        if (declaredLength > bytes.Length)
            throw file.Corrupt($"it is cut short, at {bytes.Length:N0} of {declaredLength:N0} bytes");

        var shp = new ShpFile(file, bytes);
        byte[] indexBytes = index?.ReadBytes() ?? [];
        if (index is not null && IsUsableIndex(indexBytes))
            shp.ReadByIndex(index, indexBytes);
        else
            shp.ReadInSequence(declaredLength);
        return shp.shapes;
    }

    private static bool IsUsableIndex(byte[] index) =>
        index.Length > HeaderBytes
        && ReadByteCount(index, FileLengthAt) == index.Length
        && (index.Length - HeaderBytes) % IndexEntryBytes == 0;

    /// <summary>The format counts lengths and offsets in 16-bit words.</summary>
    private static long ReadByteCount(ReadOnlySpan<byte> bytes, int at) =>
        2L * BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);

    private void ReadByIndex(InputFile index, byte[] indexBytes)
    {
        long bytesRead = 0;
        for (int entry = HeaderBytes; entry < indexBytes.Length; entry += IndexEntryBytes)
        {
            bytesRead += ReadRecord(start: ReadByteCount(indexBytes, entry));
            if (bytesRead > bytes.Length)
                throw index.Corrupt("its records overlap");
        }
    }

    private void ReadInSequence(long end)
    {
        long start = HeaderBytes;
        while (start < end)
            start += ReadRecord(start);
    }

    /// <summary>Adds the record's shape, and returns the number of bytes that the record takes.</summary>
    private long ReadRecord(long start)
    {
        long contentStart = start + RecordHeaderBytes;
        if (start < HeaderBytes || contentStart > bytes.Length)
            throw UnreadableRecord();
        long contentLength = ReadByteCount(bytes, (int)start + ContentLengthAt);
        if (contentLength < sizeof(int) || contentStart + contentLength > bytes.Length)
            throw UnreadableRecord();

        var parts = ShpGeometry.Parse(bytes.AsSpan((int)contentStart, (int)contentLength));
        if (parts is null)
            throw UnreadableRecord();
        shapes.Add(parts);
        return RecordHeaderBytes + contentLength;
    }

    private InputException UnreadableRecord() => file.Corrupt($"record {shapes.Count + 1} cannot be read");
}
