using System.Buffers.Binary;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>
/// Parses one record of a .shp. Heights and measures are skipped, and every count is checked before it is trusted.
/// </summary>
internal static class ShpGeometry
{
    // A type with heights is 10 more, and one with measures 20 more.
    private const int NullShape = 0;
    private const int Point = 1;
    private const int PolyLine = 3;
    private const int Polygon = 5;
    private const int MultiPoint = 8;

    private const int PointBytes = 2 * sizeof(double);

    // Every shape but a single point has its type and a bounding box before its counts.
    private const int CountsAt = sizeof(int) + 4 * sizeof(double);

    /// <summary>Returns null for the null shape and for a type that is not known.</summary>
    public static PartKind? PartKindOf(int shapeType) =>
        FlatType(shapeType) switch
        {
            Point or MultiPoint => PartKind.Point,
            PolyLine => PartKind.Line,
            Polygon => PartKind.Ring,
            _ => null,
        };

    /// <summary>Returns null if the record cannot be read.</summary>
    public static Part[]? Parse(ReadOnlySpan<byte> record)
    {
        int shapeType = ReadInteger(record, 0);
        if (shapeType == NullShape)
            return [];
        return FlatType(shapeType) switch
        {
            Point => ParsePoint(record),
            MultiPoint => ParseMultiPoint(record),
            PolyLine => ParseParts(record, PartKind.Line),
            Polygon => ParseParts(record, PartKind.Ring),
            _ => null,
        };
    }

    /// <summary>The type without its heights or measures.</summary>
    private static int? FlatType(int shapeType) => shapeType is >= 0 and < 30 ? shapeType % 10 : null;

    private static Part[]? ParsePoint(ReadOnlySpan<byte> record)
    {
        const int PointAt = sizeof(int);
        if (record.Length < PointAt + PointBytes)
            return null;
        return [new Part(PartKind.Point, ReadPoints(record[PointAt..], count: 1))];
    }

    private static Part[]? ParseMultiPoint(ReadOnlySpan<byte> record)
    {
        const int PointsAt = CountsAt + sizeof(int);
        if (record.Length < PointsAt)
            return null;
        int count = ReadInteger(record, CountsAt);
        if (count < 0 || PointsAt + (long)PointBytes * count > record.Length)
            return null;
        return Array.ConvertAll(ReadPoints(record[PointsAt..], count), Part.At);
    }

    /// <summary>The two counts are followed by the number of each part's first point, and then by all points.</summary>
    private static Part[]? ParseParts(ReadOnlySpan<byte> record, PartKind kind)
    {
        const int PartStartsAt = CountsAt + 2 * sizeof(int);
        if (record.Length < PartStartsAt)
            return null;
        int partCount = ReadInteger(record, CountsAt);
        int pointCount = ReadInteger(record, CountsAt + sizeof(int));
        long pointsAt = PartStartsAt + (long)sizeof(int) * partCount;
        if (partCount < 0 || pointCount < 0 || pointsAt + (long)PointBytes * pointCount > record.Length)
            return null;
        return SplitParts(record[PartStartsAt..(int)pointsAt], record[(int)pointsAt..], pointCount, kind);
    }

    private static Part[]? SplitParts(
        ReadOnlySpan<byte> starts,
        ReadOnlySpan<byte> points,
        int pointCount,
        PartKind kind
    )
    {
        var parts = new Part[starts.Length / sizeof(int)];
        for (int i = 0; i < parts.Length; i++)
        {
            int first = ReadInteger(starts, sizeof(int) * i);
            int end = i + 1 < parts.Length ? ReadInteger(starts, sizeof(int) * (i + 1)) : pointCount;
            if (first < 0 || end < first || end > pointCount)
                return null;
            parts[i] = new Part(kind, ReadPoints(points[(PointBytes * first)..], end - first));
        }
        return Array.FindAll(parts, part => part.Points.Length > 0);
    }

    private static GeoPoint[] ReadPoints(ReadOnlySpan<byte> bytes, int count)
    {
        var points = new GeoPoint[count];
        for (int i = 0; i < count; i++)
        {
            var point = bytes[(PointBytes * i)..];
            double x = BinaryPrimitives.ReadDoubleLittleEndian(point);
            double y = BinaryPrimitives.ReadDoubleLittleEndian(point[sizeof(double)..]);
            points[i] = new GeoPoint(x, y);
        }
        return points;
    }

    private static int ReadInteger(ReadOnlySpan<byte> bytes, int at) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes[at..]);
}
