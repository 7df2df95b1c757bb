using System.Runtime.InteropServices;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A network as a tree of spans for each group. Its cost and what is still to pay for are kept up to date, so that a
/// change takes time only by its own size. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class SpanForest
{
    private readonly RelayProblem problem;
    private readonly int[] edgeUses;
    private readonly int[] shelterUses;
    private readonly List<SpanStop>?[] stopsByNode;

    // What each changed stop was like before the change.
    private readonly List<StopState> journal = [];

    public SpanForest(RelayProblem problem, IReadOnlyList<PairGroup> groups, RelayNetwork network)
    {
        var graph = problem.Graph;
        this.problem = problem;
        EdgePrices = graph.CopyCosts();
        ShelterPrices = problem.ShelterCosts.ToArray();
        Dug = new bool[graph.Edges.Length];
        edgeUses = new int[graph.Edges.Length];
        shelterUses = new int[graph.NodeCount];
        stopsByNode = new List<SpanStop>?[graph.NodeCount];
        Roots = [.. groups.Select((group, number) => new SpanStop(number, group.Root, isShelter: false))];
        Sources = AddSources(groups);
        LinkAsIn(network);
        Commit();
    }

    public long Cost { get; private set; }

    /// <summary>The root of each group.</summary>
    public SpanStop[] Roots { get; }

    public SpanStop[] Sources { get; }

    /// <summary>An edge that is dug has a price of zero.</summary>
    public long[] EdgePrices { get; }

    /// <summary>A shelter that is built has a price of zero.</summary>
    public long[] ShelterPrices { get; }

    public bool[] Dug { get; }

    /// <summary>The sources and shelters on a node, open or not.</summary>
    public ReadOnlySpan<SpanStop> StopsAt(int node) => CollectionsMarshal.AsSpan(stopsByNode[node]);

    public SpanStop? FindShelter(int group, int node)
    {
        foreach (var stop in StopsAt(node))
        {
            if (stop.IsShelter && stop.Group == group)
                return stop;
        }
        return null;
    }

    public SpanStop GetOrAddShelter(int group, int node) =>
        FindShelter(group, node) ?? AddStop(group, node, isShelter: true);

    /// <summary>Gives a stop its span, and opens it if it is a shelter.</summary>
    public void Link(SpanStop stop, SpanStop next, int[] edges) =>
        Change(new StopState(stop, IsOpen: true, next, edges));

    public void Unlink(SpanStop stop) => Change(new StopState(stop, stop.IsOpen, Next: null, Edges: []));

    public void Close(SpanStop shelter) => Change(new StopState(shelter, IsOpen: false, Next: null, Edges: []));

    /// <summary>Closes the shelters that the changes have left without signals, and any that only those fed.</summary>
    public void CloseIdle()
    {
        // Closing adds to the journal, so the loop comes to the shelters further on.
        for (int i = 0; i < journal.Count; i++)
        {
            var before = journal[i];
            if (before.Next is { IsIdle: true })
                Close(before.Next);
            if (before.Stop.IsIdle)
                Close(before.Stop);
        }
    }

    public void Commit() => journal.Clear();

    public void Undo()
    {
        for (int i = journal.Count - 1; i >= 0; i--)
            Apply(journal[i]);
        journal.Clear();
    }

    public RelayNetwork ToNetwork()
    {
        var edges = Enumerable.Range(0, Dug.Length).Where(edge => Dug[edge]);
        var shelters = Enumerable.Range(0, shelterUses.Length).Where(node => shelterUses[node] > 0);
        return new RelayNetwork(problem, edges, shelters);
    }

    private SpanStop[] AddSources(IReadOnlyList<PairGroup> groups)
    {
        List<SpanStop> sources = [];
        for (int group = 0; group < groups.Count; group++)
        {
            foreach (int node in groups[group].Sources)
                sources.Add(AddStop(group, node, isShelter: false));
        }
        return [.. sources];
    }

    private SpanStop AddStop(int group, int node, bool isShelter)
    {
        var stop = new SpanStop(group, node, isShelter);
        stopsByNode[node] ??= [];
        stopsByNode[node]!.Add(stop);
        return stop;
    }

    private void LinkAsIn(RelayNetwork network)
    {
        var paths = new LightPaths(problem, network);
        OrderedDictionary<SpanStop, SpanStop> nextStops = [];
        foreach (var source in Sources)
            TraceToRoot(source, paths, nextStops);

        Pair[] spans = [.. nextStops.Select(span => new Pair(span.Key.Node, span.Value.Node))];
        int[][] spanEdges = paths.EdgesOf(spans);
        for (int i = 0; i < spans.Length; i++)
        {
            var (stop, next) = nextStops.GetAt(i);
            Link(stop, next, spanEdges[i]);
        }
    }

    /// <summary>Notes each next stop on a source's path, until it meets a path that is noted already.</summary>
    private void TraceToRoot(SpanStop source, LightPaths paths, OrderedDictionary<SpanStop, SpanStop> nextStops)
    {
        var root = Roots[source.Group];
        int[] nodes = paths.Trace(new Pair(source.Node, root.Node), PathPreference.FewestRegenerations)!.Value.Stops;
        var stop = source;
        for (int i = 1; i < nodes.Length && !nextStops.ContainsKey(stop); i++)
        {
            bool isLast = i == nodes.Length - 1;
            var next = isLast ? root : GetOrAddShelter(source.Group, nodes[i]);
            nextStops.Add(stop, next);
            stop = next;
        }
    }

    private void Change(StopState state)
    {
        var stop = state.Stop;
        journal.Add(new StopState(stop, stop.IsOpen, stop.Next, stop.Edges));
        Apply(state);
    }

    private void Apply(StopState state)
    {
        var stop = state.Stop;
        ReleaseEdges(stop.Edges);
        UseEdges(state.Edges);
        if (state.IsOpen && !stop.IsOpen)
            UseShelter(stop.Node);
        else if (!state.IsOpen && stop.IsOpen)
            ReleaseShelter(stop.Node);

        stop.Next?.Feeders.Remove(stop);
        state.Next?.Feeders.Add(stop);
        stop.IsOpen = state.IsOpen;
        stop.Next = state.Next;
        stop.Edges = state.Edges;
    }

    private void UseEdges(int[] edges)
    {
        foreach (int edge in edges)
        {
            edgeUses[edge]++;
            if (edgeUses[edge] > 1)
                continue;
            Dug[edge] = true;
            EdgePrices[edge] = 0;
            Cost += problem.Graph.Edges[edge].Cost;
        }
    }

    private void ReleaseEdges(int[] edges)
    {
        foreach (int edge in edges)
        {
            edgeUses[edge]--;
            if (edgeUses[edge] > 0)
                continue;
            long cost = problem.Graph.Edges[edge].Cost;
            Dug[edge] = false;
            EdgePrices[edge] = cost;
            Cost -= cost;
        }
    }

    private void UseShelter(int node)
    {
        shelterUses[node]++;
        if (shelterUses[node] > 1)
            return;
        ShelterPrices[node] = 0;
        Cost += problem.ShelterCosts[node];
    }

    private void ReleaseShelter(int node)
    {
        shelterUses[node]--;
        if (shelterUses[node] > 0)
            return;
        ShelterPrices[node] = problem.ShelterCosts[node];
        Cost -= problem.ShelterCosts[node];
    }

    private readonly record struct StopState(SpanStop Stop, bool IsOpen, SpanStop? Next, int[] Edges);
}
