namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// The cheapest two paths between two nodes that share no edge, exactly, by Suurballe's method. It sends one unit of
/// flow along the cheapest path, then a second unit that may cancel parts of the first, and splits the flow in two.
/// </summary>
internal sealed class DisjointPaths
{
    private const long Unreached = long.MaxValue;

    private readonly Graph graph;
    private readonly long[] prices;
    private readonly long closedPrice;
    private readonly IReadOnlySet<int> shared;
    private readonly Dictionary<int, Flow> flows = [];

    // Whether an edge is in the flows, which saves the search a look-up.
    private readonly bool[] isTaken;
    private readonly int[] cameBy;

    // Node potentials keep the second search's reduced prices from being negative.
    private long[] potential;

    private DisjointPaths(Graph graph, long[] prices, long closedPrice, IReadOnlySet<int> shared)
    {
        this.graph = graph;
        this.prices = prices;
        this.closedPrice = closedPrice;
        this.shared = shared;
        isTaken = new bool[prices.Length];
        cameBy = new int[graph.NodeCount];
        potential = new long[graph.NodeCount];
    }

    /// <summary>The edges of each path in order, or null if there are no two such paths.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="prices">The price of each edge.</param>
    /// <param name="closed">An edge of this price or more is not used.</param>
    /// <param name="from">The start.</param>
    /// <param name="to">The end.</param>
    /// <param name="shared">Edges that both paths may take, each at the same price.</param>
    public static int[][]? Find(Graph graph, long[] prices, long closed, int from, int to, IReadOnlySet<int> shared)
    {
        var search = new DisjointPaths(graph, prices, closed, shared);
        for (int unit = 0; unit < 2; unit++)
        {
            if (!search.TrySendUnit(from, to))
                return null;
        }
        int[] first = search.TakePath(from, to);
        int[] second = search.TakePath(from, to);
        return [first, second];
    }

    private bool TrySendUnit(int from, int to)
    {
        long[] distance = FindDistances(from, to);
        if (distance[to] == Unreached)
            return false;
        int node = to;
        while (node != from)
        {
            int edge = cameBy[node];
            node = graph.Edges[edge].Other(node);
            AddFlow(edge, node);
        }
        potential = Array.ConvertAll(distance, each => Math.Min(each, distance[to]));
        return true;
    }

    /// <summary>Dijkstra's search on the reduced prices, as far as the end.</summary>
    private long[] FindDistances(int from, int to)
    {
        long[] distance = new long[graph.NodeCount];
        Array.Fill(distance, Unreached);
        distance[from] = 0;
        var queue = new NodeQueue();
        queue.Add(from, 0);
        while (queue.TryTake(out int node, out long soFar) && node != to)
        {
            if (soFar != distance[node])
                continue;
            foreach (var arc in graph.ArcsOf(node))
            {
                long price = isTaken[arc.Edge] ? PriceOfTakenEdge(arc.Edge, node) : prices[arc.Edge];
                if (price >= closedPrice)
                    continue;
                long further = soFar + price + potential[node] - potential[arc.To];
                if (further >= distance[arc.To])
                    continue;
                distance[arc.To] = further;
                cameBy[arc.To] = arc.Edge;
                queue.Add(arc.To, further);
            }
        }
        return distance;
    }

    private long PriceOfTakenEdge(int edge, int from)
    {
        bool cancelsFlow = flows[edge].From != from;
        if (cancelsFlow)
            return -prices[edge];
        return shared.Contains(edge) ? prices[edge] : closedPrice;
    }

    private void AddFlow(int edge, int from)
    {
        if (isTaken[edge])
        {
            var flow = flows[edge];
            flows[edge] = flow with { Units = flow.From == from ? 2 : 0 };
        }
        else
        {
            flows[edge] = new Flow(from, Units: 1);
            isTaken[edge] = true;
        }
    }

    /// <summary>Follows one unit of the flow and removes it.</summary>
    private int[] TakePath(int from, int to)
    {
        List<int> edges = [];
        int node = from;
        while (node != to)
        {
            int edge = FindOutflow(node);
            edges.Add(edge);
            flows[edge] = new Flow(node, flows[edge].Units - 1);
            node = graph.Edges[edge].Other(node);
        }
        return [.. edges];
    }

    private int FindOutflow(int node)
    {
        foreach (var arc in graph.ArcsOf(node))
        {
            if (flows.TryGetValue(arc.Edge, out var flow) && flow.Units > 0 && flow.From == node)
                return arc.Edge;
        }
        throw new InvalidOperationException("The flow stops before its end.");
    }

    private readonly record struct Flow(int From, int Units);
}
