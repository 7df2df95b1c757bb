using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>An arc that costs something to open and something for each unit. <paramref name="Back"/> is the opposite one, or -1.</summary>
internal readonly record struct Link(int From, int To, long Fixed, long PerUnit, int Back = -1);

/// <summary>A link into a node, with what a search needs of it in one place.</summary>
internal readonly record struct Arrival(int From, int Link, long Detour);

/// <summary>Demands to be met from one root over arcs without capacities. Some cheapest way to do so is a tree.</summary>
internal sealed class FlowNetwork
{
    public const long Unreached = long.MaxValue;

    private readonly int[] firstIn,
        firstOut,
        linksIn,
        linksOut;
    private readonly Arrival[] arrivals;

    public FlowNetwork(IEnumerable<Link> links, long[] demands, int root)
    {
        (Links, Demands, Root) = ([.. links], demands, root);
        double total = Math.Max(1, demands.Sum());
        if (Links.Sum(link => link.Fixed + link.PerUnit * total) > Graph.LargestTotal)
            throw new OverflowException("The links' costs add up to more than can be counted.");
        (firstIn, linksIn) = Index(link => link.To);
        (firstOut, linksOut) = Index(link => link.From);
        FromRoot = Distances(link => Links[link].PerUnit).Costs;
        Detours = Array.ConvertAll(Links, link =>
            FromRoot[link.From] == Unreached ? 0 : link.PerUnit + FromRoot[link.From] - FromRoot[link.To]
        );
        arrivals = Array.ConvertAll(linksIn, link => new Arrival(Links[link].From, link, Detours[link]));
        Terminals = [.. Enumerable.Range(0, NodeCount).Where(node => demands[node] > 0)];
    }

    public Link[] Links { get; }

    public long[] Demands { get; }

    public int Root { get; }

    public int NodeCount => Demands.Length;

    /// <summary>The least that one unit to each node costs, fixed costs aside.</summary>
    public long[] FromRoot { get; }

    /// <summary>What a unit on each link costs beyond its cheapest way from the root.</summary>
    public long[] Detours { get; }

    /// <summary>The nodes with demand.</summary>
    public int[] Terminals { get; }

    public ReadOnlySpan<int> Into(int node) => linksIn.AsSpan(firstIn[node], firstIn[node + 1] - firstIn[node]);

    public ReadOnlySpan<Arrival> ArrivalsAt(int node) =>
        arrivals.AsSpan(firstIn[node], firstIn[node + 1] - firstIn[node]);

    public ReadOnlySpan<int> OutOf(int node) => linksOut.AsSpan(firstOut[node]..firstOut[node + 1]);

    /// <summary>The cheapest way from the root to each node under some prices, and the link by which it arrives. A negative price closes a link.</summary>
    public (long[] Costs, int[] Parents) Distances(Func<int, long> priceOf)
    {
        long[] costs = [.. Enumerable.Repeat(Unreached, NodeCount)];
        int[] parents = [.. Enumerable.Repeat(-1, NodeCount)];
        var queue = new NodeQueue();
        queue.Add(Root, costs[Root] = 0);
        while (queue.TryTake(out int node, out long cost))
        {
            foreach (int link in cost == costs[node] ? OutOf(node) : [])
            {
                if (priceOf(link) is >= 0 and long price && cost + price < costs[Links[link].To])
                {
                    queue.Add(Links[link].To, costs[Links[link].To] = cost + price);
                    parents[Links[link].To] = link;
                }
            }
        }
        return (costs, parents);
    }

    private (int[], int[]) Index(Func<Link, int> endOf)
    {
        int[] first = new int[NodeCount + 1],
            links = new int[Links.Length];
        Array.ForEach(Links, link => first[endOf(link)]++);
        for (int node = 0; node < NodeCount; node++)
            first[node + 1] += first[node];
        for (int link = Links.Length - 1; link >= 0; link--)
            links[--first[endOf(Links[link])]] = link;
        return (first, links);
    }
}
