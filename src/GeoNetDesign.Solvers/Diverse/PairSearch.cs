using System.Runtime.CompilerServices;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// The cheapest two ways for a need, as a unit-capacity minimum-cost flow: a shortest way, and a second that may undo parts of it.
/// Both searches are drawn towards the gate. Reusable, and not thread-safe.
/// </summary>
internal sealed class PairSearch(Mesh mesh) : IWayPricing
{
    /// <summary>The price of an edge that must not be used.</summary>
    public const long Closed = -1;

    private const long Unreached = long.MaxValue;

    private readonly Graph graph = mesh.Graph;
    private readonly NodeQueue queue = new();

    // Each node has a second state, for when the second way has run into a vault of the first and can only go back along it.
    private readonly long[] distance = [.. Enumerable.Repeat(Unreached, 2 * mesh.Graph.NodeCount)];
    private readonly (int State, int Edge)[] cameBy = new (int, int)[2 * mesh.Graph.NodeCount];
    private readonly List<int> reached = [];

    // How much nearer than the gate the first search found a node.
    private readonly long[] lead = new long[mesh.Graph.NodeCount];
    private readonly List<int> leading = [];

    // The node from which an edge carries flow, and the edge by which the first way enters a node; -1 for none.
    private readonly int[] flowsFrom = [.. Enumerable.Repeat(-1, mesh.Graph.Edges.Length)];
    private readonly int[] enteredBy = [.. Enumerable.Repeat(-1, mesh.Graph.NodeCount)];
    private readonly List<int> touched = [];
    private readonly List<int> edges = [];

    public long Steps { get; private set; }

    public (long Cost, int[] Items) Cheapest(int user, long[] prices)
    {
        var ways = For(mesh.Needs[user], prices)!;
        return (mesh.Needs[user].Fibres * ways.FibreCost + ways.Edges.Sum(edge => prices[edge]), ways.Edges);
    }

    /// <summary>Null if closed edges leave no two ways.</summary>
    /// <param name="need">Its fibres weigh the length.</param>
    /// <param name="prices">What each edge costs beside its fibre.</param>
    public Ways? For(Need need, long[] prices)
    {
        var ways =
            Send(need.First, false, need, prices, -1)
            && Send(
                need.Second,
                mesh.IsVaultDiverse && need.Second != 0 && enteredBy[need.Second] >= 0,
                need,
                prices,
                need.First
            )
                ? Read(need)
                : null;
        foreach (int edge in touched)
            flowsFrom[edge] = enteredBy[graph.Edges[edge].From] = enteredBy[graph.Edges[edge].To] = -1;
        foreach (int node in leading)
            lead[node] = 0;
        touched.Clear();
        leading.Clear();
        return ways;
    }

    private bool Send(int source, bool isBlocked, Need need, long[] prices, int firstSource)
    {
        foreach (int state in reached)
            distance[state] = Unreached;
        reached.Clear();
        queue.Clear();
        Reach(2 * source + (isBlocked ? 1 : 0), 0, -1, -1);
        long[] toGate = mesh.ToGate;
        bool guardsVaults = mesh.IsVaultDiverse && firstSource >= 0;
        while (queue.TryTake(out int state, out long far) && state != 0)
        {
            if (far > distance[state])
                continue;
            Steps++;
            int node = state >> 1;
            if (enteredBy[node] >= 0)
                Reach(2 * graph.Edges[enteredBy[node]].Other(node), far, state, enteredBy[node]);
            if ((state & 1) == 1)
                continue;
            long level = far - need.Fibres * toGate[node] - lead[node];
            foreach (var arc in graph.ArcsOf(node))
            {
                if (prices[arc.Edge] == Closed || flowsFrom[arc.Edge] >= 0 || arc.Edge == need.Street)
                    continue;
                bool blocks = guardsVaults && arc.To != 0 && (enteredBy[arc.To] >= 0 || arc.To == firstSource);
                Reach(
                    2 * arc.To + (blocks ? 1 : 0),
                    level + need.Fibres * (arc.Length + toGate[arc.To]) + lead[arc.To] + prices[arc.Edge],
                    state,
                    arc.Edge
                );
            }
        }
        if (distance[0] == Unreached)
            return false;

        for (int state = 0; cameBy[state].State >= 0; state = cameBy[state].State)
        {
            var (before, edge) = cameBy[state];
            flowsFrom[edge] = flowsFrom[edge] >= 0 ? -1 : before >> 1;
            enteredBy[state >> 1] = edge;
            touched.Add(edge);
        }
        for (int i = 0; i < reached.Count && firstSource < 0; i++)
        {
            lead[reached[i] >> 1] = Math.Max(0, distance[0] - distance[reached[i]]);
            leading.Add(reached[i] >> 1);
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reach(int state, long far, int before, int edge)
    {
        if (far >= distance[state])
            return;
        if (distance[state] == Unreached)
            reached.Add(state);
        (distance[state], cameBy[state]) = (far, (before, edge));
        queue.Add(state, far);
    }

    private Ways Read(Need need)
    {
        edges.Clear();
        long cost = Walk(need.First);
        int firstCount = edges.Count;
        cost += Walk(need.Second);
        return new Ways([.. edges], firstCount, cost);
    }

    private long Walk(int node)
    {
        long cost = 0;
        while (node != 0)
        {
            var arcs = graph.ArcsOf(node);
            int onward = 0;
            while (flowsFrom[arcs[onward].Edge] != node)
                onward++;
            flowsFrom[arcs[onward].Edge] = -1;
            edges.Add(arcs[onward].Edge);
            (node, cost) = (arcs[onward].To, cost + arcs[onward].Length);
        }
        return cost;
    }
}
