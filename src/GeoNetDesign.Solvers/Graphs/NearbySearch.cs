namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Shortest lengths from one node over the open edges, out to a radius. Reusable, and not thread-safe.</summary>
internal sealed class NearbySearch(Graph graph, bool[] open)
{
    private readonly long[] distance = [.. Enumerable.Repeat(long.MaxValue, graph.NodeCount)];
    private readonly int[] cameBy = new int[graph.NodeCount];
    private readonly List<int> reached = [];
    private readonly PriorityQueue<int, long> queue = new();

    /// <summary>Over all edges.</summary>
    public NearbySearch(Graph graph)
        : this(graph, [.. Enumerable.Repeat(true, graph.Edges.Length)]) { }

    /// <summary>Each node's distance from the nearest source; <see cref="long.MaxValue"/> if it reaches none.</summary>
    public static long[] Distances(Graph graph, ReadOnlySpan<int> sources)
    {
        var search = new NearbySearch(graph);
        search.Around(sources, long.MaxValue, null);
        return search.distance;
    }

    /// <summary>The nodes within the radius, the source first. Valid until the next search.</summary>
    public IReadOnlyList<int> Around(int source, long radius) => Around([source], radius, null);

    /// <summary>The same from the nearest of several sources. It ends at a node for which <paramref name="isEnough"/> holds.</summary>
    public IReadOnlyList<int> Around(ReadOnlySpan<int> sources, long radius, Func<int, bool>? isEnough)
    {
        foreach (int node in reached)
            distance[node] = long.MaxValue;
        foreach (var (node, _) in queue.UnorderedItems)
            distance[node] = long.MaxValue;
        reached.Clear();
        queue.Clear();
        foreach (int source in sources)
        {
            if (distance[source] > 0)
                queue.Enqueue(source, 0);
            (distance[source], cameBy[source]) = (0, -1);
        }
        while (queue.TryDequeue(out int node, out long length))
        {
            if (length > distance[node])
                continue;
            reached.Add(node);
            if (isEnough?.Invoke(node) == true)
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

    /// <summary>The last edge on the way to a reached node; -1 at a source.</summary>
    public int CameBy(int node) => cameBy[node];

    /// <summary>The edges from a reached node back to the source.</summary>
    public int[] WayBack(int node)
    {
        var way = new List<int>();
        for (; cameBy[node] >= 0; node = graph.Edges[cameBy[node]].Other(node))
            way.Add(cameBy[node]);
        return [.. way];
    }
}
