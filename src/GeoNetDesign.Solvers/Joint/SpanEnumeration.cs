using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Lists the runs within the reach between some stops, by a depth-first search from each.</summary>
internal sealed class SpanEnumeration
{
    private const long MostStepsPerSpan = 1000;
    private const int NoEdge = -1;

    private readonly JointBackboneProblem problem;
    private readonly HashSet<int> stops;
    private readonly int mostSpans;
    private readonly Graph graph;
    private readonly List<Visit> stack = [];
    private readonly bool[] isOnStack;
    private long steps;

    public SpanEnumeration(JointBackboneProblem problem, HashSet<int> stops, int mostSpans)
    {
        this.problem = problem;
        this.stops = stops;
        this.mostSpans = mostSpans;
        bool[] isNoLoop = Array.ConvertAll(problem.Graph.Edges.ToArray(), edge => edge.From != edge.To);
        Coarse = new CoarseGraph(problem.Graph, isNoLoop, node => stops.Contains(node) || ChangesFibresInPlace(node));
        graph = Coarse.Graph;
        isOnStack = new bool[graph.NodeCount];
    }

    public CoarseGraph Coarse { get; }

    public List<CandidateSpan> Spans { get; } = [];

    /// <summary>False as soon as there are too many spans, or the search takes too long for that many.</summary>
    public bool TryListAll() => stops.Order().All(TryListFrom);

    private bool ChangesFibresInPlace(int node)
    {
        var arcs = problem.Graph.ArcsOf(node);
        return arcs.Length >= 2 && problem.InPlaceOn(arcs[0].Edge) != problem.InPlaceOn(arcs[1].Edge);
    }

    private bool TryListFrom(int start)
    {
        Push(new Visit(start, NoEdge, Length: 0));
        while (stack.Count > 0)
        {
            if (!TryGoDeeper())
                continue;

            // Each span is listed once, from its lower end.
            int node = stack[^1].Node;
            if (node > start && stops.Contains(node))
                AddSpan(start, node);
            steps++;
            if (Spans.Count > mostSpans || steps > MostStepsPerSpan * mostSpans)
                return false;
        }
        return true;
    }

    /// <summary>Tries the next arc of the last node, or leaves that node if it has none.</summary>
    private bool TryGoDeeper()
    {
        var visit = stack[^1];
        var arcs = graph.ArcsOf(visit.Node);
        if (visit.ArcsTried == arcs.Length)
        {
            isOnStack[visit.Node] = false;
            stack.RemoveAt(stack.Count - 1);
            return false;
        }

        var arc = arcs[visit.ArcsTried];
        stack[^1] = visit with { ArcsTried = visit.ArcsTried + 1 };
        long length = visit.Length + arc.Length;
        if (isOnStack[arc.To] || length > problem.Reach)
            return false;
        Push(new Visit(arc.To, arc.Edge, length));
        return true;
    }

    private void Push(Visit visit)
    {
        stack.Add(visit);
        isOnStack[visit.Node] = true;
    }

    private void AddSpan(int from, int to)
    {
        int[] edges = [.. stack.Skip(1).Select(visit => visit.CameBy)];
        var forward = Direct(new Run(from, to, edges));
        var backward = Direct(new Run(to, from, [.. edges.Reverse()]));
        Spans.Add(new CandidateSpan(forward, backward));
    }

    private DirectedSpan Direct(Run coarseRun)
    {
        List<DirectedEdge> directed = [];
        int node = coarseRun.From;
        foreach (int edge in coarseRun.Edges)
        {
            node = graph.Edges[edge].Other(node);
            directed.Add(new DirectedEdge(edge, IsForward: node == graph.Edges[edge].To));
        }
        return new DirectedSpan(Coarse.Expand(coarseRun), [.. directed]);
    }

    private readonly record struct Visit(int Node, int CameBy, long Length, int ArcsTried = 0);
}
