using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// Traces signals through built trenches and shelters. Signals to one target that meet in a shelter go on together.
/// It is not thread-safe.
/// </summary>
internal sealed class LightPaths
{
    private const int NoStop = -1;

    private readonly long reach;
    private readonly NearbySearch search;
    private readonly HashSet<int> shelters;

    // For each end and each shelter, the spans to the shelters within its reach.
    private readonly Dictionary<int, List<SpanTo>> spansToShelters;

    // These two are filled as targets are asked for.
    private readonly Dictionary<TreeKey, Dictionary<int, Onward>> trees = [];
    private readonly Dictionary<int, Dictionary<int, long>> directLengths = [];

    /// <param name="graph">The graph.</param>
    /// <param name="reach">The longest span.</param>
    /// <param name="edges">The edges that are dug.</param>
    /// <param name="shelters">The nodes that have a shelter.</param>
    /// <param name="ends">The nodes where signals may start and end.</param>
    public LightPaths(Graph graph, long reach, IEnumerable<int> edges, IEnumerable<int> shelters, IEnumerable<int> ends)
    {
        bool[] dug = new bool[graph.Edges.Length];
        foreach (int edge in edges)
            dug[edge] = true;
        this.reach = reach;
        this.shelters = [.. shelters];
        search = new NearbySearch(graph, dug);
        spansToShelters = FindSpansToShelters(ends);
    }

    public LightPaths(RelayProblem problem, RelayNetwork network)
        : this(problem.Graph, problem.Reach, network.Edges, network.Shelters, problem.Ends) { }

    /// <summary>The network without the trenches and shelters that no pair needs under a preference.</summary>
    public static RelayNetwork Prune(RelayProblem problem, RelayNetwork network, PathPreference preference)
    {
        var paths = new LightPaths(problem, network);
        HashSet<Pair> usedSpans = [];
        HashSet<int> usedShelters = [];
        foreach (var pair in problem.Pairs)
        {
            var signal = paths.Trace(pair, preference) ?? throw new InvalidOperationException($"{pair} is cut off.");
            int[] stops = signal.Stops;
            for (int i = 1; i < stops.Length; i++)
                usedSpans.Add(new Pair(stops[i - 1], stops[i]));
            for (int i = 1; i < stops.Length - 1; i++)
                usedShelters.Add(stops[i]);
        }
        var usedEdges = paths.EdgesOf([.. usedSpans]).SelectMany(edges => edges);
        return new RelayNetwork(problem, usedEdges, usedShelters);
    }

    /// <summary>Returns null if the signal has no path.</summary>
    public TracedSignal? Trace(Pair pair, PathPreference preference)
    {
        if (pair.From == pair.To)
            return new TracedSignal([pair.From], Length: 0);
        var tree = GetTree(pair.To, preference);
        var fromStart = tree.TryGetValue(pair.From, out var inTree) ? inTree : JoinTree(pair, tree, preference);
        if (fromStart is not { } first)
            return null;
        List<int> stops = [pair.From];
        for (int stop = first.NextStop; stop != NoStop; stop = tree[stop].NextStop)
            stops.Add(stop);
        return new TracedSignal([.. stops], first.Length);
    }

    /// <summary>The edges of each span, in order from its first node.</summary>
    public int[][] EdgesOf(IReadOnlyList<Pair> spans)
    {
        int[][] edges = new int[spans.Count][];
        var spansByEnd = Enumerable.Range(0, spans.Count).GroupBy(span => spans[span].To);
        foreach (var sharingAnEnd in spansByEnd)
        {
            search.Around(sharingAnEnd.Key, reach);
            foreach (int span in sharingAnEnd)
                edges[span] = search.PathBack(spans[span].From);
        }
        return edges;
    }

    private Dictionary<int, List<SpanTo>> FindSpansToShelters(IEnumerable<int> ends)
    {
        var spansByNode = ends.Union(shelters).ToDictionary(node => node, _ => new List<SpanTo>());

        // Searching from the shelters is enough, and in a town they are far fewer than the ends.
        foreach (int shelter in shelters.Order())
        {
            foreach (int node in search.Around(shelter, reach))
            {
                if (spansByNode.TryGetValue(node, out var spans))
                    spans.Add(new SpanTo(shelter, search.DistanceTo(node)));
            }
        }
        return spansByNode;
    }

    private Dictionary<int, Onward> GetTree(int target, PathPreference preference)
    {
        var key = new TreeKey(target, preference);
        if (!trees.TryGetValue(key, out var tree))
        {
            tree = BuildTree(target, preference);
            trees[key] = tree;
        }
        return tree;
    }

    /// <summary>Every shelter's best path to the target, by Dijkstra's search over spans.</summary>
    private Dictionary<int, Onward> BuildTree(int target, PathPreference preference)
    {
        var tree = new Dictionary<int, Onward> { [target] = Onward.AtTarget };
        var queue = new PriorityQueue<int, Priority>();
        queue.Enqueue(target, new Priority(Onward.AtTarget.RankBy(preference), target));
        HashSet<int> settled = [];
        while (queue.TryDequeue(out int stop, out _))
        {
            if (!settled.Add(stop))
                continue;
            var fromStop = tree[stop];
            foreach (var (shelter, length) in spansToShelters[stop])
            {
                if (settled.Contains(shelter))
                    continue;
                var onward = fromStop.Prepend(stop, length);
                if (tree.TryGetValue(shelter, out var known) && !onward.Beats(known, preference))
                    continue;
                tree[shelter] = onward;
                queue.Enqueue(shelter, new Priority(onward.RankBy(preference), shelter));
            }
        }
        return tree;
    }

    /// <summary>The best path from a start that is not in the tree, or null if it reaches no stop that is.</summary>
    private Onward? JoinTree(Pair pair, Dictionary<int, Onward> tree, PathPreference preference)
    {
        Onward? best = null;

        // A target with a shelter is among the spans below.
        if (!shelters.Contains(pair.To) && GetDirectLengths(pair.To).TryGetValue(pair.From, out long direct))
            best = Onward.AtTarget.Prepend(pair.To, direct);
        foreach (var (shelter, length) in spansToShelters[pair.From])
        {
            if (!tree.TryGetValue(shelter, out var fromShelter))
                continue;
            var onward = fromShelter.Prepend(shelter, length);
            if (best is null || onward.Beats(best.Value, preference))
                best = onward;
        }
        return best;
    }

    /// <summary>The ends and shelters that reach the target in one span, with that span's length.</summary>
    private Dictionary<int, long> GetDirectLengths(int target)
    {
        if (!directLengths.TryGetValue(target, out var lengths))
        {
            var stopsInReach = search.Around(target, reach).Where(spansToShelters.ContainsKey);
            lengths = stopsInReach.ToDictionary(node => node, search.DistanceTo);
            directLengths[target] = lengths;
        }
        return lengths;
    }

    private readonly record struct SpanTo(int Shelter, long Length);

    private readonly record struct TreeKey(int Target, PathPreference Preference);

    /// <summary>The rest of a signal's path, from one stop to the target.</summary>
    private readonly record struct Onward(int NextStop, long Length, int Spans, double SquaredLengths)
    {
        public static Onward AtTarget => new(NoStop, Length: 0, Spans: 0, SquaredLengths: 0);

        /// <summary>The path that takes one span to <paramref name="stop"/>, where this one starts.</summary>
        public Onward Prepend(int stop, long spanLength) =>
            new(stop, Length + spanLength, Spans + 1, SquaredLengths + (double)spanLength * spanLength);

        // Among equally long paths, the one with the most stops has the least sum of squared span lengths.
        public Rank RankBy(PathPreference preference) =>
            preference switch
            {
                PathPreference.Shortest => new Rank(Length, Spans),
                PathPreference.FewestRegenerations => new Rank(Spans, Length),
                _ => new Rank(Length, SquaredLengths),
            };

        public bool Beats(Onward other, PathPreference preference) =>
            RankBy(preference).CompareTo(other.RankBy(preference)) < 0;
    }

    /// <summary>The lower rank is the better.</summary>
    private readonly record struct Rank(long Value, double TieBreak) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Value != other.Value ? Value.CompareTo(other.Value) : TieBreak.CompareTo(other.TieBreak);
    }

    private readonly record struct Priority(Rank Rank, int Node) : IComparable<Priority>
    {
        public int CompareTo(Priority other)
        {
            int byRank = Rank.CompareTo(other.Rank);
            return byRank != 0 ? byRank : Node.CompareTo(other.Node);
        }
    }
}
