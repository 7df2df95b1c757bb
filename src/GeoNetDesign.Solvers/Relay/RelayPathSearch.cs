using System.Runtime.CompilerServices;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The exact cheapest path with regeneration (CSPwRRP), by label setting. Labels leave the queue cheapest first, so
/// one is worth keeping only if its light has run less far than that of every earlier label at its node. That single
/// comparison replaces the merging of label lists. The prices are read at each search, so a caller may change them in
/// between. It is reusable, and not thread-safe.
/// </summary>
internal sealed class RelayPathSearch
{
    private const int NoNode = -1;
    private const int NoLabel = -1;

    // This stands for the edge of a label that regenerates its parent.
    private const int Regenerated = -1;

    private readonly Graph graph;
    private readonly long reach;
    private readonly long[] edgePrices;
    private readonly long[] shelterPrices;
    private readonly NodeState[] states;
    private readonly LabelQueue queue = new();
    private readonly List<SettledLabel> settled = [];
    private readonly List<int> touchedNodes = [];
    private RelayLabel[] batch = new RelayLabel[LabelQueue.FirstCapacity];

    public RelayPathSearch(Graph graph, long reach, long[] edgePrices, long[] shelterPrices)
    {
        this.graph = graph;
        this.reach = reach;
        this.edgePrices = edgePrices;
        this.shelterPrices = shelterPrices;
        BackwardPrices = edgePrices;
        states = new NodeState[graph.NodeCount];
        Array.Fill(states, new NodeState());
    }

    /// <summary>The edges' prices from a higher node to a lower one. By default they are the same both ways.</summary>
    public long[] BackwardPrices { get; init; }

    /// <summary>The work of the last search.</summary>
    public int LabelsSettled => settled.Count;

    /// <summary>The cheapest path between two nodes, or null if the reach allows none.</summary>
    public RelayPath? Between(int from, int to) => Search(from, new Target(to));

    /// <summary>
    /// The cheapest path to any node from which the light can go on for nothing. <paramref name="stillToRun"/> is the
    /// length that it must have left there.
    /// </summary>
    public RelayPath? ToBuiltNetwork(int from, long[] stillToRun) => Search(from, new Target(NoNode, stillToRun));

    /// <summary>
    /// A cheap path to a node or to a free shelter that is a goal, at no more than a cost. It is the cheapest if no
    /// shelter is barred.
    /// </summary>
    public RelayPath? ToNodeOrShelter(int from, int to, Func<int, FreeShelterRole> standingAt, long mostCost) =>
        Search(from, new Target(to, StandingAt: standingAt), mostCost);

    /// <summary>Searches the whole graph, after which <see cref="PathTo"/> answers for any node.</summary>
    public void Explore(int from) => Search(from, new Target(NoNode));

    public RelayPath? PathTo(int node)
    {
        int label = states[node].CheapestSettled;
        return label == NoLabel ? null : TraceBack(label, states[node].LeastCost);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RelayPath? Search(int from, Target target, long mostCost = long.MaxValue)
    {
        Restart(from);
        while (true)
        {
            int count = queue.TakeCheapest(ref batch);
            if (count == 0 || batch[0].Cost > mostCost)
                return null;
            foreach (ref readonly var label in batch.AsSpan(0, count))
            {
                if (label.Run >= states[label.Node].ShortestSettledRun)
                    continue;
                int number = Settle(label);
                bool isCheapest = states[label.Node].CheapestSettled == number;
                var standing = isCheapest ? StandingAt(label.Node, target) : FreeShelterRole.Usable;
                if (standing == FreeShelterRole.Goal || HasArrived(label, target))
                    return TraceBack(number, label.Cost);

                // Only a node's cheapest label need regenerate, since afterwards all of them have run nothing.
                Extend(label, number, mayRegenerate: isCheapest && standing == FreeShelterRole.Usable);
            }
        }
    }

    private void Restart(int from)
    {
        foreach (int node in touchedNodes)
            states[node] = new NodeState();
        touchedNodes.Clear();
        settled.Clear();
        queue.Clear();
        Offer(new RelayLabel(Cost: 0, Run: 0, from, NoLabel, Regenerated));
    }

    /// <summary>Returns the label's number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Settle(in RelayLabel label)
    {
        int number = settled.Count;
        settled.Add(new SettledLabel(label.Node, label.Parent, label.Edge));
        ref var state = ref states[label.Node];
        state.ShortestSettledRun = label.Run;
        if (state.CheapestSettled == NoLabel)
            state.CheapestSettled = number;
        return number;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private FreeShelterRole StandingAt(int node, in Target target) =>
        target.StandingAt is not null && shelterPrices[node] == 0 ? target.StandingAt(node) : FreeShelterRole.Usable;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasArrived(in RelayLabel label, in Target target)
    {
        if (label.Node == target.Node)
            return true;
        return target.StillToRun is not null && target.StillToRun[label.Node] <= reach - label.Run;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extend(in RelayLabel label, int number, bool mayRegenerate)
    {
        long cost = label.Cost;
        long run = label.Run;
        int node = label.Node;
        if (mayRegenerate && run > 0 && shelterPrices[node] != RelayProblem.NoShelter)
        {
            Offer(new RelayLabel(cost + shelterPrices[node], Run: 0, node, number, Regenerated));

            // In a free shelter, the regenerated label dominates this one.
            if (shelterPrices[node] == 0)
                return;
        }
        foreach (var arc in graph.ArcsOf(node))
        {
            long further = run + arc.Length;
            if (arc.Length > reach - run || further >= states[arc.To].ShortestSettledRun)
                continue;
            long[] prices = arc.To < node ? BackwardPrices : edgePrices;
            Offer(new RelayLabel(cost + prices[arc.Edge], further, arc.To, number, arc.Edge));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in RelayLabel label)
    {
        ref var state = ref states[label.Node];
        long cost = label.Cost;
        long run = label.Run;
        if (state.Dominates(cost, run))
            return;
        if (cost <= state.LeastCost)
        {
            if (state.LeastCost == long.MaxValue)
                touchedNodes.Add(label.Node);
            state.LeastCost = cost;
            state.RunAtLeastCost = run;
            if (shelterPrices[label.Node] != RelayProblem.NoShelter)
                state.RegeneratedCost = cost + shelterPrices[label.Node];
        }
        else if (run > 0)
        {
            state.LatestCost = cost;
            state.LatestRun = run;
        }
        queue.Add(label);
    }

    private RelayPath TraceBack(int lastLabel, long cost)
    {
        List<int> edges = [];
        List<int> shelters = [];
        List<int> edgesAfter = [];
        for (var label = settled[lastLabel]; label.Parent != NoLabel; label = settled[label.Parent])
        {
            if (label.Edge == Regenerated)
            {
                shelters.Add(label.Node);
                edgesAfter.Add(edges.Count);
            }
            else
            {
                edges.Add(label.Edge);
            }
        }
        edges.Reverse();
        shelters.Reverse();
        edgesAfter.Reverse();
        int[] edgesBefore = [.. edgesAfter.Select(after => edges.Count - after)];
        return new RelayPath([.. edges], [.. shelters], edgesBefore, settled[lastLabel].Node, cost);
    }

    /// <summary>Where a search ends: at the node, or wherever one of the other two members says so.</summary>
    private readonly record struct Target(
        int Node,
        long[]? StillToRun = null,
        Func<int, FreeShelterRole>? StandingAt = null
    );

    /// <summary>No more of a settled label than a path needs, as these are most of a search's memory.</summary>
    private readonly record struct SettledLabel(int Node, int Parent, int Edge);

    /// <summary>What a search remembers of the labels at one node.</summary>
    private struct NodeState()
    {
        public long ShortestSettledRun = long.MaxValue;

        // These describe the cheapest label that has been queued.
        public long LeastCost = long.MaxValue;
        public long RunAtLeastCost = long.MaxValue;

        // These describe the latest other label that has been queued.
        public long LatestCost = long.MaxValue;
        public long LatestRun = long.MaxValue;

        // This is what the cheapest label costs once it has regenerated here.
        public long RegeneratedCost = long.MaxValue;
        public int CheapestSettled = NoLabel;

        /// <summary>
        /// Whether a remembered label is at least as good. The operators do not short-circuit, which saves branches.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Dominates(long cost, long run)
        {
            bool byLatest = cost >= LatestCost & run >= LatestRun;
            bool byCheapest = cost >= LeastCost & run >= RunAtLeastCost;
            bool byRegenerating = cost > RegeneratedCost;
            return byLatest | byCheapest | byRegenerating;
        }
    }
}
