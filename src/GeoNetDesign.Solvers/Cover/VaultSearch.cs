using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Finds the coverings that may leave a vault from those that may arrive. It is a best-first search over splices, one
/// new cover at a time, and each result is topped up with the covers that the new fibres need. Reusable, and not
/// thread-safe.
/// </summary>
internal sealed class VaultSearch(int[] sizes, CoveringCode code)
{
    private const int StepsPerState = 150;
    private const int ExtraStepsToFindAny = 3_000_000;

    // Keeps a rate a lower bound in spite of rounding.
    private const double RoundingAllowance = 1 - 1e-12;

    private readonly SpliceLister splices = new(sizes, code);
    private readonly List<SearchNode> nodes = [];
    private readonly NodeQueue queue = new();
    private readonly Dictionary<Covering, long> cheapestSpliced = [];
    private readonly Dictionary<Covering, CoverState> leaving = [];
    private readonly int[] counts = new int[sizes.Length];

    // What a cover of each size costs along this cable, plus the least that it costs beyond.
    private readonly long[] fullPrices = new long[sizes.Length];

    // The lowest full price for a fibre, among the covers up to each size.
    private readonly double[] bestRates = new double[sizes.Length];

    private CableTerms terms = null!;
    private long threshold;

    // States with an estimate above the cutoff are dropped. It falls as better coverings are found.
    private long cutoff;
    private long droppedBound;
    private long stepLimit;

    /// <summary>The work done so far, at all vaults.</summary>
    public long Steps { get; private set; }

    private bool IsOutOfSteps => Steps > (leaving.Count > 0 ? stepLimit : stepLimit + ExtraStepsToFindAny);

    /// <summary>The beam is empty if no covering was found within the terms.</summary>
    public Beam FindLeaving(Beam arriving, CableTerms terms, BeamLimits limits)
    {
        Reset(terms, limits);
        Drop(arriving.DroppedBound + terms.LeastToll);
        foreach (var state in arriving.States)
            Enqueue(state, isSpliced: false);

        while (queue.TryTake(out int index, out long estimate))
        {
            if (estimate > cutoff || IsOutOfSteps)
            {
                Drop(estimate);
                break;
            }
            var node = nodes[index];
            bool isSuperseded = node.IsSpliced && cheapestSpliced[node.State.Covers] != node.State.Cost;
            if (!isSuperseded)
                Expand(node.State, node.IsSpliced);
        }

        var dominated = FindDominated();
        var undominated = leaving.Values.Where(state => !dominated.Contains(state.Covers));
        return Beam.Prune(undominated, droppedBound, limits);
    }

    private void Reset(CableTerms terms, BeamLimits limits)
    {
        this.terms = terms;
        threshold = limits.Threshold;
        cutoff = Beam.Infinity;
        droppedBound = Beam.Infinity;
        stepLimit = Steps + (long)StepsPerState * limits.Width;
        nodes.Clear();
        queue.Clear();
        cheapestSpliced.Clear();
        leaving.Clear();

        double bestRate = double.MaxValue;
        for (int size = 0; size < sizes.Length; size++)
        {
            fullPrices[size] = terms.CoverCosts[size] + terms.PricesFromEnd[size];
            bestRate = Math.Min(bestRate, (double)fullPrices[size] / sizes[size] * RoundingAllowance);
            bestRates[size] = bestRate;
        }
    }

    /// <summary>Notes that states with at least this estimate are left out.</summary>
    private void Drop(long estimate) => droppedBound = Math.Min(droppedBound, estimate);

    private void Enqueue(CoverState state, bool isSpliced)
    {
        Steps++;
        if (state.Capacity > terms.MostCapacity || state.Capacity > (long)terms.MostCovers * sizes[^1])
            return;
        long estimate = state.Estimate + terms.Toll(state.Capacity);
        if (estimate > cutoff || !code.IsValid(state.Covers))
        {
            Drop(estimate);
            return;
        }
        if (isSpliced)
        {
            ref long known = ref CollectionsMarshal.GetValueRefOrAddDefault(
                cheapestSpliced,
                state.Covers,
                out bool exists
            );
            if (exists && known <= state.Cost)
                return;
            known = state.Cost;
        }
        queue.Add(nodes.Count, estimate);
        nodes.Add(new SearchNode(state, isSpliced));
    }

    /// <summary>The covers either leave as they are, or get one more splice.</summary>
    private void Expand(CoverState state, bool isSpliced)
    {
        code.Decode(state.Covers, counts);
        LayAlongCable(state);

        long fixedCost = isSpliced ? 0 : terms.SpliceFixed;
        foreach (var splice in splices.List(counts, terms.PricesFromStart))
        {
            long cost = splice.Fibres * terms.SplicePerFibre + fixedCost;
            var spliced = new CoverState(
                state.Covers + splice.Change,
                state.Capacity + splice.Room,
                state.Cost + cost,
                state.Estimate + cost + splice.PriceChange
            );
            Enqueue(spliced, isSpliced: true);
        }
    }

    /// <summary>Charges a state, whose covers are in <see cref="counts"/>, for this cable and tops it up.</summary>
    private void LayAlongCable(CoverState state)
    {
        long cost = state.Cost;
        long estimate = state.Cost;
        int coverCount = 0;
        for (int size = 0; size < sizes.Length; size++)
        {
            cost += counts[size] * terms.CoverCosts[size];
            estimate += counts[size] * fullPrices[size];
            coverCount += counts[size];
        }
        var laid = new CoverState(state.Covers, state.Capacity, cost, estimate);
        TopUp(laid, coverCount, sizes.Length - 1);
    }

    /// <summary>
    /// Adds covers of this size and smaller until the fibres fit. None is added that is not needed yet, since the next
    /// vault can add it for less.
    /// </summary>
    private void TopUp(CoverState state, int coverCount, int size)
    {
        Steps++;
        if (state.Capacity > terms.MostCapacity || coverCount > terms.MostCovers)
            return;
        int lacking = terms.Fibres - state.Capacity;
        if (lacking <= 0)
        {
            Accept(state);
            return;
        }

        bool canFit = size >= 0 && lacking <= (long)(terms.MostCovers - coverCount) * sizes[size];
        if (!canFit)
            return;
        long estimate = state.Estimate + (long)(lacking * bestRates[size]);
        if (estimate > cutoff || !code.IsValid(state.Covers) || IsOutOfSteps)
        {
            Drop(estimate);
            return;
        }

        int enough = (lacking - 1) / sizes[size] + 1;
        int most = Math.Min(enough, code.MaxCount(size));
        if (most < enough)
            Drop(estimate);
        TopUpWithEachCount(state, coverCount, size, most);
    }

    private void TopUpWithEachCount(CoverState state, int coverCount, int size, int most)
    {
        // The smallest size has to take all that is left.
        if (size == 0)
        {
            TopUp(state + NewCovers(size, most), coverCount + most, size - 1);
            return;
        }

        // Where a smaller size is the better buy, the good coverings have few of this one.
        bool fewestFirst = bestRates[size] == bestRates[size - 1];
        for (int i = 0; i <= most; i++)
        {
            int count = fewestFirst ? i : most - i;
            TopUp(state + NewCovers(size, count), coverCount + count, size - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CoverState NewCovers(int size, int count) =>
        new(code.Encode(size, count), count * sizes[size], count * terms.CoverCosts[size], count * fullPrices[size]);

    /// <summary>Takes a state that holds all the cable's fibres.</summary>
    private void Accept(in CoverState state)
    {
        if (state.Estimate > cutoff || !code.IsValid(state.Covers))
        {
            Drop(state.Estimate);
            return;
        }
        Beam.KeepCheaper(leaving, state);
        cutoff = Math.Min(cutoff, state.Estimate + threshold);
    }

    /// <summary>The coverings that are had more cheaply by splicing another one at the next vault.</summary>
    private HashSet<Covering> FindDominated()
    {
        HashSet<Covering> dominated = [];
        if (leaving.Count == 1 || terms.DominanceMargin == Beam.Infinity)
            return dominated;
        foreach (var state in leaving.Values)
        {
            if (state.Estimate > cutoff)
                continue;
            code.Decode(state.Covers, counts);
            foreach (var splice in splices.List(counts, terms.PricesFromStart))
            {
                if (!leaving.TryGetValue(state.Covers + splice.Change, out var rival))
                    continue;
                long costIfSplicedLater = state.Cost + splice.Fibres * terms.SplicePerFibre;
                if (rival.Cost > costIfSplicedLater + terms.DominanceMargin)
                    dominated.Add(rival.Covers);
            }
        }
        return dominated;
    }

    /// <summary>A state at the vault. Once it is spliced, it has paid the fixed cost.</summary>
    private readonly record struct SearchNode(CoverState State, bool IsSpliced);
}
