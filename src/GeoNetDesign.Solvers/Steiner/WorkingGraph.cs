using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// A copy of a reduced Steiner problem that can be changed in place, and then becomes the next <see cref="Reduction"/>.
/// Each edge stands for a set of original edges, its trail, which is a number in the <see cref="Trails"/> that all
/// reductions of one search share and add to. Only costs matter here, so edges have no lengths.
/// </summary>
internal sealed class WorkingGraph
{
    private readonly Reduction source;
    private WorkingEdge[] edges;
    private int edgeCount;

    // The cost and the trail of the edges that are in every solution.
    private long fixedCost;
    private int fixedTrail;

    public WorkingGraph(Reduction source)
    {
        this.source = source;
        fixedCost = source.FixedCost;
        fixedTrail = source.FixedTrail;
        IsTerminal = [.. source.Problem.IsTerminal];

        var sourceEdges = source.Problem.Graph.Edges;
        edgeCount = sourceEdges.Length;
        edges = new WorkingEdge[edgeCount];
        for (int i = 0; i < edgeCount; i++)
        {
            var edge = sourceEdges[i];
            edges[i] = new WorkingEdge(edge.From, edge.To, edge.Cost, source.EdgeTrails[i]);
        }
    }

    public bool[] IsTerminal { get; }

    public int NodeCount => IsTerminal.Length;

    /// <summary>Valid until edges are added, replaced or cleared.</summary>
    public Span<WorkingEdge> Edges => edges.AsSpan(0, edgeCount);

    public ref WorkingEdge EdgeAt(int number) => ref edges[number];

    public void AddEdge(WorkingEdge edge)
    {
        if (edgeCount == edges.Length)
            Array.Resize(ref edges, edgeCount + edgeCount / 4 + 4);
        edges[edgeCount] = edge;
        edgeCount++;
    }

    public void ReplaceEdges(WorkingEdge[] newEdges, int count)
    {
        edges = newEdges;
        edgeCount = count;
    }

    public void ClearEdges() => edgeCount = 0;

    /// <summary>Counts an edge as part of every solution.</summary>
    public void Fix(in WorkingEdge edge)
    {
        fixedCost += edge.Cost;
        fixedTrail = source.Trails.Join(fixedTrail, edge.Trail);
    }

    /// <summary>An edge between two nodes that stands for two edges end to end. It is not added.</summary>
    public WorkingEdge Concatenate(int from, int to, int firstEdge, int secondEdge)
    {
        long cost = edges[firstEdge].Cost + edges[secondEdge].Cost;
        int trail = source.Trails.Join(edges[firstEdge].Trail, edges[secondEdge].Trail);
        return new WorkingEdge(from, to, cost, trail);
    }

    /// <summary>
    /// Takes every edge, so those marked <see cref="WorkingEdge.IsDeleted"/> must be gone by now, through <see
    /// cref="ReplaceEdges"/> or <see cref="ClearEdges"/>. Non-terminals without edges are dropped.
    /// </summary>
    public Reduction ToReduction()
    {
        int[] newNumbers = new int[NodeCount];
        int nodeCount = NumberUsedNodes(newNumbers);
        var terminals = Enumerable.Range(0, NodeCount).Where(node => IsTerminal[node]).Select(node => newNumbers[node]);

        var newEdges = new Edge[edgeCount];
        int[] trails = new int[edgeCount];
        for (int i = 0; i < edgeCount; i++)
        {
            var edge = edges[i];
            newEdges[i] = new Edge(newNumbers[edge.From], newNumbers[edge.To], Length: 0, edge.Cost);
            trails[i] = edge.Trail;
        }
        return source with
        {
            Problem = new SteinerProblem(nodeCount, newEdges, terminals),
            FixedCost = fixedCost,
            FixedTrail = fixedTrail,
            EdgeTrails = trails,
        };
    }

    /// <summary>Numbers the terminals and the ends of edges from 0, and returns how many they are.</summary>
    private int NumberUsedNodes(int[] newNumbers)
    {
        bool[] isUsed = [.. IsTerminal];
        foreach (var edge in Edges)
        {
            isUsed[edge.From] = true;
            isUsed[edge.To] = true;
        }
        int count = 0;
        for (int node = 0; node < isUsed.Length; node++)
        {
            if (!isUsed[node])
                continue;
            newNumbers[node] = count;
            count++;
        }
        return count;
    }
}
