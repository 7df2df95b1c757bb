using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Demands to be met from one root, over links with fixed costs and without capacities. Some cheapest solution is a
/// tree.
/// </summary>
internal sealed class FlowNetwork
{
    public const long Unreached = long.MaxValue;

    /// <summary>The price that keeps <see cref="CheapestPaths"/> off a link.</summary>
    public const long Closed = -1;

    private readonly LinksByNode linksIn;
    private readonly LinksByNode linksOut;

    // These are in the order of linksIn.
    private readonly Incoming[] incoming;

    public FlowNetwork(IEnumerable<Link> links, long[] demands, int root)
    {
        Links = [.. links];
        Demands = demands;
        Root = root;
        double totalDemand = Math.Max(1, demands.Sum());
        if (Links.Sum(link => link.FixedCost + link.UnitCost * totalDemand) > Graph.LargestTotal)
            throw new OverflowException("The links' costs add up to more than can be counted.");

        linksIn = GroupLinksBy(link => link.To);
        linksOut = GroupLinksBy(link => link.From);
        UnitCostFromRoot = CheapestPaths(link => Links[link].UnitCost).Costs;
        incoming = Array.ConvertAll(linksIn.Links, DescribeIncoming);
        Terminals = [.. Enumerable.Range(0, NodeCount).Where(node => demands[node] > 0)];
    }

    public Link[] Links { get; }

    public long[] Demands { get; }

    public int Root { get; }

    public int NodeCount => Demands.Length;

    /// <summary>The least that one unit to each node costs, fixed costs aside; or <see cref="Unreached"/>.</summary>
    public long[] UnitCostFromRoot { get; }

    /// <summary>The nodes with demand.</summary>
    public int[] Terminals { get; }

    public bool IsReachable(int node) => UnitCostFromRoot[node] != Unreached;

    /// <summary>The least that a node's whole demand costs, fixed costs aside.</summary>
    public long LeastFlowCost(int node) => Demands[node] * UnitCostFromRoot[node];

    public long[] CopyFixedCosts() => Array.ConvertAll(Links, link => link.FixedCost);

    public ReadOnlySpan<int> Into(int node) => linksIn.Links.AsSpan(linksIn.First[node], linksIn.CountAt(node));

    public ReadOnlySpan<int> OutOf(int node) => linksOut.Links.AsSpan(linksOut.First[node], linksOut.CountAt(node));

    public ReadOnlySpan<Incoming> IncomingAt(int node) => incoming.AsSpan(linksIn.First[node], linksIn.CountAt(node));

    /// <summary>Dijkstra's algorithm from the root, under some prices. A negative price closes a link.</summary>
    public RootPaths CheapestPaths(Func<int, long> priceOf)
    {
        long[] costs = [.. Enumerable.Repeat(Unreached, NodeCount)];
        int[] parents = NoParents();
        var queue = new NodeQueue();
        costs[Root] = 0;
        queue.Add(Root, 0);
        while (queue.TryTake(out int node, out long cost))
        {
            if (cost != costs[node])
                continue;
            foreach (int link in OutOf(node))
            {
                long price = priceOf(link);
                int to = Links[link].To;
                if (price < 0 || cost + price >= costs[to])
                    continue;
                costs[to] = cost + price;
                parents[to] = link;
                queue.Add(to, costs[to]);
            }
        }
        return new RootPaths(costs, parents);
    }

    /// <summary>A new array with <see cref="Link.None"/> for each node.</summary>
    public int[] NoParents() => [.. Enumerable.Repeat(Link.None, NodeCount)];

    private Incoming DescribeIncoming(int number)
    {
        var link = Links[number];
        if (!IsReachable(link.From))
            return new Incoming(link.From, number, ReducedUnitCost: 0);
        return new Incoming(link.From, number, link.UnitCost + UnitCostFromRoot[link.From] - UnitCostFromRoot[link.To]);
    }

    /// <summary>A counting sort, which keeps each node's links in the order of their numbers.</summary>
    private LinksByNode GroupLinksBy(Func<Link, int> endOf)
    {
        int[] first = new int[NodeCount + 1];
        foreach (var link in Links)
            first[endOf(link)]++;
        for (int node = 0; node < NodeCount; node++)
            first[node + 1] += first[node];

        int[] sorted = new int[Links.Length];
        for (int link = Links.Length - 1; link >= 0; link--)
        {
            int node = endOf(Links[link]);
            first[node]--;
            sorted[first[node]] = link;
        }
        return new LinksByNode(first, sorted);
    }

    /// <summary>A link into a node, with all that a search needs of it in one place.</summary>
    /// <param name="From">The node that it leaves.</param>
    /// <param name="Link">Its number.</param>
    /// <param name="ReducedUnitCost">What a unit through it costs beyond the cheapest path from the root.</param>
    public readonly record struct Incoming(int From, int Link, long ReducedUnitCost);

    /// <summary>Link numbers sorted by node, and the position at which each node's begin.</summary>
    private readonly record struct LinksByNode(int[] First, int[] Links)
    {
        public int CountAt(int node) => First[node + 1] - First[node];
    }
}
