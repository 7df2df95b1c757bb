using System.Runtime.InteropServices;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The most promising states at one point of the tree. A beam remembers how good the states that it dropped could be,
/// and that is what turns a search among few states into a proof.
/// </summary>
internal sealed class Beam(CoverState[] states, long droppedBound)
{
    /// <summary>Above every real cost, and small enough that a few can be added up.</summary>
    public const long Infinity = long.MaxValue / 4;

    private const int PairsPerState = 6;

    /// <summary>Where no cable comes in: one state, with no covers and no cost.</summary>
    public static Beam NoCables { get; } = new([default], Infinity);

    /// <summary>The lowest estimate comes first.</summary>
    public CoverState[] States => states;

    /// <summary>Every state that was left out has an estimate of at least this.</summary>
    public long DroppedBound => droppedBound;

    public bool IsEmpty => states.Length == 0;

    public CoverState Best => states[0];

    /// <summary>No state, kept or dropped, has a lower estimate.</summary>
    public long LowerBound => Math.Min(Best.Estimate, droppedBound);

    /// <summary>Keeps the best candidates. The bound given is that of the states that were dropped before.</summary>
    public static Beam Prune(IEnumerable<CoverState> candidates, long droppedBound, BeamLimits limits)
    {
        CoverState[] sorted = [.. candidates];
        Array.Sort(sorted, CompareEstimates);
        int mostKept = Math.Min(limits.Width, sorted.Length);
        int kept = 0;
        while (kept < mostKept && sorted[kept].Estimate <= sorted[0].Estimate + limits.Threshold)
            kept++;
        if (kept == sorted.Length)
            return new Beam(sorted, droppedBound);
        return new Beam(sorted[..kept], Math.Min(droppedBound, sorted[kept].Estimate));
    }

    /// <summary>Records a state, unless its covering is already known at the same or a lower cost.</summary>
    public static void KeepCheaper(Dictionary<Covering, CoverState> cheapest, in CoverState state)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(cheapest, state.Covers, out bool exists);
        if (!exists || state.Cost < known.Cost)
            known = state;
    }

    /// <summary>The states when one more cable comes into the vault.</summary>
    public Beam Merge(Beam other, CoveringCode code, BeamLimits limits)
    {
        if (this == NoCables)
            return other;

        long bound = BoundSumsWithDropped(other);
        long cutoff = Best.Estimate + other.Best.Estimate + limits.Threshold;
        long mostPairs = (long)PairsPerState * limits.Width;
        Dictionary<Covering, CoverState> sums = [];
        for (int i = 0; i < states.Length; i++)
        {
            for (int j = 0; j < other.States.Length; j++)
            {
                var sum = states[i] + other.States[j];

                // Both beams are sorted, so this many pairs are at least as promising, and no later one is better.
                long rank = (i + 1L) * (j + 1);
                if (sum.Estimate > cutoff || rank > mostPairs)
                {
                    bound = Math.Min(bound, sum.Estimate);
                    break;
                }
                if (code.IsValid(sum.Covers))
                    KeepCheaper(sums, sum);
                else
                    bound = Math.Min(bound, sum.Estimate);
            }
        }
        return Prune(sums.Values, bound, limits);
    }

    /// <summary>The least estimate of a sum in which either part was dropped.</summary>
    private long BoundSumsWithDropped(Beam other)
    {
        long droppedHere = droppedBound + other.LowerBound;
        long droppedThere = other.DroppedBound + LowerBound;
        return Math.Min(Infinity, Math.Min(droppedHere, droppedThere));
    }

    private static int CompareEstimates(CoverState left, CoverState right)
    {
        if (left.Estimate != right.Estimate)
            return left.Estimate.CompareTo(right.Estimate);
        return left.Covers.Bits.CompareTo(right.Covers.Bits);
    }
}
