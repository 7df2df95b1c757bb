namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Tells where each of some numbered lines comes near the others. Safe to query from several threads.
/// </summary>
internal sealed class LineNeighbours
{
    private readonly GeoPoint[][] lines;
    private readonly double[] lengths;
    private readonly SegmentOfLine[] segments;
    private readonly BoxIndex index;

    public LineNeighbours(IReadOnlyList<GeoPoint[]> shapes)
    {
        double meridian = Longitudes.MeridianOf(shapes.SelectMany(shape => shape));
        lines = [.. shapes.Select(shape => shape.Around(meridian))];
        lengths = Array.ConvertAll(lines, line => Geodesic.Length(line));
        segments = [.. Enumerable.Range(0, lines.Length).SelectMany(SegmentsOf)];
        index = new BoxIndex(segments.Length, i => Box.Enclosing(StartOf(segments[i]), EndOf(segments[i])));
    }

    /// <summary>The stretches of a line that lie within so many metres of each other line.</summary>
    public Neighbour[] Find(int line, double metres)
    {
        List<Neighbour> pieces = [];
        List<int> found = [];
        double metresBefore = 0;
        foreach (var segment in SegmentsOf(line))
        {
            double length = Geodesic.Distance(StartOf(segment), EndOf(segment));
            if (length > 0)
                AddPieces(segment, new LineStretch(line, metresBefore, metresBefore + length), metres, found, pieces);
            metresBefore += length;
        }
        return [.. pieces.GroupBy(piece => piece.Other, piece => piece.Stretch).SelectMany(MergeAlong)];

        static IEnumerable<Neighbour> MergeAlong(IGrouping<int, LineStretch> near) =>
            LineStretch.Merge(near).Select(stretch => new Neighbour(near.Key, stretch));
    }

    /// <summary>The ends of its line that a stretch reaches. Lines that join have the same point there.</summary>
    public List<GeoPoint> EndsReachedBy(LineStretch stretch)
    {
        List<GeoPoint> ends = [];
        if (stretch.From <= LineStretch.TouchMetres)
            ends.Add(lines[stretch.Line][0].Rounded());
        if (stretch.To >= lengths[stretch.Line] - LineStretch.TouchMetres)
            ends.Add(lines[stretch.Line][^1].Rounded());
        return ends;
    }

    private void AddPieces(
        SegmentOfLine segment,
        LineStretch whole,
        double metres,
        List<int> found,
        List<Neighbour> pieces
    )
    {
        var start = StartOf(segment);
        var end = EndOf(segment);
        var plane = LocalPlane.At((start.Y + end.Y) / 2);
        var flat = Flatten(segment);
        index.Touching(plane.Grow(Box.Enclosing(start, end), metres), found);
        foreach (var other in found.Select(i => segments[i]).Where(other => other.Line != segment.Line))
        {
            var near = ShareRange.Near(flat, Flatten(other), metres);
            if (near.IsEmpty)
                continue;
            double from = whole.From + near.From * whole.Metres;
            double to = whole.From + near.To * whole.Metres;
            pieces.Add(new Neighbour(other.Line, new LineStretch(segment.Line, from, to)));
        }

        FlatSegment Flatten(SegmentOfLine each) => new(OnPlane(StartOf(each)), OnPlane(EndOf(each)));

        FlatPoint OnPlane(GeoPoint point) => new((point.X - start.X) * plane.East, (point.Y - start.Y) * plane.North);
    }

    private IEnumerable<SegmentOfLine> SegmentsOf(int line)
    {
        for (int point = 1; point < lines[line].Length; point++)
            yield return new SegmentOfLine(line, point - 1);
    }

    private GeoPoint StartOf(SegmentOfLine segment) => lines[segment.Line][segment.FirstPoint];

    private GeoPoint EndOf(SegmentOfLine segment) => lines[segment.Line][segment.FirstPoint + 1];

    private readonly record struct SegmentOfLine(int Line, int FirstPoint);
}
