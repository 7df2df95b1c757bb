namespace GeoNetDesign.Gis.Geometry;

/// <summary>The straight segments of numbered lines, to search by place. Not thread-safe.</summary>
internal sealed class SegmentIndex
{
    private readonly Segment[] segments;
    private readonly BoxIndex index;
    private readonly List<int> found = [];

    /// <summary>Several lines may share a number. A line of one point is a segment without length.</summary>
    public SegmentIndex(IEnumerable<(int Line, GeoPoint[] Points)> lines)
    {
        segments = [.. lines.SelectMany(line => SegmentsOf(line.Line, line.Points))];
        index = new BoxIndex(segments.Length, i => Box.Enclosing(segments[i].Start, segments[i].End));
    }

    /// <summary>The lines are numbered in order, from 0.</summary>
    public SegmentIndex(IEnumerable<GeoPoint[]> lines)
        : this(lines.Index()) { }

    /// <summary>The nearest line within so many metres, or -1.</summary>
    public int Nearest(GeoPoint point, double metres) => NearestAmong(point, metres, _ => true);

    /// <summary>The line that a segment runs along, within so many metres and in about its direction; or -1.</summary>
    public int Along(GeoPoint a, GeoPoint b, double metres)
    {
        var plane = LocalPlane.At(a.Y);
        var middle = a.Towards(b, 0.5);
        int line = NearestAmong(middle, metres, i => plane.AreParallel(a, b, segments[i].Start, segments[i].End));
        bool isAlong = line >= 0 && Nearest(a, metres) >= 0 && Nearest(b, metres) >= 0;
        return isAlong ? line : -1;
    }

    /// <summary>
    /// Where a segment runs abreast of the lines' segments, within so many metres and in about their direction.
    /// </summary>
    public List<LineOverlap> Beside(GeoPoint a, GeoPoint b, double metres)
    {
        var plane = LocalPlane.At(a.Y);
        index.Touching(plane.Grow(Box.Enclosing(a, b), metres), found);
        List<LineOverlap> overlaps = [];
        foreach (int i in found)
        {
            var (line, start, end) = segments[i];
            if (start == end || !plane.AreParallel(a, b, start, end))
                continue;
            var whole = new LineOverlap(line, From: 0, To: 1);
            double length = plane.Distance(start, end);
            var abreast = Narrow(whole, plane.MetresAlong(a, start, end), plane.MetresAlong(b, start, end), 0, length);
            double leftAtA = plane.MetresLeftOf(a, start, end);
            double leftAtB = plane.MetresLeftOf(b, start, end);
            var near = Narrow(abreast, leftAtA, leftAtB, -metres, metres);
            if (near.Share > 0)
                overlaps.Add(near);
        }
        return overlaps;
    }

    /// <summary>The lines that have a vertex within so many metres of a segment, each once.</summary>
    public List<int> WithVertexNear(GeoPoint a, GeoPoint b, double metres)
    {
        var plane = LocalPlane.At(a.Y);
        bool IsNear(GeoPoint vertex) => plane.DistanceToSegment(vertex, a, b) <= metres;

        index.Touching(plane.Grow(Box.Enclosing(a, b), metres), found);
        var near = found.Select(i => segments[i]).Where(segment => IsNear(segment.Start) || IsNear(segment.End));
        return [.. near.Select(segment => segment.Line).Distinct()];
    }

    /// <summary>Where a segment meets the lines, in no order.</summary>
    public List<LineCrossing> Crossings(GeoPoint a, GeoPoint b)
    {
        index.Touching(Box.Enclosing(a, b), found);
        List<LineCrossing> crossings = [];
        foreach (int i in found)
        {
            var (line, start, end) = segments[i];
            double across = CrossProduct(a, b, start, end);
            double share = CrossProduct(a, start, start, end) / across;
            double shareOfOther = CrossProduct(a, start, a, b) / across;
            if (share is >= 0 and <= 1 && shareOfOther is >= 0 and <= 1)
                crossings.Add(new LineCrossing(line, share));
        }
        return crossings;
    }

    /// <summary>
    /// The lines that enclose a point an odd number of times, so that a hole is outside. They must be closed.
    /// </summary>
    public IEnumerable<int> Enclosing(GeoPoint point)
    {
        var rayToEast = new Box(point.X, point.Y, double.MaxValue, point.Y);
        index.Touching(rayToEast, found);
        var crossed = found.Select(i => segments[i]).Where(segment => PassesEastOf(segment, point));
        var timesCrossed = crossed.CountBy(segment => segment.Line);
        return timesCrossed.Where(times => times.Value % 2 == 1).Select(times => times.Key).ToList();
    }

    private static IEnumerable<Segment> SegmentsOf(int line, GeoPoint[] points)
    {
        if (points.Length == 1)
            yield return new Segment(line, points[0], points[0]);
        for (int i = 1; i < points.Length; i++)
            yield return new Segment(line, points[i - 1], points[i]);
    }

    private static bool PassesEastOf(Segment segment, GeoPoint point) =>
        Outlines.Crossing(segment.Start, segment.End, point.Y) > point.X;

    /// <summary>The part of an overlap in which a measure keeps within limits. The measure changes evenly.</summary>
    private static LineOverlap Narrow(LineOverlap overlap, double atStart, double atEnd, double least, double most)
    {
        if (atStart == atEnd)
            return atStart >= least && atStart <= most ? overlap : overlap with { To = overlap.From };
        double atLeast = (least - atStart) / (atEnd - atStart);
        double atMost = (most - atStart) / (atEnd - atStart);
        return overlap with
        {
            From = Math.Max(overlap.From, Math.Min(atLeast, atMost)),
            To = Math.Min(overlap.To, Math.Max(atLeast, atMost)),
        };
    }

    /// <summary>Of the vector from a to b, and that from c to d.</summary>
    private static double CrossProduct(GeoPoint a, GeoPoint b, GeoPoint c, GeoPoint d) =>
        (b.X - a.X) * (d.Y - c.Y) - (b.Y - a.Y) * (d.X - c.X);

    private int NearestAmong(GeoPoint point, double metres, Func<int, bool> isCandidate)
    {
        var plane = LocalPlane.At(point.Y);
        int nearest = index.Nearest(point, plane, metres, DistanceTo).Item;
        return nearest >= 0 ? segments[nearest].Line : -1;

        double DistanceTo(int segment)
        {
            if (!isCandidate(segment))
                return double.PositiveInfinity;
            return plane.DistanceToSegment(point, segments[segment].Start, segments[segment].End);
        }
    }

    private readonly record struct Segment(int Line, GeoPoint Start, GeoPoint End);
}
