using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The road segments while they are being joined. No two share both their vertices.</summary>
internal sealed class Linework
{
    /// <summary>
    /// Places this close, in metres, are one. It covers rounding and reprojection, and is far below a road's width.
    /// </summary>
    public const double Tolerance = 0.1;

    private BoxIndex? index;

    public Linework(IReadOnlyList<RoadLine> lines, double meridian)
    {
        int pointCount = lines.Sum(line => line.Points.Length);
        Lines = lines;
        Vertices = new VertexPool(Tolerance, pointCount);

        var segments = new List<Segment>(pointCount);
        for (int line = 0; line < lines.Count; line++)
            AddLine(line, meridian, segments);
        Segments = WithoutDuplicates(segments);
    }

    public IReadOnlyList<RoadLine> Lines { get; }

    public VertexPool Vertices { get; }

    public List<LineEnd> Ends { get; } = [];

    public Segment[] Segments { get; private set; }

    /// <summary>Finds segments by place. It is built on first use after each change.</summary>
    public BoxIndex Index => index ??= new BoxIndex(Segments.Length, BoxOf);

    public Box BoxOf(int segment) => Box.Enclosing(Vertices[Segments[segment].A], Vertices[Segments[segment].B]);

    public RoadLine LineOf(int segment) => Lines[Segments[segment].Line];

    /// <summary>Cuts segments and adds new ones. This numbers all segments anew.</summary>
    public void Apply(IReadOnlyCollection<SegmentCut> cuts, IReadOnlyCollection<Segment> newSegments)
    {
        if (cuts.Count + newSegments.Count == 0)
            return;
        var segments = new List<Segment>(Segments.Length + cuts.Count + newSegments.Count);
        foreach (var vertices in cuts.GroupBy(cut => cut.Segment, cut => cut.Vertex))
            Segments[vertices.Key] = CutAt(Segments[vertices.Key], vertices, segments);
        segments.AddRange(Segments);
        segments.AddRange(newSegments);
        Segments = WithoutDuplicates(segments);
        index = null;
    }

    private void AddLine(int line, double meridian, List<Segment> segments)
    {
        int previous = -1;
        foreach (var point in Lines[line].Points)
        {
            int vertex = Vertices.Add(point.Around(meridian));
            if (previous < 0)
                Ends.Add(new LineEnd(vertex, line));
            else
                segments.Add(new Segment(previous, vertex, line));
            previous = vertex;
        }
        Ends.Add(new LineEnd(previous, line));
    }

    /// <summary>Returns the last piece of the segment, and adds the others to <paramref name="pieces"/>.</summary>
    private Segment CutAt(Segment segment, IEnumerable<int> vertices, List<Segment> pieces)
    {
        var a = Vertices[segment.A];
        var b = Vertices[segment.B];
        var plane = LocalPlane.At(a.Y);
        var inner = vertices.Distinct().Where(vertex => !segment.EndsAt(vertex));
        var inOrder = inner.OrderBy(vertex => plane.NearestShare(Vertices[vertex], a, b)).ThenBy(vertex => vertex);

        var rest = segment;
        foreach (int vertex in inOrder)
        {
            pieces.Add(rest with { B = vertex });
            rest = rest with { A = vertex };
        }
        return rest;
    }

    /// <summary>Keeps one copy of each stretch that is drawn twice, and drops segments without length.</summary>
    private Segment[] WithoutDuplicates(List<Segment> segments)
    {
        var sorted = SortByVertices(segments);
        int count = 0;
        foreach (var segment in sorted)
        {
            bool isDuplicate = count > 0 && sorted[count - 1].A == segment.A && sorted[count - 1].B == segment.B;
            if (!isDuplicate)
            {
                sorted[count] = segment;
                count++;
            }
            else if (IsPreferred(segment.Line, sorted[count - 1].Line))
            {
                sorted[count - 1] = segment;
            }
        }
        return sorted[..count];
    }

    private static Segment[] SortByVertices(List<Segment> segments)
    {
        var sorted = segments.Where(segment => segment.A != segment.B).Select(LowerVertexFirst).ToArray();
        long[] keys = Array.ConvertAll(sorted, segment => (long)segment.A << 32 | (uint)segment.B);
        Array.Sort(keys, sorted);
        return sorted;
    }

    private static Segment LowerVertexFirst(Segment segment) =>
        segment.A < segment.B ? segment : segment with { A = segment.B, B = segment.A };

    /// <summary>
    /// Of two copies of a stretch, a road goes before a line off the roads, and then the cheaper one stays. Of equals,
    /// the one on the ground stays, as others can join it.
    /// </summary>
    private bool IsPreferred(int line, int otherLine)
    {
        var one = Lines[line];
        var other = Lines[otherLine];
        if (one.IsOffRoad != other.IsOffRoad)
            return !one.IsOffRoad;
        if (one.PriceFactor != other.PriceFactor)
            return one.PriceFactor < other.PriceFactor;
        if (one.ExtraPerMetre != other.ExtraPerMetre)
            return one.ExtraPerMetre < other.ExtraPerMetre;
        if (one.IsEnclosed != other.IsEnclosed)
            return !one.IsEnclosed;
        return line < otherLine;
    }
}
