using System.Buffers.Binary;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Reads well-known binary, including the circular arcs that national road registers use and that NTS refuses.</summary>
internal ref struct WkbParts(ReadOnlySpan<byte> bytes)
{
    public const int DeepestNesting = 32;

    private const double ArcStep = 2 * Geodesic.Degree;

    private readonly List<Part> parts = [];
    private ReadOnlySpan<byte> rest = bytes;
    private bool little;

    /// <exception cref="FormatException">The bytes are not a geometry.</exception>
    public static Part[] Read(ReadOnlySpan<byte> bytes)
    {
        var reader = new WkbParts(bytes);
        reader.Geometry(PartKind.Line, 0);
        return [.. reader.parts.Where(part => part.Points.Length > 0)];
    }

    private static IEnumerable<GeoPoint> Arc(GeoPoint a, GeoPoint b, GeoPoint c)
    {
        double bx = b.X - a.X,
            by = b.Y - a.Y,
            cx = c.X - a.X,
            cy = c.Y - a.Y,
            turn = 2 * (bx * cy - by * cx),
            b2 = bx * bx + by * by,
            c2 = cx * cx + cy * cy;
        if (a != c && !(Math.Abs(turn) > 1e-6 * (b2 + c2)))
            return [b, c];
        var (x, y) = a == c ? (bx / 2, by / 2) : ((cy * b2 - by * c2) / turn, (bx * c2 - cx * b2) / turn);
        double start = Math.Atan2(-y, -x),
            sweep = Math.Atan2(cy - y, cx - x) - start,
            radius = double.Hypot(x, y);
        sweep =
            a == c ? Math.Tau
            : Math.Sign(sweep) == Math.Sign(turn) ? sweep
            : sweep + Math.CopySign(Math.Tau, turn);
        int steps = Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / ArcStep));
        return Enumerable
            .Range(1, steps - 1)
            .Select(step => Math.SinCos(start + sweep * step / steps))
            .Select(angle => new GeoPoint(a.X + x + radius * angle.Cos, a.Y + y + radius * angle.Sin))
            .Append(c);
    }

    private void Geometry(PartKind curves, int depth)
    {
        if (depth > DeepestNesting)
            throw new FormatException($"its geometry is nested more than {DeepestNesting} deep");
        little = Take(1)[0] == 1;

        // ISO adds thousands to the type for heights and measures; PostGIS sets its top bits; some writers do both.
        uint code = Whole(),
            iso = code & 0xFFFFFFF;
        int dimensions = 2 + (int)((iso / 1000 | code >> 31) & 1) + (int)((iso / 2000 | code >> 30) & 1);
        if ((code & 0x20000000) != 0)
            Take(4);
        switch (iso < 4000 ? iso % 1000 : 0)
        {
            case 1:
                if (Points(1, dimensions) is [var point] && !(double.IsNaN(point.X) && double.IsNaN(point.Y)))
                    parts.Add(Part.At(point));
                break;
            case 2:
                parts.Add(new Part(curves, Points(Whole(), dimensions)));
                break;
            case 3 or 17:
                for (uint rings = Whole(); rings > 0; rings--)
                    parts.Add(new Part(PartKind.Ring, Points(Whole(), dimensions)));
                break;
            case 8:
                var stops = Points(Whole(), dimensions);
                parts.Add(
                    new Part(
                        curves,
                        [
                            .. stops.Take(1),
                            .. Enumerable
                                .Range(0, Math.Max(0, stops.Length - 1) / 2)
                                .SelectMany(i => Arc(stops[2 * i], stops[2 * i + 1], stops[2 * i + 2])),
                        ]
                    )
                );
                break;
            case 9:
                int first = parts.Count;
                Members(curves, depth);
                GeoPoint[] joined = [.. parts.Skip(first).SelectMany(part => part.Points)];
                parts.RemoveRange(first, parts.Count - first);
                parts.Add(new Part(curves, joined));
                break;
            case 10:
                Members(PartKind.Ring, depth);
                break;
            case (>= 4 and <= 7) or 11 or 12 or 15 or 16:
                Members(curves, depth);
                break;
            default:
                throw new FormatException($"its geometry's type {code} is not known");
        }
    }

    private void Members(PartKind curves, int depth)
    {
        for (uint members = Whole(); members > 0; members--)
            Geometry(curves, depth + 1);
    }

    private GeoPoint[] Points(uint count, int dimensions)
    {
        var bytes = Take(8L * dimensions * count);
        var points = new GeoPoint[count];
        for (int i = 0; i < count; i++)
            points[i] = new(Real(bytes[(8 * dimensions * i)..]), Real(bytes[(8 * dimensions * i + 8)..]));
        return points;
    }

    private readonly double Real(ReadOnlySpan<byte> bytes) =>
        little ? BinaryPrimitives.ReadDoubleLittleEndian(bytes) : BinaryPrimitives.ReadDoubleBigEndian(bytes);

    private uint Whole() =>
        little ? BinaryPrimitives.ReadUInt32LittleEndian(Take(4)) : BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    private ReadOnlySpan<byte> Take(long count)
    {
        var taken = count <= rest.Length ? rest[..(int)count] : throw new FormatException("its geometry is cut short");
        rest = rest[(int)count..];
        return taken;
    }
}
