using System.Buffers.Binary;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats;

/// <summary>
/// Parses well-known binary (WKB), including the circular arcs that national road registers use and that
/// NetTopologySuite refuses.
/// </summary>
internal ref struct WkbParser(ReadOnlySpan<byte> bytes)
{
    public const int MaxDepth = 32;

    // PostGIS sets the top bits of a geometry's type.
    private const uint HeightsFlag = 0x8000_0000;
    private const uint MeasuresFlag = 0x4000_0000;
    private const uint SridFlag = 0x2000_0000;
    private const uint IsoTypeMask = 0x0FFF_FFFF;

    private PartList parts = new();
    private ReadOnlySpan<byte> remaining = bytes;
    private bool isLittleEndian;

    private enum WkbType
    {
        Unknown = 0,
        Point = 1,
        LineString = 2,
        Polygon = 3,
        MultiPoint = 4,
        MultiLineString = 5,
        MultiPolygon = 6,
        GeometryCollection = 7,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
        PolyhedralSurface = 15,
        Tin = 16,
        Triangle = 17,
    }

    /// <exception cref="FormatException">The bytes are not a geometry.</exception>
    public static Part[] Parse(ReadOnlySpan<byte> bytes)
    {
        var parser = new WkbParser(bytes);
        parser.ReadGeometry(PartKind.Line, depth: 0);
        return parser.parts.ToArray();
    }

    /// <summary>The number of the geometry's type, without its heights and measures.</summary>
    /// <exception cref="FormatException">The bytes are not a geometry.</exception>
    public static int ReadTypeNumber(ReadOnlySpan<byte> bytes) => (int)new WkbParser(bytes).ReadHeader().Type;

    /// <summary>A curve becomes a part of <paramref name="curveKind"/>: a ring in a polygon, else a line.</summary>
    private void ReadGeometry(PartKind curveKind, int depth)
    {
        if (depth > MaxDepth)
            throw new FormatException($"its geometry is nested more than {MaxDepth} deep");

        var header = ReadHeader();
        switch (header.Type)
        {
            case WkbType.Point:
                ReadPoint(header);
                break;
            case WkbType.LineString:
                parts.Add(new Part(curveKind, ReadPointList(header)));
                break;
            case WkbType.CircularString:
                parts.Add(new Part(curveKind, CircularArcs.Linearise(ReadPointList(header))));
                break;
            case WkbType.Polygon or WkbType.Triangle:
                ReadRings(header);
                break;
            case WkbType.CompoundCurve:
                ReadCompoundCurve(curveKind, depth);
                break;
            case WkbType.CurvePolygon:
                parts.StartPolygon();
                ReadMembers(PartKind.Ring, depth);
                break;
            case WkbType.MultiPoint or WkbType.MultiLineString or WkbType.MultiPolygon or WkbType.GeometryCollection:
            case WkbType.MultiCurve or WkbType.MultiSurface:
                ReadMembers(curveKind, depth);
                break;
            case WkbType.PolyhedralSurface or WkbType.Tin:
                parts.IsSurface = true;
                ReadMembers(curveKind, depth);
                break;
            default:
                throw new FormatException($"its geometry's type {header.Code} is not known");
        }
    }

    private Header ReadHeader()
    {
        isLittleEndian = Take(1)[0] == 1;
        uint code = ReadInteger();
        if ((code & SridFlag) != 0)
            Take(sizeof(uint));

        // ISO adds 1000 to the type for heights and 2000 for measures. Some writers set PostGIS's flags as well.
        uint isoCode = code & IsoTypeMask;
        uint thousands = isoCode / 1000;
        bool hasHeights = thousands is 1 or 3 || (code & HeightsFlag) != 0;
        bool hasMeasures = thousands is 2 or 3 || (code & MeasuresFlag) != 0;
        int dimensions = 2 + (hasHeights ? 1 : 0) + (hasMeasures ? 1 : 0);
        var type = thousands <= 3 ? (WkbType)(isoCode % 1000) : WkbType.Unknown;
        return new Header(code, type, PointBytes: dimensions * sizeof(double));
    }

    private void ReadPoint(Header header)
    {
        var point = ToPoint(Take(header.PointBytes));
        bool isEmpty = double.IsNaN(point.X) && double.IsNaN(point.Y);
        if (!isEmpty)
            parts.Add(Part.At(point));
    }

    private void ReadRings(Header header)
    {
        parts.StartPolygon();
        uint count = ReadInteger();
        for (uint i = 0; i < count; i++)
            parts.Add(new Part(PartKind.Ring, ReadPointList(header)));
    }

    /// <summary>Joins the members into one part.</summary>
    private void ReadCompoundCurve(PartKind curveKind, int depth)
    {
        var around = parts;
        parts = new PartList();
        ReadMembers(curveKind, depth);
        GeoPoint[] joined = [.. parts.ToArray().SelectMany(part => part.Points)];
        parts = around;
        parts.Add(new Part(curveKind, joined));
    }

    private void ReadMembers(PartKind curveKind, int depth)
    {
        uint count = ReadInteger();
        for (uint i = 0; i < count; i++)
            ReadGeometry(curveKind, depth + 1);
    }

    private GeoPoint[] ReadPointList(Header header)
    {
        uint count = ReadInteger();
        var bytes = Take((long)header.PointBytes * count);
        var points = new GeoPoint[count];
        for (int i = 0; i < points.Length; i++)
            points[i] = ToPoint(bytes[(header.PointBytes * i)..]);
        return points;
    }

    private readonly GeoPoint ToPoint(ReadOnlySpan<byte> bytes) =>
        new(ToDouble(bytes), ToDouble(bytes[sizeof(double)..]));

    private readonly double ToDouble(ReadOnlySpan<byte> bytes) =>
        isLittleEndian ? BinaryPrimitives.ReadDoubleLittleEndian(bytes) : BinaryPrimitives.ReadDoubleBigEndian(bytes);

    private uint ReadInteger()
    {
        var bytes = Take(sizeof(uint));
        return isLittleEndian
            ? BinaryPrimitives.ReadUInt32LittleEndian(bytes)
            : BinaryPrimitives.ReadUInt32BigEndian(bytes);
    }

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > remaining.Length)
            throw new FormatException("its geometry is cut short");
        var taken = remaining[..(int)count];
        remaining = remaining[(int)count..];
        return taken;
    }

    private readonly record struct Header(uint Code, WkbType Type, int PointBytes);
}
