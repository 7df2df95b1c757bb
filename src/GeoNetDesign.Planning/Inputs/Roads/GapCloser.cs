using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Joins line ends to lines within the snap distance by a short new segment, so that no road moves. An end is not
/// joined to what it already reaches by a short way, or every junction would grow a web.
/// </summary>
internal sealed class GapCloser(Linework linework, double snapMetres)
{
    private const double ShortWayInSnaps = 3;

    private readonly double shortWayMetres = ShortWayInSnaps * snapMetres;
    private readonly Graph graph = SegmentGraph.WithLengths(linework.Vertices.Points, linework.Segments);

    // The graph does not change, so the ways over the gaps closed so far are kept beside it, by vertex.
    private readonly Dictionary<int, List<Shortcut>> shortcuts = [];

    private readonly List<SegmentCut> cuts = [];
    private readonly List<Segment> newSegments = [];
    private readonly List<TopologyFix> fixes = [];

    // These are reused for each line end.
    private readonly List<int> nearSegments = [];
    private readonly List<Gap> gaps = [];
    private readonly Dictionary<int, double> metresFromEnd = [];
    private readonly PriorityQueue<int, double> queue = new();

    public List<TopologyFix> Close(SearchBudget budget)
    {
        bool[] isDone = new bool[graph.NodeCount];
        foreach (var end in linework.Ends)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            if (isDone[end.Vertex] || graph.ArcsOf(end.Vertex).IsEmpty)
                continue;
            isDone[end.Vertex] = true;
            CloseGapsAt(end);
        }
        linework.Apply(cuts, newSegments);
        return fixes;
    }

    private void CloseGapsAt(LineEnd end)
    {
        FindGaps(end.Vertex);
        bool isExplored = false;
        foreach (var gap in gaps)
        {
            if (!isExplored)
                ExploreFrom(end.Vertex);
            isExplored = true;
            if (HasShortWayTo(gap))
                continue;
            Bridge(end, gap);
            isExplored = false;
        }
    }

    /// <summary>Lists the gaps from a line end to the segments within the snap distance, the narrowest first.</summary>
    private void FindGaps(int end)
    {
        var point = linework.Vertices[end];
        var plane = LocalPlane.At(point.Y);
        linework.Index.Touching(plane.Grow(Box.Enclosing(point, point), snapMetres), nearSegments);
        gaps.Clear();
        foreach (int number in nearSegments)
        {
            var segment = linework.Segments[number];
            if (!MayJoin(end, segment))
                continue;
            var a = linework.Vertices[segment.A];
            var b = linework.Vertices[segment.B];
            var nearest = a.Towards(b, plane.NearestShare(point, a, b));
            double metres = plane.Distance(point, nearest);
            if (metres <= snapMetres)
                gaps.Add(new Gap(metres, number, nearest, plane.Distance(nearest, a), plane.Distance(nearest, b)));
        }
        gaps.Sort(NarrowestFirst);
    }

    private static int NarrowestFirst(Gap first, Gap second)
    {
        int byWidth = first.Metres.CompareTo(second.Metres);
        return byWidth != 0 ? byWidth : first.Segment.CompareTo(second.Segment);
    }

    private bool MayJoin(int end, Segment segment)
    {
        if (segment.EndsAt(end))
            return false;

        // A bridge that stops must come down there, unless its file says otherwise. One that goes on passes over.
        var arcs = graph.ArcsOf(end);
        bool levelsAreStated = linework.LineOf(arcs[0].Edge).HasEndLevels && linework.Lines[segment.Line].HasEndLevels;
        if (arcs.Length == 1 && !levelsAreStated)
            return true;
        foreach (var arc in arcs)
        {
            if (linework.LineOf(arc.Edge).MeetsAtGrade(linework.Lines[segment.Line]))
                return true;
        }
        return false;
    }

    /// <summary>Measures the way to each vertex within a short way, by Dijkstra's algorithm.</summary>
    private void ExploreFrom(int end)
    {
        metresFromEnd.Clear();
        queue.Enqueue(end, 0);
        while (queue.TryDequeue(out int vertex, out double metres))
        {
            if (metres > shortWayMetres || metresFromEnd.ContainsKey(vertex))
                continue;
            metresFromEnd.Add(vertex, metres);
            foreach (var arc in graph.ArcsOf(vertex))
                queue.Enqueue(arc.To, metres + arc.Length / Units.PerMetre);
            if (!shortcuts.TryGetValue(vertex, out var fromVertex))
                continue;
            foreach (var shortcut in fromVertex)
                queue.Enqueue(shortcut.To, metres + shortcut.Metres);
        }
    }

    private bool HasShortWayTo(Gap gap)
    {
        var segment = linework.Segments[gap.Segment];
        return HasShortWayThrough(segment.A, gap.MetresToA) || HasShortWayThrough(segment.B, gap.MetresToB);
    }

    private bool HasShortWayThrough(int vertex, double metresOnward) =>
        metresFromEnd.TryGetValue(vertex, out double metres) && metres + metresOnward <= shortWayMetres;

    private void Bridge(LineEnd end, Gap gap)
    {
        int vertex = linework.Vertices.Add(gap.Point);
        cuts.Add(new SegmentCut(gap.Segment, vertex));
        newSegments.Add(new Segment(end.Vertex, vertex, end.Line));
        if (gap.Metres <= Linework.Tolerance)
            fixes.Add(new TopologyFix(TopologyFixKind.Junction, gap.Point));
        else
            fixes.Add(new TopologyFix(TopologyFixKind.Gap, linework.Vertices[end.Vertex], gap.Metres));

        var segment = linework.Segments[gap.Segment];
        AddShortcut(end.Vertex, segment.A, gap.Metres + gap.MetresToA);
        AddShortcut(end.Vertex, segment.B, gap.Metres + gap.MetresToB);
    }

    private void AddShortcut(int from, int to, double metres)
    {
        ShortcutsFrom(from).Add(new Shortcut(to, metres));
        ShortcutsFrom(to).Add(new Shortcut(from, metres));
    }

    private List<Shortcut> ShortcutsFrom(int vertex)
    {
        if (!shortcuts.TryGetValue(vertex, out var fromVertex))
        {
            fromVertex = [];
            shortcuts.Add(vertex, fromVertex);
        }
        return fromVertex;
    }

    /// <summary>The gap to the nearest point of a segment, and how far that point is from the segment's ends.</summary>
    private readonly record struct Gap(double Metres, int Segment, GeoPoint Point, double MetresToA, double MetresToB);

    private readonly record struct Shortcut(int To, double Metres);
}
