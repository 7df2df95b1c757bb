using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>What decides among the ways that a signal can take through a built network.</summary>
internal enum Preference
{
    /// <summary>The shortest way, passing every shelter that it can.</summary>
    Shortest,

    /// <summary>The fewest regenerations, even by a longer way.</summary>
    FewestRegenerations,

    /// <summary>The shortest way, regenerating at every shelter on it, so that traffic shares fibres early.</summary>
    EveryShelter,
}

/// <summary>
/// Traces signals through built trenches and shelters. Signals to one target that meet in a shelter go on together.
/// Not thread-safe.
/// </summary>
internal sealed class LightPaths
{
    private readonly long reach;
    private readonly NearbySearch search;
    private readonly HashSet<int> shelters;
    private readonly Dictionary<int, List<(int Shelter, long Length)>> sheltersAround;
    private readonly Dictionary<(int Target, Preference), Dictionary<int, Onward>> trees = [];
    private readonly Dictionary<int, Dictionary<int, long>> directLengths = [];

    /// <param name="graph">The graph.</param>
    /// <param name="reach">The longest span.</param>
    /// <param name="edges">Its edges that are dug.</param>
    /// <param name="shelters">Its nodes that have a shelter.</param>
    /// <param name="ends">The nodes where signals may start and end.</param>
    public LightPaths(Graph graph, long reach, IEnumerable<int> edges, IEnumerable<int> shelters, IEnumerable<int> ends)
    {
        bool[] dug = new bool[graph.Edges.Length];
        foreach (int edge in edges)
            dug[edge] = true;
        this.reach = reach;
        this.shelters = [.. shelters];
        search = new NearbySearch(graph, dug);

        // Searching from the shelters is enough, and in a town they are far fewer than the ends.
        sheltersAround = ends.Union(this.shelters).ToDictionary(node => node, _ => new List<(int, long)>());
        foreach (int shelter in this.shelters.Order())
        {
            foreach (int node in search.Around(shelter, reach))
                sheltersAround.GetValueOrDefault(node)?.Add((shelter, search.DistanceTo(node)));
        }
    }

    /// <summary>A signal's start, the shelters where it regenerates and its end, with its length; null if it has no way.</summary>
    public (int[] Stops, long Length)? Trace(Pair pair, Preference preference)
    {
        if (pair.From == pair.To)
            return ([pair.From], 0);
        var tree = TreeTo(pair.To, preference);
        if (!tree.TryGetValue(pair.From, out var first) && !TryJoin(pair, tree, preference, out first))
            return null;
        List<int> stops = [pair.From];
        for (int stop = first.Next; stop >= 0; stop = tree[stop].Next)
            stops.Add(stop);
        return ([.. stops], first.Length);
    }

    /// <summary>The edges of each span, in order from its first node.</summary>
    public int[][] EdgesOf(IReadOnlyList<Pair> spans)
    {
        int[][] edges = new int[spans.Count][];
        foreach (var sharingAnEnd in Enumerable.Range(0, spans.Count).GroupBy(span => spans[span].To))
        {
            search.Around(sharingAnEnd.Key, reach);
            foreach (int span in sharingAnEnd)
                edges[span] = search.WayBack(spans[span].From);
        }
        return edges;
    }

    /// <summary>The network without the trenches and shelters that no pair needs under a preference.</summary>
    public static RelayNetwork Prune(RelayProblem problem, RelayNetwork network, Preference preference)
    {
        var paths = new LightPaths(problem.Graph, problem.Reach, network.Edges, network.Shelters, problem.Ends);
        var routes = problem
            .Pairs.Select(pair =>
                paths.Trace(pair, preference)?.Stops ?? throw new InvalidOperationException($"{pair} is cut off.")
            )
            .ToList();
        var spans = routes.SelectMany(stops => stops.Zip(stops.Skip(1), (a, b) => new Pair(a, b))).Distinct().ToList();
        return new RelayNetwork(
            problem,
            paths.EdgesOf(spans).SelectMany(edges => edges),
            routes.SelectMany(stops => stops.Skip(1).SkipLast(1))
        );
    }

    /// <summary>Every shelter's way to the target.</summary>
    private Dictionary<int, Onward> TreeTo(int target, Preference preference)
    {
        if (trees.TryGetValue((target, preference), out var tree))
            return tree;
        trees[(target, preference)] = tree = new() { [target] = new Onward(-1, 0, 0, 0) };
        var queue = new PriorityQueue<int, (long, double, int)>([(target, (0, 0, target))]);
        var settled = new HashSet<int>();
        while (queue.TryDequeue(out int stop, out _))
        {
            if (!settled.Add(stop))
                continue;
            foreach (var (shelter, length) in sheltersAround[stop])
            {
                var onward = tree[stop].Extended(stop, length);
                if (
                    !settled.Contains(shelter)
                    && (!tree.TryGetValue(shelter, out var known) || onward.Beats(known, preference))
                )
                {
                    tree[shelter] = onward;
                    var (major, minor) = onward.Rank(preference);
                    queue.Enqueue(shelter, (major, minor, shelter));
                }
            }
        }
        return tree;
    }

    private bool TryJoin(Pair pair, Dictionary<int, Onward> tree, Preference preference, out Onward best)
    {
        IEnumerable<(int Stop, long Length)> firstStops = sheltersAround[pair.From];
        if (!shelters.Contains(pair.To) && DirectLengthsTo(pair.To).TryGetValue(pair.From, out long direct))
            firstStops = firstStops.Prepend((pair.To, direct));
        Onward? found = null;
        foreach (var (stop, length) in firstStops)
        {
            if (
                tree.TryGetValue(stop, out var rest)
                && (found is null || rest.Extended(stop, length).Beats(found.Value, preference))
            )
                found = rest.Extended(stop, length);
        }
        best = found.GetValueOrDefault();
        return found is not null;
    }

    private Dictionary<int, long> DirectLengthsTo(int target) =>
        directLengths.TryGetValue(target, out var lengths)
            ? lengths
            : directLengths[target] = search
                .Around(target, reach)
                .Where(sheltersAround.ContainsKey)
                .ToDictionary(node => node, search.DistanceTo);

    private readonly record struct Onward(int Next, long Length, int Spans, double SquaredLengths)
    {
        public Onward Extended(int next, long span) =>
            new(next, Length + span, Spans + 1, SquaredLengths + (double)span * span);

        // Among equally long ways, the one with the most stops has the least sum of squared span lengths.
        public (long, double) Rank(Preference preference) =>
            preference switch
            {
                Preference.Shortest => (Length, Spans),
                Preference.FewestRegenerations => (Spans, Length),
                _ => (Length, SquaredLengths),
            };

        public bool Beats(Onward other, Preference preference) =>
            Rank(preference).CompareTo(other.Rank(preference)) < 0;
    }
}
