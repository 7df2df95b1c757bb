namespace GeoNetDesign.Solvers.Graphs;

/// <summary>The cheapest two ways between two nodes that share no edge, by Suurballe's method.</summary>
internal static class DisjointWays
{
    /// <summary>The edges of each in order, or null if there are no two.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="prices">By edge.</param>
    /// <param name="closed">An edge of this price or more is not used.</param>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    /// <param name="shared">Edges that both may take, at one price.</param>
    public static int[][]? Of(Graph graph, long[] prices, long closed, int from, int to, IReadOnlySet<int> shared)
    {
        Dictionary<int, (int From, int Count)> flows = [];
        long[] potential = new long[graph.NodeCount];
        int[] cameBy = new int[graph.NodeCount];
        bool[] isTaken = new bool[prices.Length];
        for (int way = 0; way < 2; way++)
        {
            long[] distance = [.. Enumerable.Repeat(long.MaxValue, graph.NodeCount)];
            var queue = new NodeQueue();
            queue.Add(from, distance[from] = 0);
            while (queue.TryTake(out int node, out long far) && node != to)
            {
                foreach (var arc in far == distance[node] ? graph.ArcsOf(node) : [])
                {
                    long price =
                        !isTaken[arc.Edge] ? prices[arc.Edge]
                        : flows[arc.Edge].From != node ? -prices[arc.Edge]
                        : shared.Contains(arc.Edge) ? prices[arc.Edge]
                        : closed;
                    if (
                        price < closed
                        && far + price + potential[node] - potential[arc.To] is var further
                        && further < distance[arc.To]
                    )
                    {
                        (distance[arc.To], cameBy[arc.To]) = (further, arc.Edge);
                        queue.Add(arc.To, further);
                    }
                }
            }
            if (distance[to] == long.MaxValue)
                return null;
            for (int node = to; node != from; )
            {
                int edge = cameBy[node];
                node = graph.Edges[edge].Other(node);
                flows[edge] = !isTaken[edge] ? (node, 1) : (flows[edge].From, flows[edge].From == node ? 2 : 0);
                isTaken[edge] = true;
            }
            potential = Array.ConvertAll(distance, each => Math.Min(each, distance[to]));
        }
        return [Read(), Read()];

        int[] Read()
        {
            List<int> edges = [];
            for (int node = from; node != to; node = graph.Edges[edges[^1]].Other(node))
            {
                edges.Add(
                    graph
                        .ArcsOf(node)
                        .ToArray()
                        .First(arc => flows.GetValueOrDefault(arc.Edge) is { Count: > 0 } flow && flow.From == node)
                        .Edge
                );
                flows[edges[^1]] = (node, flows[edges[^1]].Count - 1);
            }
            return [.. edges];
        }
    }
}
