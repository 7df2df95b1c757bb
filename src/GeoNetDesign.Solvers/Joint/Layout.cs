using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>A layout with its technologies.</summary>
internal sealed record Equipped(Layout Layout, Solved<EquipPlan> Plan)
{
    public long Cost => Layout.RouteCost + Layout.ClosureCost + Plan.Cost;

    /// <summary>The most that other technologies on these spans could save; null if that is not known.</summary>
    public long? Excess => Plan.Cost - Plan.LowerBound + Layout.Overpriced;

    /// <summary>By slot.</summary>
    public Leg[][] Ways()
    {
        Leg[][] ways = [.. Layout.Ways];
        foreach (var (signal, slot) in Layout.SlotOf.Index())
            ways[slot] =
            [
                .. ways[slot]
                    .Zip(Plan.Solution.Technologies[signal], (leg, technology) =>
                        leg.Technology == technology ? leg : new Leg(leg.Run, technology)
                    ),
            ];
        return ways;
    }
}

/// <summary>A routed backbone before it is equipped: the spans, trenches and stretches of cable that follow from its ways.</summary>
internal sealed class Layout
{
    private readonly Dictionary<int, int> stopNumbers;

    /// <param name="whole">The problem.</param>
    /// <param name="ways">By slot.</param>
    public Layout(JointBackboneProblem whole, Leg[][] ways)
    {
        (Whole, Ways) = (whole, ways);
        var graph = whole.Graph;
        SlotOf = [.. Enumerable.Range(0, ways.Length).Where(slot => !Slots.IsSpare(slot) || ways[slot].Length > 0)];
        OrderedDictionary<ulong, Run> spans = [];
        int SpanOf(Leg leg)
        {
            spans.TryAdd(leg.Key, leg.Run, out int position);
            return position;
        }
        SpansOf = Array.ConvertAll(SlotOf, slot => Array.ConvertAll(ways[slot], SpanOf));
        Spans = [.. spans.Values];
        int[][] routes = Array.ConvertAll(SlotOf, slot =>
            (int[])[whole.Circuits[Slots.CircuitOf(slot)].From, .. ways[slot].Select(leg => leg.Run.To)]
        );
        Shelters = routes.SelectMany(stops => stops.Skip(1).SkipLast(1)).Concat(whole.Standing).ToHashSet();
        Stops = [.. routes.SelectMany(stops => stops).Concat(Shelters).Distinct().Order()];
        stopNumbers = Stops.Select((node, number) => (node, number)).ToDictionary();

        Dug = new bool[graph.Edges.Length];
        foreach (int edge in Spans.SelectMany(span => span.Edges))
            Dug[edge] = true;
        var shared = Runs.Of(
            graph,
            [.. Dug.Select((dug, edge) => dug && (whole.IsSpliced || whole.InPlaceOn(edge).IsLeased))],
            (node, a, b) =>
                !stopNumbers.ContainsKey(node)
                && whole.InPlaceOn(a) == whole.InPlaceOn(b)
                && graph.ArcsOf(node).ToArray().Count(arc => Dug[arc.Edge]) == 2
        );
        var own = whole.IsSpliced
            ? []
            : Spans.SelectMany((run, span) => OwnParts(run).Select(part => (Run: part, Span: span))).ToList();
        Stretches = [.. shared, .. own.Select(part => part.Run)];
        Splices = whole.IsSpliced
            ? shared
                .SelectMany(run => new[] { run.From, run.To })
                .CountBy(node => node)
                .Where(node => node.Value > 1)
                .Select(node => node.Key)
                .ToHashSet()
            : [];

        var stretchAt = shared.Select((run, stretch) => (run.Edges[0], stretch)).ToDictionary();
        Problem = ProblemOf(
            routes,
            Spans
                .SelectMany(
                    (run, span) =>
                        run.Edges.Where(stretchAt.ContainsKey).Select(edge => (Stretch: stretchAt[edge], Span: span))
                )
                .Concat(own.Select((part, i) => (Stretch: shared.Count + i, part.Span)))
                .ToLookup(entry => entry.Stretch, entry => entry.Span)
        );
        RouteCost =
            Enumerable.Range(0, Dug.Length).Sum(edge => Dug[edge] ? graph.Edges[edge].Cost : 0)
            + Shelters.Sum(node => whole.ShelterCosts[node]);
        Overpriced = Stops
            .Where(node => !Shelters.Contains(node) && whole.ShelterCosts[node] != EquipProblem.NoShelter)
            .Sum(node => Math.Max(0, 1 + (Splices.Contains(node) ? whole.ClosureCost : 0) - whole.ShelterCosts[node]));
        ClosureCost = Splices.Count(node => !Shelters.Contains(node)) * whole.ClosureCost;
    }

    public JointBackboneProblem Whole { get; }

    /// <summary>By slot.</summary>
    public IReadOnlyList<Leg[]> Ways { get; }

    /// <summary>The slot of each signal of the equip problem.</summary>
    public int[] SlotOf { get; }

    /// <summary>The light's ways between regenerations: the links of the equip problem.</summary>
    public IReadOnlyList<Run> Spans { get; }

    /// <summary>Each signal's spans, in order.</summary>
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

    /// <summary>Each circuit's way through a built network. Whatever of that no circuit uses is gone.</summary>
    public static Layout Through(JointBackboneProblem whole, LightPaths paths, Preference preference)
    {
        var routes = whole
            .Circuits.Select(circuit => paths.Trace(new Pair(circuit.From, circuit.To), preference)!.Value.Stops)
            .Select(stops => stops.Zip(stops.Skip(1), (a, b) => new Pair(a, b)).ToArray())
            .ToList();
        List<Pair> spans =
        [
            .. routes
                .SelectMany(route => route)
                .DistinctBy(span => (Math.Min(span.From, span.To), Math.Max(span.From, span.To))),
        ];
        var legs = spans
            .Zip(paths.EdgesOf(spans), (span, edges) => (span, new Leg(new Run(span.From, span.To, edges), 0)))
            .ToDictionary();
        Leg LegOf(Pair span) =>
            legs.TryGetValue(span, out var leg)
                ? leg
                : legs[span] = new(
                    new Run(span.From, span.To, [.. legs[new(span.To, span.From)].Run.Edges.Reverse()]),
                    0
                );
        return new(whole, [.. routes.SelectMany(route => new[] { Array.ConvertAll(route, LegOf), [] })]);
    }

    /// <summary>With technologies that are no dearer than those of the ways, which must keep every rule.</summary>
    public Equipped Reequipped(EquipMethod method, SearchBudget effort) =>
        new(
            this,
            EquipSolver.Solve(
                Problem,
                method,
                effort,
                [.. SlotOf.SelectMany(slot => Ways[slot]).Select(leg => (byte)leg.Technology)]
            )
        );

    /// <summary>The runs of a span that are not leased.</summary>
    private IEnumerable<Run> OwnParts(Run span)
    {
        var (start, from, node) = (0, span.From, span.From);
        for (int i = 0; i <= span.Edges.Length; i++)
        {
            bool isOwn = i < span.Edges.Length && !Whole.InPlaceOn(span.Edges[i]).IsLeased;
            if (!isOwn && i > start)
                yield return new Run(from, node, span.Edges[start..i]);
            node = i < span.Edges.Length ? Whole.Graph.Edges[span.Edges[i]].Other(node) : node;
            (start, from) = isOwn ? (start, from) : (i + 1, node);
        }
    }

    private EquipProblem ProblemOf(int[][] routes, ILookup<int, int> spansIn)
    {
        // A shelter at a site takes the place of its closure. It is never quite free, as free would mean that it stands.
        long ShelterCost(int node) =>
            Shelters.Contains(node) ? 0
            : Whole.ShelterCosts[node] == EquipProblem.NoShelter ? EquipProblem.NoShelter
            : Math.Max(1, Whole.ShelterCosts[node] - (Splices.Contains(node) ? Whole.ClosureCost : 0));
        return new EquipProblem(
            Whole.Catalogue,
            Whole.Cables,
            Whole.MaxDelay,
            Stops.Select(ShelterCost),
            Stretches.Select(
                (run, stretch) =>
                    new Stretch(
                        run.Edges.Sum(edge => Whole.Graph.Edges[edge].Length),
                        [.. spansIn[stretch]],
                        Whole.InPlaceOn(run.Edges[0])
                    )
            ),
            SlotOf
                .Select(slot => Whole.Circuits[Slots.CircuitOf(slot)])
                .Select(
                    (circuit, s) =>
                        new Signal(Array.ConvertAll(routes[s], stop => stopNumbers[stop]), SpansOf[s], circuit.Load)
                        {
                            Delay = circuit.Delay,
                        }
                )
        )
        {
            Installed = Whole
                .Installed.Where(item => stopNumbers.ContainsKey(item.Node))
                .Select(item => (stopNumbers[item.Node], item.Kind))
                .ToHashSet(),
        };
    }
}
