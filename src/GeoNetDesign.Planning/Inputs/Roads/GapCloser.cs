using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Joins line ends to lines within the snap distance by a short new segment, so that no road moves. An end is not joined
/// to what it already reaches by a short way, or every junction would grow a web.
/// </summary>
internal sealed class GapCloser(Linework work, double snap)
{
    private const double ShortWayInSnaps = 3;

    private readonly Graph graph = work.ToGraph();
    private readonly Dictionary<int, List<(int To, double Metres)>> joins = [];
    private readonly Dictionary<int, double> reached = [];
    private readonly PriorityQueue<int, double> queue = new();
    private readonly List<Cut> cuts = [];
    private readonly List<Segment> added = [];
    private readonly List<TopologyFix> mends = [];

    public IEnumerable<TopologyFix> Close(SearchBudget effort)
    {
        List<int> near = [];
        List<(double Gap, int Segment, GeoPoint Foot)> candidates = [];
        bool[] seen = new bool[graph.NodeCount];
        foreach (var (end, line) in work.Ends)
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            if (seen[end] || graph.ArcsOf(end).IsEmpty)
                continue;
            seen[end] = true;
            var point = work.Vertices[end];
            var plane = LocalPlane.At(point.Y);
            work.Index.Touching(plane.Around(Box.Of(point, point), snap), near);
            candidates.Clear();
            foreach (int s in near)
            {
                // A bridge that stops must come down there. One that goes on in its next piece passes over.
                var segment = work.Segments[s];
                if (
                    segment.EndsAt(end) || (graph.ArcsOf(end).Length > 1 && !IsLevelWith(end, work.Lines[segment.Line]))
                )
                    continue;
                GeoPoint a = work.Vertices[segment.A],
                    b = work.Vertices[segment.B],
                    foot = a.Towards(b, plane.NearestShare(point, a, b));
                if (plane.Distance(point, foot) is var gap && gap <= snap)
                    candidates.Add((gap, s, foot));
            }
            candidates.Sort((x, y) => (x.Gap, x.Segment).CompareTo((y.Gap, y.Segment)));
            reached.Clear();
            foreach (var (gap, segment, foot) in candidates)
                JoinUnlessReached(end, line, segment, foot, gap, plane);
        }
        work.Apply(cuts, added);
        return mends;
    }

    private bool IsLevelWith(int vertex, RoadLine other)
    {
        foreach (var arc in graph.ArcsOf(vertex))
        {
            if (work.Lines[work.Segments[arc.Edge].Line].Meets(other))
                return true;
        }
        return false;
    }

    private void JoinUnlessReached(int end, int line, int s, GeoPoint foot, double gap, LocalPlane plane)
    {
        if (reached.Count == 0)
            Explore(end);
        var segment = work.Segments[s];
        (int Vertex, double Along)[] sides =
        [
            (segment.A, plane.Distance(foot, work.Vertices[segment.A])),
            (segment.B, plane.Distance(foot, work.Vertices[segment.B])),
        ];
        if (
            sides.Any(side =>
                reached.TryGetValue(side.Vertex, out double way) && way + side.Along <= ShortWayInSnaps * snap
            )
        )
            return;

        int vertex = work.Vertices.Add(foot);
        cuts.Add(new Cut(s, vertex));
        added.Add(new Segment(end, vertex, line));
        mends.Add(
            gap <= Linework.Tolerance
                ? new TopologyFix(MendKind.Junction, foot)
                : new TopologyFix(MendKind.Gap, work.Vertices[end], gap)
        );
        foreach (var (side, along) in sides)
        {
            Remember(end, side, gap + along);
            Remember(side, end, gap + along);
        }
        reached.Clear();
    }

    private void Remember(int from, int to, double metres)
    {
        if (!joins.TryGetValue(from, out var list))
            joins[from] = list = [];
        list.Add((to, metres));
    }

    private void Explore(int start)
    {
        queue.Enqueue(start, 0);
        while (queue.TryDequeue(out int vertex, out double way))
        {
            if (way > ShortWayInSnaps * snap || !reached.TryAdd(vertex, way))
                continue;
            foreach (var arc in graph.ArcsOf(vertex))
                queue.Enqueue(arc.To, way + arc.Length / Units.PerMetre);
            if (joins.TryGetValue(vertex, out var joined))
                joined.ForEach(join => queue.Enqueue(join.To, way + join.Metres));
        }
    }
}
