using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The light of all the slots that take one run between two regenerations.</summary>
internal sealed class Span(Leg leg, int technologies)
{
    public Leg Leg => leg;

    public HashSet<int> Users { get; } = [];

    /// <summary>By technology.</summary>
    public long[] Loads { get; } = new long[technologies];

    public long Fibres { get; set; }

    public bool IsStale { get; set; }
}

/// <summary>
/// A solution with its whole cost kept up to date, so that a change takes time only by its own size. A way may stop short of its end while
/// it is being changed. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class Ledger
{
    /// <summary>The price of what cannot be had: beyond any cost, yet safe to add up a few times.</summary>
    public const long Barred = 1L << 59;

    // A trench that is dug still has a small price, so that searches keep to short ways.
    private const double DugShareOfCable = 0.03;

    private readonly Graph graph;
    private readonly Catalogue catalogue;
    private readonly CablePrices cables;
    private readonly Leg[][] ways;
    private readonly Dictionary<ulong, Span> spans = [];
    private readonly List<Span>?[] spansOver,
        spansAt;
    private readonly int[]?[] equipmentUses;
    private readonly int[] kindsAt;
    private readonly long[] edgeFibres,
        nodeCosts;
    private readonly bool[] isEnd,
        isStanding;
    private readonly List<Span> stale = [];
    private readonly List<(int Slot, Leg[] Way)> journal = [];
    private readonly double cheapestCable;
    private readonly long cheapestEquipment;
    private long cost,
        excess;

    public Ledger(JointBackboneProblem problem, IReadOnlyList<Leg[]>? start = null)
    {
        (Problem, graph, catalogue, cheapestCable, cheapestEquipment) = (
            problem,
            problem.Graph,
            problem.Catalogue,
            problem.CheapestCable,
            problem.CheapestEquipment
        );
        cables = new CablePrices(
            problem.Cables,
            4
                * problem.Circuits.Sum(circuit =>
                    Enumerable.Range(0, catalogue.Technologies).Max(t => catalogue.FibresFor(circuit.Load, t))
                )
        );
        int nodes = graph.NodeCount,
            edges = graph.Edges.Length;
        ways = [.. Enumerable.Repeat<Leg[]>([], 2 * problem.Circuits.Length)];
        (spansOver, edgeFibres, spansAt, equipmentUses) = (
            new List<Span>?[edges],
            new long[edges],
            new List<Span>?[nodes],
            new int[]?[nodes]
        );
        (kindsAt, nodeCosts, isEnd, isStanding, ShelterPrices) = (
            new int[nodes],
            new long[nodes],
            new bool[nodes],
            new bool[nodes],
            new long[nodes]
        );
        foreach (var circuit in problem.Circuits)
            isEnd[circuit.From] = isEnd[circuit.To] = true;
        foreach (int node in problem.Standing)
            isStanding[node] = true;
        EdgePrices = [.. Enumerable.Range(0, edges).Select(SearchPrice)];
        for (int node = 0; node < nodes; node++)
            Reprice(node);
        foreach (var (slot, way) in (start ?? []).Index())
            Replace(slot, way);
        Commit();
    }

    public JointBackboneProblem Problem { get; }

    /// <summary>By slot.</summary>
    public IReadOnlyList<Leg[]> Ways => ways;

    public long Cost => Settled().cost;

    public bool IsWithinLeases => Settled().excess == 0;

    public int SpanCount => Settled().spans.Count;

    /// <summary>What a search should take an edge to cost: a trench with its smallest cable, or little if that is there. Settle first.</summary>
    public long[] EdgePrices { get; }

    /// <summary>Likewise a shelter with its cheapest equipment, and nothing if it stands.</summary>
    public long[] ShelterPrices { get; }

    /// <summary>Steps taken so far, by which searches count their effort.</summary>
    public long Work { get; set; }

    public Circuit CircuitOf(int slot) => Problem.Circuits[Slots.CircuitOf(slot)];

    public int LastStop(int slot) => ways[slot] is [.., var last] ? last.Run.To : CircuitOf(slot).From;

    public bool IsComplete(int slot) => LastStop(slot) == CircuitOf(slot).To;

    public bool HasShelter(int node) => kindsAt[node] > 0 || isStanding[node];

    public long FibresOn(int edge) => edgeFibres[edge];

    public ReadOnlySpan<Span> SpansOver(int edge) => CollectionsMarshal.AsSpan(Settled().spansOver[edge]);

    public ReadOnlySpan<Span> SpansAt(int node) => CollectionsMarshal.AsSpan(Settled().spansAt[node]);

    /// <summary>As far as the way goes.</summary>
    public long DelayOf(int slot) =>
        CircuitOf(slot).Delay
        + Enumerable
            .Range(0, ways[slot].Length + 1)
            .Sum(stop => KindAt(slot, stop) is >= 0 and int kind ? catalogue.DelayOf(kind) : 0);

    /// <summary>What it would add to give a node some equipment, its shelter aside.</summary>
    public long PriceOfEquipment(int node, int kind) => equipmentUses[node]?[kind] > 0 ? 0 : Problem.CostOf(node, kind);

    public long PriceOfShelter(int node) =>
        HasShelter(node) ? 0
        : Problem.ShelterCosts[node] == EquipProblem.NoShelter ? Barred
        : Math.Max(0, Problem.ShelterCosts[node] - nodeCosts[node]);

    /// <summary>The fibres that a load would add to a span, which need not exist.</summary>
    public long MoreFibres(ulong key, int technology, long load)
    {
        long carried = spans.TryGetValue(key, out var span) ? span.Loads[technology] : 0;
        return catalogue.FibresFor(carried + load, technology) - catalogue.FibresFor(carried, technology);
    }

    /// <summary>What cables so many more fibres of a span would add.</summary>
    public long PriceOfFibres(ulong key, ReadOnlySpan<int> edges, long more)
    {
        long own = Problem.IsSpliced || !spans.TryGetValue(key, out var span) ? 0 : span.Fibres,
            price = 0;
        Work += edges.Length;
        foreach (int edge in edges)
        {
            if (Problem.InPlaceOn(edge).Excess(edgeFibres[edge] + more) > 0)
                return Barred;
            long fibres = Problem.IsSpliced ? edgeFibres[edge] : own;
            price += CableCost(edge, fibres + more) - CableCost(edge, fibres);
        }
        return price;
    }

    public void Replace(int slot, Leg[] way)
    {
        journal.Add((slot, ways[slot]));
        Set(slot, way);
    }

    /// <summary>A point that <see cref="Undo"/> can go back to.</summary>
    public int Mark() => journal.Count;

    public void Commit() => journal.Clear();

    public void Undo(int mark = 0)
    {
        for (int i = journal.Count - 1; i >= mark; i--)
            Set(journal[i].Slot, journal[i].Way);
        journal.RemoveRange(mark, journal.Count - mark);
    }

    /// <summary>Cables follow the spans only now, so that a batch of changes pays for that once.</summary>
    public Ledger Settled()
    {
        foreach (var span in stale)
        {
            long fibres = 0;
            for (int t = 0; t < catalogue.Technologies; t++)
                fibres += catalogue.FibresFor(span.Loads[t], t);
            if (fibres != span.Fibres)
                Recable(span, fibres);
            if (fibres == 0)
                spans.Remove(span.Leg.Key);
            span.IsStale = false;
        }
        stale.Clear();
        return this;
    }

    private static void List(ref List<Span>? list, Span span, bool isIn)
    {
        if (isIn)
            (list ??= []).Add(span);
        else
            list!.Remove(span);
    }

    private long CableCost(int edge, long fibres) =>
        (long)(graph.Edges[edge].Length * cables.CostPerLength(Problem.InPlaceOn(edge).ToLay(fibres)) + 0.5);

    private long SearchPrice(int edge) =>
        graph.Edges[edge] is var (_, _, length, price) && edgeFibres[edge] > 0
            ? 1 + (long)(length * cheapestCable * (Problem.IsSpliced ? DugShareOfCable : 0.5))
            : 1 + price + (long)(length * cheapestCable * Math.Max(DugShareOfCable, Problem.InPlaceOn(edge).ToLay(1)));

    /// <summary>The equipment that a way passes before one of its legs, or after the last; -1 for none.</summary>
    private int KindAt(int slot, int stop)
    {
        var way = ways[slot];
        if (way.Length == 0 || (stop == way.Length && !IsComplete(slot)))
            return -1;
        int kind = catalogue.Kind(
            stop > 0 ? way[stop - 1].Technology : 0,
            stop < way.Length ? way[stop].Technology : 0
        );
        return kind == 0 && (stop == 0 || stop == way.Length) ? -1 : kind;
    }

    private void Set(int slot, Leg[] way)
    {
        int same = 0;
        while (same < Math.Min(way.Length, ways[slot].Length) && way[same] == ways[slot][same])
            same++;
        Count(slot, same, -1);
        ways[slot] = way;
        Count(slot, same, +1);
    }

    /// <summary>Counts a way in or out, from one of its stops on.</summary>
    private void Count(int slot, int first, int change)
    {
        var way = ways[slot];
        Work += 4 * (1 + way.Length - first);
        for (int stop = first; stop <= way.Length; stop++)
        {
            if (KindAt(slot, stop) is >= 0 and int kind)
                Equip(stop < way.Length ? way[stop].Run.From : way[^1].Run.To, kind, change);
            if (stop == way.Length)
                break;
            var span = CollectionsMarshal.GetValueRefOrAddDefault(spans, way[stop].Key, out _) ??= new Span(
                way[stop],
                catalogue.Technologies
            );
            span.Loads[way[stop].Technology] += change * CircuitOf(slot).Load;
            _ = change > 0 ? span.Users.Add(slot) : span.Users.Remove(slot);
            if (!span.IsStale)
                stale.Add(span);
            span.IsStale = true;
        }
    }

    private void Equip(int node, int kind, int change)
    {
        if (((equipmentUses[node] ??= new int[catalogue.Kinds])[kind] += change) != (change > 0 ? 1 : 0))
            return;
        cost += change * Problem.CostOf(node, kind);
        kindsAt[node] += change;
        Reprice(node);
    }

    private void Recable(Span span, long fibres)
    {
        var (run, more, comesOrGoes) = (span.Leg.Run, fibres - span.Fibres, fibres == 0 || span.Fibres == 0);
        Work += run.Edges.Length;
        foreach (int edge in run.Edges)
        {
            long was = edgeFibres[edge],
                now = edgeFibres[edge] += more;
            cost += Problem.IsSpliced
                ? CableCost(edge, now) - CableCost(edge, was)
                : CableCost(edge, fibres) - CableCost(edge, span.Fibres);
            excess += Problem.InPlaceOn(edge).Excess(now) - Problem.InPlaceOn(edge).Excess(was);
            if (comesOrGoes)
                List(ref spansOver[edge], span, fibres > 0);
            if (was != 0 && now != 0)
                continue;
            cost += Math.Sign(more) * graph.Edges[edge].Cost;
            EdgePrices[edge] = SearchPrice(edge);
            Reprice(graph.Edges[edge].From);
            Reprice(graph.Edges[edge].To);
        }
        if (comesOrGoes)
        {
            List(ref spansAt[run.From], span, fibres > 0);
            List(ref spansAt[run.To], span, fibres > 0);
        }
        span.Fibres = fibres;
    }

    /// <summary>A node pays for its shelter, or else for a closure if cables meet or end there.</summary>
    private void Reprice(int node)
    {
        var (dug, last, differs) = (0, 0, false);
        foreach (var arc in graph.ArcsOf(node))
        {
            if (edgeFibres[arc.Edge] > 0)
                (differs, last, dug) = (
                    dug > 0 && Problem.InPlaceOn(arc.Edge) != Problem.InPlaceOn(last),
                    arc.Edge,
                    dug + 1
                );
        }
        long shelter = Problem.ShelterCosts[node],
            now = HasShelter(node) ? shelter
            : Problem.IsSpliced && (dug > 2 || (dug == 2 && (differs || isEnd[node]))) ? Problem.ClosureCost
            : 0;
        (cost, nodeCosts[node]) = (cost + now - nodeCosts[node], now);
        ShelterPrices[node] =
            HasShelter(node) ? 0
            : shelter == EquipProblem.NoShelter ? shelter
            : 1 + shelter + cheapestEquipment;
    }
}
