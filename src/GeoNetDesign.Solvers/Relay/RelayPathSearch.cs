using System.Runtime.CompilerServices;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>A walk that may repeat edges, with the nodes where it regenerates and how many edges come before each.</summary>
internal sealed record RelayPath(int[] Edges, int[] Shelters, int[] EdgesBefore, int End, long Cost);

/// <summary>What a shelter that costs nothing means to a search.</summary>
internal enum Standing
{
    Free,
    Goal,
    Barred,
}

/// <summary>
/// The exact cheapest path with regeneration (CSPwRRP), by label setting. Labels leave the queue cheapest first, so one is
/// worth keeping only if its light has run less far than that of every earlier label at its node. That single comparison
/// replaces the merging of label lists. The prices are read at each search, so a caller may change them in between.
/// Reusable, and not thread-safe.
/// </summary>
internal sealed class RelayPathSearch
{
    private const int Regenerated = -1;

    private readonly Graph graph;
    private readonly long reach;
    private readonly long[] edgePrices;
    private readonly long[] shelterPrices;
    private readonly Visit[] visits;
    private readonly LabelQueue queue = new();
    private readonly List<Step> settled = [];
    private readonly List<int> visited = [];
    private Label[] batch = new Label[16];

    public RelayPathSearch(Graph graph, long reach, long[] edgePrices, long[] shelterPrices)
    {
        (this.graph, this.reach, this.edgePrices, this.shelterPrices) = (graph, reach, edgePrices, shelterPrices);
        BackwardPrices = edgePrices;
        visits = new Visit[graph.NodeCount];
        Array.Fill(visits, Visit.None);
    }

    /// <summary>The prices from a higher node to a lower one, where they differ.</summary>
    public long[] BackwardPrices { get; init; }

    /// <summary>The work of the last search.</summary>
    public int LabelsSettled => settled.Count;

    /// <summary>The cheapest path between two nodes, or null if the reach allows none.</summary>
    public RelayPath? Between(int from, int to) => PathOf(Search(from, to, null));

    /// <summary>
    /// The cheapest path to any node from which the light can go on for nothing: <paramref name="stillToRun"/> is the
    /// length that it must have left there.
    /// </summary>
    public RelayPath? ToFreeOnwardRun(int from, long[] stillToRun) => PathOf(Search(from, -1, stillToRun));

    /// <summary>A cheap path to a node or to a free shelter that is a goal, at no more than a cost. It is exact if none is barred.</summary>
    public RelayPath? ToJoin(int from, int to, Func<int, Standing> standingAt, long mostCost) =>
        PathOf(Search(from, to, null, standingAt, mostCost));

    /// <summary>Searches the whole graph, after which <see cref="PathTo"/> answers for any node.</summary>
    public void Explore(int from) => Search(from, -1, null);

    public RelayPath? PathTo(int node) => PathOf((visits[node].Cheapest, visits[node].LeastCost));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Step, long Cost) Search(
        int from,
        int to,
        long[]? stillToRun,
        Func<int, Standing>? standingAt = null,
        long mostCost = long.MaxValue
    )
    {
        foreach (int node in visited)
            visits[node] = Visit.None;
        visited.Clear();
        settled.Clear();
        queue.Clear();
        Offer(new Label(0, 0, from, -1, Regenerated));

        for (int count; (count = queue.TakeCheapest(ref batch)) > 0 && batch[0].Cost <= mostCost; )
        {
            foreach (ref readonly var label in batch.AsSpan(0, count))
            {
                var (cost, run, node, parent, edge) = label;
                ref var visit = ref visits[node];
                if (run >= visit.ShortestRun)
                    continue;
                int number = settled.Count;
                settled.Add(new(node, parent, edge));
                visit.ShortestRun = run;
                bool first = visit.Cheapest < 0;
                if (first)
                    visit.Cheapest = number;
                var standing =
                    first && standingAt is not null && shelterPrices[node] == 0 ? standingAt(node) : Standing.Free;
                if (
                    node == to
                    || standing == Standing.Goal
                    || (stillToRun is not null && stillToRun[node] <= reach - run)
                )
                    return (number, cost);

                // Only a node's cheapest label need regenerate: afterwards all of them have run nothing.
                if (first && run > 0 && shelterPrices[node] != RelayProblem.NoShelter && standing == Standing.Free)
                {
                    Offer(new Label(cost + shelterPrices[node], 0, node, number, Regenerated));
                    if (shelterPrices[node] == 0)
                        continue;
                }
                foreach (var arc in graph.ArcsOf(node))
                {
                    if (arc.Length <= reach - run && run + arc.Length < visits[arc.To].ShortestRun)
                        Offer(
                            new Label(
                                cost + (arc.To < node ? BackwardPrices : edgePrices)[arc.Edge],
                                run + arc.Length,
                                arc.To,
                                number,
                                arc.Edge
                            )
                        );
                }
            }
        }
        return (-1, 0);
    }

    /// <summary>Queues a label unless one of two that wait at its node, the cheapest and the latest, is as good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Label label)
    {
        ref var visit = ref visits[label.Node];
        var (cost, run) = (label.Cost, label.Run);
        if (
            (cost >= visit.LatestCost & run >= visit.LatestRun)
            | (cost >= visit.LeastCost & run >= visit.RunAtLeastCost)
            | cost > visit.RegeneratedCost
        )
            return;
        if (cost <= visit.LeastCost)
        {
            if (visit.LeastCost == long.MaxValue)
                visited.Add(label.Node);
            (visit.LeastCost, visit.RunAtLeastCost) = (cost, run);
            if (shelterPrices[label.Node] != RelayProblem.NoShelter)
                visit.RegeneratedCost = cost + shelterPrices[label.Node];
        }
        else if (run > 0)
        {
            (visit.LatestCost, visit.LatestRun) = (cost, run);
        }
        queue.Add(label);
    }

    private RelayPath? PathOf((int Step, long Cost) last)
    {
        if (last.Step < 0)
            return null;
        List<int> edges = [],
            shelters = [],
            edgesAfter = [];
        for (var step = settled[last.Step]; step.Parent >= 0; step = settled[step.Parent])
        {
            if (step.Edge != Regenerated)
            {
                edges.Add(step.Edge);
                continue;
            }
            shelters.Add(step.Node);
            edgesAfter.Add(edges.Count);
        }
        edges.Reverse();
        shelters.Reverse();
        edgesAfter.Reverse();
        return new RelayPath(
            [.. edges],
            [.. shelters],
            [.. edgesAfter.Select(after => edges.Count - after)],
            settled[last.Step].Node,
            last.Cost
        );
    }

    /// <summary>No more of a settled label than a path needs, as these are most of a search's memory.</summary>
    private readonly record struct Step(int Node, int Parent, int Edge);

    private record struct Visit(
        long ShortestRun,
        long LeastCost,
        long RunAtLeastCost,
        long LatestCost,
        long LatestRun,
        long RegeneratedCost,
        int Cheapest
    )
    {
        private const long Far = long.MaxValue;

        public static Visit None => new(Far, Far, Far, Far, Far, Far, -1);
    }
}
