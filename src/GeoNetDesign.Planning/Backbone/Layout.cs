using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>
/// A routed backbone before it is equipped: where each connection regenerates, and the spans, trenches and stretches of
/// cable that follow from it. Whatever the route stage built that no connection uses is gone.
/// </summary>
internal sealed class Layout
{
    private readonly Dictionary<int, int> stopNumbers;

    /// <param name="roads">The graph.</param>
    /// <param name="paths">The built network.</param>
    /// <param name="connections">What runs through it.</param>
    /// <param name="sheltering">Where shelters stand, and what others cost.</param>
    /// <param name="preference">How connections choose their way.</param>
    /// <param name="prices">Whether cables are spliced, and what things cost.</param>
    public Layout(RoadGraph roads, LightPaths paths, Connection[] connections, Sheltering sheltering, Preference preference, BackbonePrices prices)
    {
        (Roads, Connections, Preference) = (roads, connections, preference);
        int[][] routes = Array.ConvertAll(connections, c => paths.Trace(new Pair(roads.SiteNodes[c.From], roads.SiteNodes[c.To]), preference)!.Value.Stops);
        OrderedDictionary<(int, int), Pair> spans = [];
        int SpanOf(int from, int to)
        {
            spans.TryAdd((Math.Min(from, to), Math.Max(from, to)), new Pair(from, to), out int position);
            return position;
        }
        SpansOf = Array.ConvertAll(routes, stops => stops.Zip(stops.Skip(1), SpanOf).ToArray());
        Spans = [.. spans.Values.Zip(paths.EdgesOf(spans.Values), (ends, edges) => new Run(ends.From, ends.To, edges))];
        Shelters = routes.SelectMany(stops => stops.Skip(1).SkipLast(1)).Concat(sheltering.Standing).ToHashSet();
        Stops = [.. routes.SelectMany(stops => stops).Concat(Shelters).Distinct().Order()];
        stopNumbers = Stops.Select((node, number) => (node, number)).ToDictionary();

        Dug = new bool[roads.Graph.Edges.Length];
        foreach (int edge in Spans.SelectMany(span => span.Edges))
            Dug[edge] = true;
        Stretches = prices.IsSpliced ? Runs.Of(roads.Graph, Dug, (node, _, _) => !stopNumbers.ContainsKey(node)) : Spans;
        Splices = prices.IsSpliced
            ? Stretches.SelectMany(run => new[] { run.From, run.To }).CountBy(node => node).Where(node => node.Value > 1).Select(node => node.Key).ToHashSet()
            : [];
        Problem = ProblemOf(routes, sheltering, prices);
        RouteCost = Enumerable.Range(0, Dug.Length).Sum(edge => Dug[edge] ? roads.Graph.Edges[edge].Cost : 0) + Shelters.Sum(node => sheltering.CostAt(node)!.Value);
        Overpriced = Stops.Where(node => !Shelters.Contains(node) && Splices.Contains(node)).Sum(node => Math.Max(0, Units.Money(prices.Closure) - sheltering.CostAt(node) ?? 0));
        ClosureCost = Splices.Count(node => !Shelters.Contains(node)) * Units.Money(prices.Closure);
    }

    public RoadGraph Roads { get; }

    public Connection[] Connections { get; }

    public Preference Preference { get; }

    /// <summary>The light's ways between regenerations: the links of the equip problem.</summary>
    public IReadOnlyList<Run> Spans { get; }

    /// <summary>Each connection's spans, in order.</summary>
    public int[][] SpansOf { get; }

    /// <summary>The graph's nodes where a span ends: the nodes of the equip problem.</summary>
    public IReadOnlyList<int> Stops { get; }

    /// <summary>The nodes that need a shelter however they are equipped.</summary>
    public IReadOnlySet<int> Shelters { get; }

    /// <summary>Where one set of cables lies: the stretches of the equip problem.</summary>
    public IReadOnlyList<Run> Stretches { get; }

    /// <summary>The nodes where cables meet, which need a closure unless they have a shelter.</summary>
    public HashSet<int> Splices { get; }

    public bool[] Dug { get; }

    public EquipProblem Problem { get; }

    public long RouteCost { get; }

    public long ClosureCost { get; }

    /// <summary>Where a closure costs more than a shelter, what could be saved by that; the equip problem has no negative prices.</summary>
    public long Overpriced { get; }

    private EquipProblem ProblemOf(int[][] routes, Sheltering sheltering, BackbonePrices prices)
    {
        var stretchAt = prices.IsSpliced ? Stretches.Select((run, stretch) => (run.Edges[0], stretch)).ToDictionary() : [];
        var spansIn = Spans.SelectMany((run, span) => prices.IsSpliced ? run.Edges.Where(stretchAt.ContainsKey).Select(edge => (stretchAt[edge], span)) : [(span, span)])
            .ToLookup(entry => entry.Item1, entry => entry.span);

        // A shelter at a site takes the place of its closure. It is never quite free, as free would mean that it stands.
        long ShelterCost(int node) => Shelters.Contains(node) ? 0 : sheltering.CostAt(node) is not { } cost ? EquipProblem.NoShelter
            : Math.Max(1, cost - (Splices.Contains(node) ? Units.Money(prices.Closure) : 0));
        return new EquipProblem(
            prices.Catalogue,
            prices.Cables.Select(cable => cable with { CostPerLength = cable.CostPerLength * Units.PerMoney }),
            Units.Quantity(prices.MaxDelay),
            Stops.Select(ShelterCost),
            Stretches.Select((run, stretch) => new Stretch(Roads.MetresOf(run.Edges), [.. spansIn[stretch]])),
            routes.Select((stops, c) => new Signal(Array.ConvertAll(stops, stop => stopNumbers[stop]), SpansOf[c], BackboneRules.LoadOf(Connections[c].Gbps))));
    }
}
