using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// From the coverings that may arrive at a vault to those that may leave it: a best-first search over welds, one new cover at a
/// time, each result topped up with the covers that its new fibres need. Reusable, and not thread-safe.
/// </summary>
internal sealed class VaultSearch(int[] sizes, CoveringCode code)
{
    private const int StepsForEachState = 150;
    private const int StepsToFindAny = 3_000_000;

    private readonly List<(State State, bool IsWelded)> nodes = [];
    private readonly Dictionary<Covering, long> cheapestWelded = [];
    private readonly Dictionary<Covering, State> leaving = [];
    private readonly NodeQueue queue = new();
    private readonly List<Weld> welds = [];
    private readonly int[] counts = new int[sizes.Length];
    private readonly long[] fullCosts = new long[sizes.Length];
    private readonly double[] bestRates = new double[sizes.Length];
    private CableTerms terms = null!;
    private long depth,
        cutoff,
        horizon,
        lastStep,
        lastChance;

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    private bool IsTired => Steps > (leaving.Count > 0 ? lastStep : lastChance);

    /// <summary>The front has no states if none was found within the terms.</summary>
    public Front Leaving(Front arriving, CableTerms terms, long depth, int width)
    {
        Begin(terms, depth, width);
        horizon = Math.Min(Front.Endless, arriving.Horizon + terms.Toll(0));
        foreach (var state in arriving.States)
            Reach(state, isWelded: false);
        while (queue.TryTake(out int node, out long least))
        {
            if (least > cutoff || IsTired)
            {
                horizon = Math.Min(horizon, least);
                break;
            }
            if (!nodes[node].IsWelded || cheapestWelded[nodes[node].State.Covers] == nodes[node].State.Cost)
                Expand(nodes[node].State, nodes[node].IsWelded);
        }
        return Front.Of(Undominated(), horizon, depth, width);
    }

    private void Begin(CableTerms terms, long depth, int width)
    {
        (this.terms, this.depth, cutoff, lastStep) = (
            terms,
            depth,
            Front.Endless,
            Steps + (long)StepsForEachState * width
        );
        lastChance = lastStep + StepsToFindAny;
        nodes.Clear();
        cheapestWelded.Clear();
        leaving.Clear();
        queue.Clear();
        for (int size = 0; size < sizes.Length; size++)
        {
            fullCosts[size] = terms.CoverCosts[size] + terms.Onward[size];
            bestRates[size] = Math.Min(
                size > 0 ? bestRates[size - 1] : double.MaxValue,
                (double)fullCosts[size] / sizes[size] * (1 - 1e-12)
            );
        }
    }

    private void Reach(State state, bool isWelded)
    {
        Steps++;
        if (state.Capacity > terms.MostCapacity || state.Capacity > (long)terms.MostCovers * sizes[^1])
            return;
        long least = state.Key + terms.Toll(state.Capacity);
        if (least > cutoff || !code.IsValid(state.Covers))
        {
            horizon = Math.Min(horizon, least);
            return;
        }
        if (isWelded)
        {
            ref long known = ref CollectionsMarshal.GetValueRefOrAddDefault(
                cheapestWelded,
                state.Covers,
                out bool exists
            );
            if (exists && known <= state.Cost)
                return;
            known = state.Cost;
        }
        queue.Add(nodes.Count, least);
        nodes.Add((state, isWelded));
    }

    private void Expand(State state, bool isWelded)
    {
        code.Unpack(state.Covers, counts);
        var (laid, covers) = (state with { Key = state.Cost }, 0);
        for (int size = 0; size < sizes.Length; size++)
            (laid, covers) = (
                laid with
                {
                    Cost = laid.Cost + counts[size] * terms.CoverCosts[size],
                    Key = laid.Key + counts[size] * fullCosts[size],
                },
                covers + counts[size]
            );
        TopUp(laid, covers, sizes.Length - 1);

        foreach (var weld in WeldsOfCounts())
        {
            long cost = weld.Fibres * terms.WeldPerFibre + (isWelded ? 0 : terms.WeldFixed);
            Reach(
                new(
                    state.Covers + weld.Change,
                    state.Capacity + weld.Gain,
                    state.Cost + cost,
                    state.Key + cost + weld.PriceChange
                ),
                isWelded: true
            );
        }
    }

    /// <summary>Adds covers of this size and smaller. None is added that is not needed yet, since the next vault can add it for less.</summary>
    private void TopUp(State state, int covers, int size)
    {
        Steps++;
        int lacking = terms.Fibres - state.Capacity;
        if (
            state.Capacity > terms.MostCapacity
            || covers > terms.MostCovers
            || (lacking > 0 && (size < 0 || lacking > (long)(terms.MostCovers - covers) * sizes[size]))
        )
            return;
        long least = state.Key + (lacking > 0 ? (long)(lacking * bestRates[size]) : 0);
        if (least > cutoff || !code.IsValid(state.Covers) || (lacking > 0 && IsTired))
        {
            horizon = Math.Min(horizon, least);
        }
        else if (lacking <= 0)
        {
            ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(leaving, state.Covers, out bool exists);
            if (!exists || state.Cost < known.Cost)
                known = state;
            cutoff = Math.Min(cutoff, state.Key + depth);
        }
        else
        {
            // Where a smaller size is the better buy, the good coverings have few of this one.
            int enough = (lacking - 1) / sizes[size] + 1,
                most = Math.Min(enough, code.MostOf(size));
            bool fewFirst = size > 0 && bestRates[size] == bestRates[size - 1];
            if (most < enough)
                horizon = Math.Min(horizon, least);
            for (int i = size == 0 ? most : 0; i <= most; i++)
            {
                int count = fewFirst || size == 0 ? i : most - i;
                TopUp(
                    new(
                        state.Covers + code.Of(size, count),
                        state.Capacity + count * sizes[size],
                        state.Cost + count * terms.CoverCosts[size],
                        state.Key + count * fullCosts[size]
                    ),
                    covers + count,
                    size - 1
                );
            }
        }
    }

    private IEnumerable<State> Undominated()
    {
        HashSet<Covering> dominated = [];
        foreach (var state in leaving.Values)
        {
            if (leaving.Count == 1 || state.Key > cutoff || terms.Dominance == Front.Endless)
                continue;
            code.Unpack(state.Covers, counts);
            foreach (var weld in WeldsOfCounts())
            {
                if (
                    leaving.TryGetValue(state.Covers + weld.Change, out var welded)
                    && welded.Cost > state.Cost + weld.Fibres * terms.WeldPerFibre + terms.Dominance
                )
                    dominated.Add(welded.Covers);
            }
        }
        return leaving.Values.Where(state => !dominated.Contains(state.Covers));
    }

    /// <summary>Every way to weld some of the covers in <see cref="counts"/> into one new one.</summary>
    private Span<Weld> WeldsOfCounts()
    {
        welds.Clear();
        for (int target = 1; target < sizes.Length; target++)
            Gather(new Weld(code.Of(target, 1), 0, sizes[target], terms.Arriving[target]), 0, target);
        return CollectionsMarshal.AsSpan(welds);
    }

    private void Gather(Weld weld, int smallest, int target)
    {
        for (int size = smallest; size < target && sizes[size] <= weld.Gain; size++)
        {
            if (counts[size] == 0)
                continue;
            counts[size]--;
            welds.Add(
                new Weld(
                    weld.Change - code.Of(size, 1),
                    weld.Fibres + sizes[size],
                    weld.Gain - sizes[size],
                    weld.PriceChange - terms.Arriving[size]
                )
            );
            Gather(welds[^1], size, target);
            counts[size]++;
        }
    }

    /// <param name="Change">The new cover less those that go into it.</param>
    /// <param name="Fibres">What is welded.</param>
    /// <param name="Gain">The room left in the new cover.</param>
    /// <param name="PriceChange">The change at the arriving prices.</param>
    private readonly record struct Weld(Covering Change, int Fibres, int Gain, long PriceChange);
}
