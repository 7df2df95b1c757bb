using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A vertex to put into a segment.</summary>
internal readonly record struct Cut(int Segment, int Vertex);

/// <summary>The road segments while they are being joined. No two share both their vertices.</summary>
internal sealed class Linework
{
    /// <summary>Places this close, in metres, are one. It covers rounding and reprojection, and is far below a road's width.</summary>
    public const double Tolerance = 0.1;

    private BoxIndex? index;

    public Linework(IReadOnlyList<RoadLine> lines, double meridian)
    {
        Lines = lines;
        int points = lines.Sum(line => line.Points.Length);
        Vertices = new VertexPool(Tolerance, points);
        var segments = new List<Segment>(points);
        for (int line = 0; line < lines.Count; line++)
        {
            int previous = -1;
            foreach (var point in lines[line].Points)
            {
                int vertex = Vertices.Add(point.Around(meridian));
                if (previous < 0)
                    Ends.Add((vertex, line));
                else
                    segments.Add(new Segment(previous, vertex, line));
                previous = vertex;
            }
            Ends.Add((previous, line));
        }
        Segments = Distinct(segments);
    }

    public IReadOnlyList<RoadLine> Lines { get; }

    public VertexPool Vertices { get; }

    public List<(int Vertex, int Line)> Ends { get; } = [];

    public Segment[] Segments { get; private set; }

    public BoxIndex Index => index ??= new BoxIndex(Segments.Length, BoxOf);

    public Box BoxOf(int segment) => Box.Of(Vertices[Segments[segment].A], Vertices[Segments[segment].B]);

    public Graph ToGraph() =>
        new(
            Vertices.Count,
            Segments.Select(s => new Edge(
                s.A,
                s.B,
                Units.Millimetres(Geodesic.Distance(Vertices[s.A], Vertices[s.B])),
                0
            ))
        );

    public void Apply(IReadOnlyCollection<Cut> cuts, IReadOnlyCollection<Segment> added)
    {
        if (cuts.Count + added.Count == 0)
            return;
        var segments = new List<Segment>(Segments.Length + cuts.Count + added.Count);
        foreach (var inSegment in cuts.GroupBy(cut => cut.Segment, cut => cut.Vertex))
        {
            var segment = Segments[inSegment.Key];
            GeoPoint a = Vertices[segment.A],
                b = Vertices[segment.B];
            var plane = LocalPlane.At(a.Y);
            int from = segment.A;
            foreach (
                int vertex in inSegment
                    .Distinct()
                    .Where(v => !segment.EndsAt(v))
                    .OrderBy(v => (plane.NearestShare(Vertices[v], a, b), v))
            )
            {
                segments.Add(segment with { A = from, B = vertex });
                from = vertex;
            }
            Segments[inSegment.Key] = segment with { A = from };
        }
        segments.AddRange(Segments);
        segments.AddRange(added);
        (Segments, index) = (Distinct(segments), null);
    }

    /// <summary>Of a stretch drawn twice, the cheaper copy stays; of equals, the one on the ground, which others can join.</summary>
    private Segment[] Distinct(List<Segment> segments)
    {
        Segment[] sorted =
        [
            .. segments.Where(s => s.A != s.B).Select(s => s.A < s.B ? s : s with { A = s.B, B = s.A }),
        ];
        Array.Sort(Array.ConvertAll(sorted, s => (long)s.A << 32 | (uint)s.B), sorted);
        int count = 0;
        foreach (var segment in sorted)
        {
            if (count == 0 || (sorted[count - 1].A, sorted[count - 1].B) != (segment.A, segment.B))
                sorted[count++] = segment;
            else if (Rank(segment.Line).CompareTo(Rank(sorted[count - 1].Line)) < 0)
                sorted[count - 1] = segment;
        }
        return sorted[..count];

        (bool, double, double, bool, int) Rank(int line) =>
            (Lines[line].IsOffRoad, Lines[line].PriceFactor, Lines[line].ExtraPerMetre, Lines[line].Enclosed, line);
    }
}
