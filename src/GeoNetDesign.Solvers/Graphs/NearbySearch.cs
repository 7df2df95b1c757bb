namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// Dijkstra's search for shortest lengths over the open edges, out to a radius. It is reusable, and not thread-safe.
/// </summary>
internal sealed class NearbySearch(Graph graph, bool[] open)
{
    private const long Unreached = long.MaxValue;
    private const int NoEdge = -1;

    private readonly long[] distance = [.. Enumerable.Repeat(Unreached, graph.NodeCount)];
    private readonly int[] cameBy = new int[graph.NodeCount];
    private readonly List<int> reached = [];
    private readonly PriorityQueue<int, long> queue = new();

    /// <summary>A search with all edges open.</summary>
    public NearbySearch(Graph graph)
        : this(graph, [.. Enumerable.Repeat(true, graph.Edges.Length)]) { }

    /// <summary>Each node's distance from the nearest source; <see cref="long.MaxValue"/> if it reaches none.</summary>
    public static long[] Distances(Graph graph, ReadOnlySpan<int> sources)
    {
        var search = new NearbySearch(graph);
        search.Around(sources, radius: long.MaxValue, isEnough: null);
        return search.distance;
    }

    /// <summary>The nodes within the radius, the source first. The list is valid until the next search.</summary>
    public IReadOnlyList<int> Around(int source, long radius) => Around([source], radius, isEnough: null);

    /// <summary>
    /// The nodes within the radius of any source, nearest first. The search ends at the first node for which
    /// <paramref name="isEnough"/> holds.
    /// </summary>
    public IReadOnlyList<int> Around(ReadOnlySpan<int> sources, long radius, Func<int, bool>? isEnough)
    {
        ForgetLastSearch();
        foreach (int source in sources)
            AddSource(source);
        while (queue.TryDequeue(out int node, out long length))
        {
            if (length > distance[node])
                continue;
            reached.Add(node);
            if (isEnough is not null && isEnough(node))
                break;
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = length + arc.Length;
                if (open[arc.Edge] && further <= radius && further < distance[arc.To])
                {
                    distance[arc.To] = further;
                    cameBy[arc.To] = arc.Edge;
                    queue.Enqueue(arc.To, further);
                }
            }
        }
        return reached;
    }

    public long DistanceTo(int node) => distance[node];

    /// <summary>The last edge on the path to a reached node; -1 at a source.</summary>
    public int CameBy(int node) => cameBy[node];

    /// <summary>The edges from a reached node back to its source.</summary>
    public int[] PathBack(int node)
    {
        List<int> edges = [];
        while (cameBy[node] != NoEdge)
        {
            int edge = cameBy[node];
            edges.Add(edge);
            node = graph.Edges[edge].Other(node);
        }
        return [.. edges];
    }

    /// <summary>Resets only the nodes that were touched, so that a small search is quick on a large graph.</summary>
    private void ForgetLastSearch()
    {
        foreach (int node in reached)
            distance[node] = Unreached;
        foreach (var (node, _) in queue.UnorderedItems)
            distance[node] = Unreached;
        reached.Clear();
        queue.Clear();
    }

    private void AddSource(int source)
    {
        bool isRepeated = distance[source] == 0;
        if (!isRepeated)
            queue.Enqueue(source, 0);
        distance[source] = 0;
        cameBy[source] = NoEdge;
    }
}
