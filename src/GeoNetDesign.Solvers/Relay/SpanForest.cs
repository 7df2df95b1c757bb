namespace GeoNetDesign.Solvers.Relay;

/// <summary>A source, a shelter or the root of one group, with the span by which its signals go on.</summary>
internal sealed class Stop(int group, int node, bool isShelter)
{
    public int Group => group;

    public int Node => node;

    public bool IsShelter => isShelter;

    /// <summary>False for a shelter that its group does not use at present.</summary>
    public bool IsOpen { get; set; } = !isShelter;

    /// <summary>Null at the root, and while the stop is cut off.</summary>
    public Stop? Next { get; set; }

    public int[] Edges { get; set; } = [];

    public List<Stop> Feeders { get; } = [];
}

/// <summary>
/// A network as a tree of spans for each group, with its cost and what is still to pay for kept up to date, so that a change
/// takes time only by its own size. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class SpanForest
{
    private readonly RelayProblem problem;
    private readonly int[] edgeUses;
    private readonly int[] shelterUses;
    private readonly List<Stop>?[] stopsAt;
    private readonly List<(Stop Stop, bool IsOpen, Stop? Next, int[] Edges)> journal = [];

    public SpanForest(RelayProblem problem, IReadOnlyList<PairGroup> groups, RelayNetwork network)
    {
        var graph = problem.Graph;
        (this.problem, EdgePrices, ShelterPrices) = (problem, graph.CopyCosts(), problem.ShelterCosts.ToArray());
        (edgeUses, Dug, shelterUses, stopsAt) = (
            new int[EdgePrices.Length],
            new bool[EdgePrices.Length],
            new int[graph.NodeCount],
            new List<Stop>?[graph.NodeCount]
        );
        Roots = [.. groups.Select((group, g) => new Stop(g, group.Root, false))];
        Sources = [.. groups.SelectMany((group, g) => group.Sources.Select(node => Listed(new Stop(g, node, false))))];

        var paths = new LightPaths(graph, problem.Reach, network.Edges, network.Shelters, problem.Ends);
        Dictionary<Stop, Stop> onward = [];
        foreach (var source in Sources)
        {
            int[] nodes = paths
                .Trace(new Pair(source.Node, Roots[source.Group].Node), Preference.FewestRegenerations)!
                .Value.Stops;
            var stop = source;
            for (int i = 1; i < nodes.Length && !onward.ContainsKey(stop); i++)
                stop = onward[stop] = i == nodes.Length - 1 ? Roots[source.Group] : ShelterAt(source.Group, nodes[i]);
        }
        foreach (
            var ((stop, next), edges) in onward.Zip(
                paths.EdgesOf([.. onward.Select(span => new Pair(span.Key.Node, span.Value.Node))])
            )
        )
            Link(stop, next, edges);
        Commit();
    }

    public long Cost { get; private set; }

    public Stop[] Roots { get; }

    public Stop[] Sources { get; }

    /// <summary>Nothing for what is built.</summary>
    public long[] EdgePrices { get; }

    public long[] ShelterPrices { get; }

    public bool[] Dug { get; }

    /// <summary>The sources and shelters on a node, open or not.</summary>
    public ReadOnlySpan<Stop> StopsAt(int node) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(stopsAt[node]);

    public Stop? FindShelter(int group, int node)
    {
        foreach (var stop in StopsAt(node))
        {
            if (stop.IsShelter && stop.Group == group)
                return stop;
        }
        return null;
    }

    public Stop ShelterAt(int group, int node) => FindShelter(group, node) ?? Listed(new Stop(group, node, true));

    /// <summary>Gives a stop its span, and opens it if it is a shelter.</summary>
    public void Link(Stop stop, Stop next, int[] edges) => Change(stop, true, next, edges);

    public void Unlink(Stop stop) => Change(stop, stop.IsOpen, null, []);

    public void Close(Stop shelter) => Change(shelter, false, null, []);

    /// <summary>Closes the shelters that the changes have left without signals, and any that only those fed.</summary>
    public void CloseIdle()
    {
        for (int i = 0; i < journal.Count; i++)
        {
            foreach (var stop in (ReadOnlySpan<Stop?>)[journal[i].Next, journal[i].Stop])
            {
                if (stop is { IsShelter: true, IsOpen: true, Feeders.Count: 0 })
                    Close(stop);
            }
        }
    }

    public void Commit() => journal.Clear();

    public void Undo()
    {
        for (int i = journal.Count - 1; i >= 0; i--)
            Set(journal[i].Stop, journal[i].IsOpen, journal[i].Next, journal[i].Edges);
        journal.Clear();
    }

    public RelayNetwork ToNetwork() =>
        new(
            problem,
            Enumerable.Range(0, Dug.Length).Where(e => Dug[e]),
            Enumerable.Range(0, shelterUses.Length).Where(node => shelterUses[node] > 0)
        );

    private Stop Listed(Stop stop)
    {
        (stopsAt[stop.Node] ??= []).Add(stop);
        return stop;
    }

    private void Change(Stop stop, bool isOpen, Stop? next, int[] edges)
    {
        journal.Add((stop, stop.IsOpen, stop.Next, stop.Edges));
        Set(stop, isOpen, next, edges);
    }

    private void Set(Stop stop, bool isOpen, Stop? next, int[] edges)
    {
        foreach (int e in stop.Edges)
        {
            if (--edgeUses[e] == 0)
                (Dug[e], Cost) = (false, Cost - (EdgePrices[e] = problem.Graph.Edges[e].Cost));
        }
        foreach (int e in edges)
        {
            if (edgeUses[e]++ == 0)
                (Dug[e], Cost, EdgePrices[e]) = (true, Cost + problem.Graph.Edges[e].Cost, 0);
        }
        if (isOpen != stop.IsOpen && (shelterUses[stop.Node] += isOpen ? 1 : -1) == (isOpen ? 1 : 0))
        {
            Cost += (isOpen ? 1 : -1) * problem.ShelterCosts[stop.Node];
            ShelterPrices[stop.Node] = isOpen ? 0 : problem.ShelterCosts[stop.Node];
        }
        stop.Next?.Feeders.Remove(stop);
        next?.Feeders.Add(stop);
        (stop.IsOpen, stop.Next, stop.Edges) = (isOpen, next, edges);
    }
}
