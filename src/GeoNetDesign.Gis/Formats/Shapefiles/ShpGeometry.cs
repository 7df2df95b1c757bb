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
    private const int Patches = 31;

    private const int PointBytes = 2 * sizeof(double);

    // Every shape but a single point has its type and a bounding box before its counts.
    private const int CountsAt = sizeof(int) + 4 * sizeof(double);
    private const int PartStartsAt = CountsAt + 2 * sizeof(int);

    /// <summary>Returns null for the null shape and for a type that is not known.</summary>
    public static PartKind? PartKindOf(int shapeType) =>
        FlatType(shapeType) switch
        {
            Point or MultiPoint => PartKind.Point,
            PolyLine => PartKind.Line,
            Polygon or Patches => PartKind.Ring,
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
            Patches => ParsePatches(record),
            _ => null,
        };
    }

    /// <summary>The type without its heights or measures.</summary>
    private static int FlatType(int shapeType) => shapeType is >= 0 and < 30 ? shapeType % 10 : shapeType;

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

    private static Part[]? ParseParts(ReadOnlySpan<byte> record, PartKind kind)
    {
        if (ReadPointLists(record, integersPerPart: 1) is not { } lists)
            return null;
        return [.. lists.Where(points => points.Length > 0).Select(points => new Part(kind, points))];
    }

    /// <summary>The type of each patch follows the numbers of their first points.</summary>
    private static Part[]? ParsePatches(ReadOnlySpan<byte> record)
    {
        if (ReadPointLists(record, integersPerPart: 2) is not { } patches)
            return null;
        int[] types = new int[patches.Length];
        for (int i = 0; i < types.Length; i++)
            types[i] = ReadInteger(record, PartStartsAt + sizeof(int) * (types.Length + i));
        return MultiPatch.ToFootprint(patches, types);
    }

    /// <summary>The two counts are followed by the number of each part's first point, and last by all points.</summary>
    private static GeoPoint[][]? ReadPointLists(ReadOnlySpan<byte> record, int integersPerPart)
    {
        if (record.Length < PartStartsAt)
            return null;
        int partCount = ReadInteger(record, CountsAt);
        int pointCount = ReadInteger(record, CountsAt + sizeof(int));
        long pointsAt = PartStartsAt + (long)sizeof(int) * integersPerPart * partCount;
        if (partCount < 0 || pointCount < 0 || pointsAt + (long)PointBytes * pointCount > record.Length)
            return null;
        return SplitPoints(record.Slice(PartStartsAt, sizeof(int) * partCount), record[(int)pointsAt..], pointCount);
    }

    private static GeoPoint[][]? SplitPoints(ReadOnlySpan<byte> starts, ReadOnlySpan<byte> points, int pointCount)
    {
        var lists = new GeoPoint[starts.Length / sizeof(int)][];
        for (int i = 0; i < lists.Length; i++)
        {
            int first = ReadInteger(starts, sizeof(int) * i);
            int end = i + 1 < lists.Length ? ReadInteger(starts, sizeof(int) * (i + 1)) : pointCount;
            if (first < 0 || end < first || end > pointCount)
                return null;
            lists[i] = ReadPoints(points[(PointBytes * first)..], end - first);
        }
        return lists;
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
