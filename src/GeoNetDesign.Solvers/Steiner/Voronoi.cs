using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A graph's Voronoi diagram: for each node, the nearest of some sources and the path there.</summary>
internal sealed class Voronoi
{
    public Voronoi(Graph graph, ReadOnlySpan<int> sources)
    {
        Base = new int[graph.NodeCount];
        Distance = new long[graph.NodeCount];
        CameBy = new int[graph.NodeCount];
        NextInCell = new int[graph.NodeCount];
        Array.Fill(Base, -1);
        Array.Fill(Distance, long.MaxValue);
        Array.Fill(NextInCell, -1);
        for (int i = 0; i < sources.Length; i++)
        {
            Base[sources[i]] = i;
            Distance[sources[i]] = 0;
            CameBy[sources[i]] = -1;
        }
        GrowCells(graph, sources);
    }

    /// <summary>Each node's nearest source, by its position among the sources; -1 where none reaches.</summary>
    public int[] Base { get; }

    public long[] Distance { get; }

    /// <summary>The last edge on the path from the source; -1 at a source.</summary>
    public int[] CameBy { get; }

    /// <summary>Lists each cell from its source outwards, ending in -1.</summary>
    public int[] NextInCell { get; }

    private void GrowCells(Graph graph, ReadOnlySpan<int> sources)
    {
        int[] lastInCell = sources.ToArray();
        var queue = new NodeQueue();
        foreach (int source in sources)
            Spread(graph, source, queue);
        while (queue.TryTake(out int node, out long distance))
        {
            if (distance > Distance[node])
                continue;
            int cell = Base[node];
            NextInCell[lastInCell[cell]] = node;
            lastInCell[cell] = node;
            Spread(graph, node, queue);
        }
    }

    private void Spread(Graph graph, int node, NodeQueue queue)
    {
        foreach (var arc in graph.ArcsOf(node))
        {
            long further = Distance[node] + arc.Length;
            if (further < Distance[arc.To])
            {
                Base[arc.To] = Base[node];
                Distance[arc.To] = further;
                CameBy[arc.To] = arc.Edge;
                queue.Add(arc.To, further);
            }
        }
    }
}
