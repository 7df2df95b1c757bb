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
    private readonly List<Part[]?> shapes = [];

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
    /// Reads each record's parts, which are null if it is unreadable. The .shx, if there is one, finds records that an
    /// editor moved or left gaps between, and those after one whose length is wrong.
    /// </summary>
    public static List<Part[]?> Read(InputFile file, InputFile? index)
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
            long start = ReadByteCount(indexBytes, entry);
            long indexedLength = ReadByteCount(indexBytes, entry + ContentLengthAt);
            long length = ChooseLength(start, indexedLength);
            if (start + RecordHeaderBytes + length > bytes.Length)
                throw file.Corrupt($"it ends before record {shapes.Count + 1} does");

            bytesRead += Math.Max(0, length);
            if (bytesRead > bytes.Length)
                throw index.Corrupt("its records overlap");
            AddRecord(start, length);
        }
    }

    /// <summary>The index is asked where the record's own length is impossible, or runs into what follows.</summary>
    private long ChooseLength(long start, long indexedLength)
    {
        if (OwnLength(start) is not { } own)
            return indexedLength;
        bool isNextRecordEarlier = indexedLength < own && StartsRecord(start + RecordHeaderBytes + indexedLength);
        return isNextRecordEarlier ? indexedLength : own;
    }

    /// <summary>Whether the record after the one being read starts here, as its number shows.</summary>
    private bool StartsRecord(long start) =>
        OwnLength(start) is not null
        && BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan((int)start)) == shapes.Count + 2;

    private void ReadInSequence(long end)
    {
        long start = HeaderBytes;
        while (start < end)
        {
            long length = OwnLength(start) ?? throw file.Corrupt($"record {shapes.Count + 1} cannot be read");
            AddRecord(start, length);
            start += RecordHeaderBytes + length;
        }
    }

    /// <summary>The length that a record states for its content, or null if that cannot be right.</summary>
    private long? OwnLength(long start)
    {
        long contentStart = start + RecordHeaderBytes;
        if (start < HeaderBytes || contentStart > bytes.Length)
            return null;
        long length = ReadByteCount(bytes, (int)start + ContentLengthAt);
        return length >= sizeof(int) && contentStart + length <= bytes.Length ? length : null;
    }

    private void AddRecord(long start, long length)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        bool isRecord = start >= HeaderBytes && length >= sizeof(int);
        shapes.Add(isRecord ? ShpGeometry.Parse(bytes.AsSpan((int)start + RecordHeaderBytes, (int)length)) : null);
    }
}
