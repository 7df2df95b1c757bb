using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Equip;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// A solution with its total cost kept up to date, so that a change takes time only by its own size. A path may stop
/// short of its end while it is being changed. Changes since the last <see cref="Commit"/> can be undone.
/// </summary>
internal sealed class BackboneState
{
    /// <summary>The price of what cannot be had: beyond any cost, yet safe to add up a few times.</summary>
    public const long Barred = 1L << 59;

    private const int NoEquipment = -1;
    private const int WorkPerStop = 4;

    private readonly Catalogue catalogue;
    private readonly Leg[][] paths;
    private readonly Dictionary<ulong, LoadedSpan> spans = [];
    private readonly List<LoadedSpan>?[] spansOverEdge;
    private readonly List<LoadedSpan>?[] spansAtNode;
    private readonly List<LoadedSpan> staleSpans = [];
    private readonly List<ReplacedPath> journal = [];

    public BackboneState(JointBackboneProblem problem, IReadOnlyList<Leg[]>? start = null)
    {
        Problem = problem;
        catalogue = problem.Catalogue;
        Trenches = new TrenchCosts(problem);
        Nodes = new NodeCosts(problem, Trenches);
        spansOverEdge = new List<LoadedSpan>?[problem.Graph.Edges.Length];
        spansAtNode = new List<LoadedSpan>?[problem.Graph.NodeCount];

        paths = new Leg[PathSlots.CountFor(problem.Circuits.Length)][];
        Array.Fill(paths, []);
        foreach (var (slot, path) in (start ?? []).Index())
            SetPath(slot, path);
    }

    public JointBackboneProblem Problem { get; }

    /// <summary>By slot.</summary>
    public IReadOnlyList<Leg[]> Paths => paths;

    /// <summary>Up to date only after <see cref="UpdateCables"/>.</summary>
    public TrenchCosts Trenches { get; }

    /// <summary>Its closures are up to date only after <see cref="UpdateCables"/>.</summary>
    public NodeCosts Nodes { get; }

    /// <summary>The steps taken so far. Searches are limited by these, so that their results repeat.</summary>
    public long Work { get; set; }

    public long Cost
    {
        get
        {
            UpdateCables();
            return Trenches.Cost + Nodes.Cost;
        }
    }

    public bool IsWithinLeases
    {
        get
        {
            UpdateCables();
            return Trenches.ExcessFibres == 0;
        }
    }

    public int SpanCount
    {
        get
        {
            UpdateCables();
            return spans.Count;
        }
    }

    public Circuit CircuitOf(int slot) => Problem.Circuits[PathSlots.CircuitOf(slot)];

    public long LoadOf(IReadOnlyList<int> bundle) => bundle.Sum(slot => CircuitOf(slot).Load);

    public int LastStop(int slot) => paths[slot].Length > 0 ? paths[slot][^1].Run.To : CircuitOf(slot).From;

    public bool IsComplete(int slot) => LastStop(slot) == CircuitOf(slot).To;

    public ReadOnlySpan<LoadedSpan> SpansOver(int edge)
    {
        UpdateCables();
        return CollectionsMarshal.AsSpan(spansOverEdge[edge]);
    }

    public ReadOnlySpan<LoadedSpan> SpansAt(int node)
    {
        UpdateCables();
        return CollectionsMarshal.AsSpan(spansAtNode[node]);
    }

    /// <summary>As far as the path goes.</summary>
    public long DelayOf(int slot)
    {
        long delay = CircuitOf(slot).Delay;
        for (int stop = 0; stop <= paths[slot].Length; stop++)
        {
            int kind = EquipmentAt(slot, stop);
            if (kind != NoEquipment)
                delay += catalogue.DelayOf(kind);
        }
        return delay;
    }

    /// <summary>The fibres that a load would add to a span, which need not exist.</summary>
    public long AddedFibres(ulong spanKey, int technology, long load)
    {
        long carried = spans.TryGetValue(spanKey, out var span) ? span.Loads[technology] : 0;
        return catalogue.FibresFor(carried + load, technology) - catalogue.FibresFor(carried, technology);
    }

    /// <summary>What the cables for more fibres of a span would add; barred if they overfill a lease.</summary>
    public long PriceOfFibres(ulong spanKey, ReadOnlySpan<int> edges, long added)
    {
        long spanFibres = !Problem.IsSpliced && spans.TryGetValue(spanKey, out var span) ? span.Fibres : 0;
        Work += edges.Length;
        long price = 0;
        foreach (int edge in edges)
        {
            if (Trenches.WouldOverfill(edge, added))
                return Barred;
            price += Trenches.AddedCableCost(edge, spanFibres, added);
        }
        return price;
    }

    public void Replace(int slot, Leg[] path)
    {
        journal.Add(new ReplacedPath(slot, paths[slot]));
        SetPath(slot, path);
    }

    /// <summary>A point that <see cref="Undo"/> can go back to.</summary>
    public int Checkpoint() => journal.Count;

    public void Commit() => journal.Clear();

    public void Undo(int checkpoint = 0)
    {
        for (int i = journal.Count - 1; i >= checkpoint; i--)
            SetPath(journal[i].Slot, journal[i].Path);
        journal.RemoveRange(checkpoint, journal.Count - checkpoint);
    }

    /// <summary>Fibres and cables follow the spans' loads only here, so that a batch of changes pays once.</summary>
    public void UpdateCables()
    {
        foreach (var span in staleSpans)
        {
            long fibres = 0;
            for (int t = 0; t < catalogue.Technologies; t++)
                fibres += catalogue.FibresFor(span.Loads[t], t);
            if (fibres != span.Fibres)
                SetFibres(span, fibres);
            if (fibres == 0)
                spans.Remove(span.Key);
            span.IsStale = false;
        }
        staleSpans.Clear();
    }

    private void SetFibres(LoadedSpan span, long fibres)
    {
        Work += span.Run.Edges.Length;
        foreach (int edge in span.Run.Edges)
        {
            bool opensOrCloses = Trenches.AddFibres(edge, span.Fibres, added: fibres - span.Fibres);
            if (!opensOrCloses)
                continue;
            Nodes.Reprice(Problem.Graph.Edges[edge].From);
            Nodes.Reprice(Problem.Graph.Edges[edge].To);
        }

        if (span.Fibres == 0)
            AddToIndex(span);
        else if (fibres == 0)
            RemoveFromIndex(span);
        span.Fibres = fibres;
    }

    private void AddToIndex(LoadedSpan span)
    {
        foreach (int edge in span.Run.Edges)
            AddTo(ref spansOverEdge[edge], span);
        AddTo(ref spansAtNode[span.Run.From], span);
        AddTo(ref spansAtNode[span.Run.To], span);
    }

    private static void AddTo(ref List<LoadedSpan>? list, LoadedSpan span)
    {
        list ??= [];
        list.Add(span);
    }

    private void RemoveFromIndex(LoadedSpan span)
    {
        foreach (int edge in span.Run.Edges)
            spansOverEdge[edge]!.Remove(span);
        spansAtNode[span.Run.From]!.Remove(span);
        spansAtNode[span.Run.To]!.Remove(span);
    }

    /// <summary>The kind of equipment that a path passes before one of its legs, or after the last.</summary>
    private int EquipmentAt(int slot, int stop)
    {
        var path = paths[slot];
        bool isLast = stop == path.Length;
        if (path.Length == 0 || (isLast && !IsComplete(slot)))
            return NoEquipment;

        int from = stop == 0 ? 0 : path[stop - 1].Technology;
        int to = isLast ? 0 : path[stop].Technology;
        return Catalogue.NeedsEquipment(from, to, isEnd: stop == 0 || isLast) ? catalogue.Kind(from, to) : NoEquipment;
    }

    private void SetPath(int slot, Leg[] path)
    {
        var old = paths[slot];
        int legsInCommon = 0;
        while (legsInCommon < Math.Min(path.Length, old.Length) && path[legsInCommon] == old[legsInCommon])
            legsInCommon++;
        CountPath(slot, legsInCommon, sign: -1);
        paths[slot] = path;
        CountPath(slot, legsInCommon, sign: +1);
    }

    /// <summary>Counts a path in or, with a sign of -1, out, from one of its stops on.</summary>
    private void CountPath(int slot, int firstStop, int sign)
    {
        var path = paths[slot];
        Work += WorkPerStop * (1 + path.Length - firstStop);
        for (int stop = firstStop; stop <= path.Length; stop++)
        {
            bool isLast = stop == path.Length;
            int kind = EquipmentAt(slot, stop);
            if (kind != NoEquipment)
                Nodes.UseEquipment(isLast ? path[^1].Run.To : path[stop].Run.From, kind, sign);
            if (!isLast)
                CountLeg(slot, path[stop], sign);
        }
    }

    private void CountLeg(int slot, Leg leg, int sign)
    {
        ref var span = ref CollectionsMarshal.GetValueRefOrAddDefault(spans, leg.SpanKey, out _);
        span ??= new LoadedSpan(leg, catalogue.Technologies);
        span.Loads[leg.Technology] += sign * CircuitOf(slot).Load;
        if (sign > 0)
            span.Users.Add(slot);
        else
            span.Users.Remove(slot);

        if (!span.IsStale)
            staleSpans.Add(span);
        span.IsStale = true;
    }

    private readonly record struct ReplacedPath(int Slot, Leg[] Path);
}
