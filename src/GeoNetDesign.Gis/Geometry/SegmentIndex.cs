namespace GeoNetDesign.Gis.Geometry;

/// <summary>The straight pieces of numbered lines, to search by place. Not thread-safe.</summary>
internal sealed class SegmentIndex
{
    private readonly (int Line, GeoPoint A, GeoPoint B)[] segments;
    private readonly BoxIndex index;
    private readonly List<int> found = [];

    /// <summary>A line of one point is a piece without length.</summary>
    public SegmentIndex(IEnumerable<(int Line, GeoPoint[] Points)> lines)
    {
        segments =
        [
            .. lines.SelectMany(line =>
                line.Points.Zip(line.Points.Length == 1 ? line.Points : line.Points.Skip(1), (a, b) =>
                    (line.Line, a, b)
                )
            ),
        ];
        index = new BoxIndex(segments.Length, s => Box.Of(segments[s].A, segments[s].B));
    }

    public SegmentIndex(IEnumerable<GeoPoint[]> lines)
        : this(lines.Index()) { }

    /// <summary>The nearest line within so many metres, or -1.</summary>
    public int Nearest(GeoPoint point, double metres) => Nearest(point, metres, _ => true);

    /// <summary>The line that a straight piece runs along, within so many metres and in about its direction; or -1.</summary>
    public int Along(GeoPoint a, GeoPoint b, double metres)
    {
        const double MostSine = 0.6;
        var plane = LocalPlane.At(a.Y);
        bool IsParallel(int s) =>
            Math.Abs(Cross(a, b, segments[s].A, segments[s].B)) * plane.East * plane.North
            <= MostSine * plane.Distance(a, b) * plane.Distance(segments[s].A, segments[s].B);
        return
            Nearest(a.Towards(b, 0.5), metres, IsParallel) is >= 0 and int line
            && Nearest(a, metres) >= 0
            && Nearest(b, metres) >= 0
            ? line
            : -1;
    }

    /// <summary>The lines that a straight piece meets, and how far along it, from 0 to 1.</summary>
    public List<(int Line, double Share)> Crossings(GeoPoint a, GeoPoint b)
    {
        index.Touching(Box.Of(a, b), found);
        List<(int, double)> crossings = [];
        foreach (var (line, c, d) in found.Select(s => segments[s]))
        {
            double across = Cross(a, b, c, d),
                share = Cross(a, c, c, d) / across,
                own = Cross(a, c, a, b) / across;
            if (share is >= 0 and <= 1 && own is >= 0 and <= 1)
                crossings.Add((line, share));
        }
        return crossings;
    }

    /// <summary>The lines that enclose a point an odd number of times, so that a hole is outside. They must be closed.</summary>
    public IEnumerable<int> Around(GeoPoint point)
    {
        index.Touching(new Box(point.X, point.Y, double.MaxValue, point.Y), found);
        return found
            .Select(s => segments[s])
            .Where(s =>
                s.A.Y > point.Y != s.B.Y > point.Y && s.A.Towards(s.B, (point.Y - s.A.Y) / (s.B.Y - s.A.Y)).X > point.X
            )
            .CountBy(s => s.Line)
            .Where(line => line.Value % 2 == 1)
            .Select(line => line.Key)
            .ToList();
    }

    private static double Cross(GeoPoint a, GeoPoint b, GeoPoint c, GeoPoint d) =>
        (b.X - a.X) * (d.Y - c.Y) - (b.Y - a.Y) * (d.X - c.X);

    private int Nearest(GeoPoint point, double metres, Func<int, bool> counts)
    {
        var plane = LocalPlane.At(point.Y);
        return
            index
                .Nearest(point, plane, metres, s =>
                    counts(s) ? plane.DistanceToSegment(point, segments[s].A, segments[s].B) : double.PositiveInfinity
                )
                .Item
                is >= 0
                    and int nearest
            ? segments[nearest].Line
            : -1;
    }
}
