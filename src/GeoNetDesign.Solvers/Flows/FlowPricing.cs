using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Searches back from a demand to the root, with given prices in place of the fixed costs. It counts reduced unit
/// costs, which draw the search straight to the root. Every node must be reachable. Reusable, and not thread-safe.
/// </summary>
internal sealed class FlowPricing(FlowNetwork network) : IPathPricing
{
    private readonly long[] distances = [.. Enumerable.Repeat(FlowNetwork.Unreached, network.NodeCount)];
    private readonly int[] linkTowardsTerminal = new int[network.NodeCount];
    private readonly List<int> reached = [];
    private readonly List<int> path = [];
    private readonly NodeQueue queue = new();

    public long Steps { get; private set; }

    /// <summary>The nodes that the last search met.</summary>
    public IReadOnlyList<int> Reached => reached;

    public long DistanceOf(int node) => distances[node];

    /// <summary>A user is a position among the terminals, and the items are links.</summary>
    public PricedPath Cheapest(int user, long[] prices)
    {
        int terminal = network.Terminals[user];
        long distance = Search(terminal, prices, limit: long.MaxValue);

        path.Clear();
        int node = network.Root;
        while (node != terminal)
        {
            int link = linkTowardsTerminal[node];
            path.Add(link);
            node = network.Links[link].To;
        }
        return new PricedPath(distance + network.LeastFlowCost(terminal), [.. path]);
    }

    /// <summary>The distance to the root, or the limit if that is less.</summary>
    public long Search(int terminal, long[] prices, long limit)
    {
        StartAt(terminal);
        int root = network.Root;
        long demand = network.Demands[terminal];
        while (queue.TryTake(out int node, out long distance) && node != root)
        {
            if (distance != distances[node])
                continue;
            foreach (var (from, link, reducedUnitCost) in network.IncomingAt(node))
            {
                long further = distance + prices[link] + demand * reducedUnitCost;
                if (further >= limit || further >= distances[from])
                    continue;
                if (distances[from] == FlowNetwork.Unreached)
                    reached.Add(from);
                distances[from] = further;
                linkTowardsTerminal[from] = link;
                queue.Add(from, further);

                // Nothing beyond the root's distance can matter any more.
                if (from == root)
                    limit = further;
            }
        }
        Steps += reached.Count;
        return Math.Min(limit, distances[root]);
    }

    private void StartAt(int terminal)
    {
        foreach (int node in reached)
            distances[node] = FlowNetwork.Unreached;
        reached.Clear();
        queue.Clear();

        distances[terminal] = 0;
        reached.Add(terminal);
        queue.Add(terminal, 0);
    }
}
