using System.Buffers.Binary;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Gis.Formats;

/// <summary>The geometry of a .shp. Heights and measures are skipped, and every count is checked before it is trusted.</summary>
internal static class ShpRecords
{
    private const int HeaderBytes = 100;

    /// <summary>What a file's header says it holds, or null if it holds nothing or cannot say.</summary>
    public static PartKind? KindOf(InputFile file)
    {
        using var stream = file.Open();
        byte[] header = new byte[HeaderBytes];
        return stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) < HeaderBytes
            ? null
            : KindOf(Int(header, 32));
    }

    /// <summary>Each record's parts. The .shx, if there is one, finds records that an editor has moved or left gaps between.</summary>
    public static List<Part[]> Read(InputFile file, InputFile? index)
    {
        byte[] bytes = file.ReadBytes();
        if (bytes.Length < HeaderBytes || BigInt(bytes, 0) != 9994)
            throw file.Corrupt("it does not start as a shapefile does");
        long declared = 2L * BigInt(bytes, 24);
        if (declared > bytes.Length)
            throw file.Corrupt($"it is cut short, at {bytes.Length:N0} of {declared:N0} bytes");

        List<Part[]> records = [];
        byte[] offsets = index?.ReadBytes() ?? [];
        if (
            offsets.Length > HeaderBytes
            && 2L * BigInt(offsets, 24) == offsets.Length
            && (offsets.Length - HeaderBytes) % 8 == 0
        )
        {
            long total = 0;
            for (int entry = HeaderBytes; entry < offsets.Length; entry += 8)
            {
                long start = 2L * BigInt(offsets, entry);
                if ((total += Record(start) - start) > bytes.Length)
                    throw index!.Corrupt("its records overlap");
            }
        }
        else
        {
            for (long start = HeaderBytes; start < declared; )
                start = Record(start);
        }
        return records;

        long Record(long start)
        {
            long length = start < HeaderBytes || start + 8 > bytes.Length ? -1 : 2L * BigInt(bytes, (int)start + 4);
            if (
                length < 4
                || start + 8 + length > bytes.Length
                || PartsOf(bytes.AsSpan((int)start + 8, (int)length)) is not { } parts
            )
                throw file.Corrupt($"record {records.Count + 1} cannot be read");
            records.Add(parts);
            return start + 8 + length;
        }
    }

    private static PartKind? KindOf(int type) =>
        type is < 0 or >= 30
            ? null
            : (type % 10) switch
            {
                1 or 8 => PartKind.Point,
                3 => PartKind.Line,
                5 => PartKind.Ring,
                _ => null,
            };

    private static Part[]? PartsOf(ReadOnlySpan<byte> record)
    {
        int type = Int(record, 0);
        if (type == 0)
            return [];
        if (KindOf(type) is not { } kind)
            return null;
        if (type % 10 == 1)
            return record.Length < 20 ? null : [new Part(kind, Points(record[4..], 1))];
        if (record.Length < (kind == PartKind.Point ? 40 : 44))
            return null;
        int count = Int(record, 36);
        if (kind == PartKind.Point)
            return count < 0 || 40 + 16L * count > record.Length
                ? null
                : Array.ConvertAll(Points(record[40..], count), Part.At);

        int points = Int(record, 40);
        if (count < 0 || points < 0 || 44 + 4L * count + 16L * points > record.Length)
            return null;
        var parts = new Part[count];
        for (int i = 0; i < count; i++)
        {
            int first = Int(record, 44 + 4 * i),
                end = i + 1 < count ? Int(record, 48 + 4 * i) : points;
            if (first < 0 || end < first || end > points)
                return null;
            parts[i] = new Part(kind, Points(record[(44 + 4 * count + 16 * first)..], end - first));
        }
        return Array.FindAll(parts, part => part.Points.Length > 0);
    }

    private static GeoPoint[] Points(ReadOnlySpan<byte> bytes, int count)
    {
        var points = new GeoPoint[count];
        for (int i = 0; i < count; i++)
            points[i] = new(
                BinaryPrimitives.ReadDoubleLittleEndian(bytes[(16 * i)..]),
                BinaryPrimitives.ReadDoubleLittleEndian(bytes[(16 * i + 8)..])
            );
        return points;
    }

    private static int Int(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);

    private static int BigInt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt32BigEndian(bytes[at..]);
}
