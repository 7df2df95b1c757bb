using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Searches back from a demand to the root. Lengths are counted beyond the demand's cheapest way without fixed costs, which draws the
/// search straight to the root. Every node must be reachable. Reusable, and not thread-safe.
/// </summary>
internal sealed class FlowPricing(FlowNetwork network) : IWayPricing
{
    private readonly long[] distances = [.. Enumerable.Repeat(long.MaxValue, network.NodeCount)];
    private readonly int[] onward = new int[network.NodeCount];
    private readonly List<int> reached = [],
        way = [];
    private readonly NodeQueue queue = new();

    public long Steps { get; private set; }

    /// <summary>The nodes that the last search met.</summary>
    public IReadOnlyList<int> Reached => reached;

    public long DistanceOf(int node) => distances[node];

    public (long Cost, int[] Items) Cheapest(int user, long[] prices)
    {
        int terminal = network.Terminals[user];
        long cost = Search(terminal, prices, long.MaxValue);
        way.Clear();
        for (int node = network.Root; node != terminal; node = network.Links[way[^1]].To)
            way.Add(onward[node]);
        return (cost + network.Demands[terminal] * network.FromRoot[terminal], [.. way]);
    }

    /// <summary>The distance to the root, or the limit if that is less.</summary>
    public long Search(int terminal, long[] prices, long limit)
    {
        foreach (int node in reached)
            distances[node] = long.MaxValue;
        reached.Clear();
        queue.Clear();
        var (root, demand) = (network.Root, network.Demands[terminal]);
        queue.Add(terminal, distances[terminal] = 0);
        reached.Add(terminal);
        while (queue.TryTake(out int node, out long far) && node != root)
        {
            foreach (var (from, link, detour) in far == distances[node] ? network.ArrivalsAt(node) : [])
            {
                long further = far + prices[link] + demand * detour;
                if (further >= limit || further >= distances[from])
                    continue;
                if (distances[from] == long.MaxValue)
                    reached.Add(from);
                (distances[from], onward[from]) = (further, link);
                queue.Add(from, further);

                // Nothing beyond the root's distance can matter any more.
                limit = from == root ? further : limit;
            }
        }
        Steps += reached.Count;
        return Math.Min(limit, distances[network.Root]);
    }
}
