using System.Runtime.InteropServices;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// Collects the bundles for one <see cref="BundleBeam"/> after another. It keeps the cheapest way to each bundle, and
/// remembers the cost of the cheapest that it drops.
/// </summary>
/// <param name="capacity">The most bundles that a beam may be asked to keep.</param>
/// <param name="gap">A bundle that costs more than this above the cheapest cannot lead to a better plan.</param>
internal sealed class BeamBuilder(int capacity, long gap)
{
    // Bundles pile up to this many times the capacity before they are pruned, because pruning sorts them.
    private const int Overfill = 3;

    // Storing a bundle takes about as long as so many offers that are refused.
    private const int StepsToStore = 8;

    private readonly Dictionary<UInt128, Bundle> bundles = [];
    private long cheapestDropped;

    /// <summary>A bundle that costs more than this is refused.</summary>
    public long Cutoff { get; private set; }

    /// <summary>The work for all beams so far.</summary>
    public long Steps { get; private set; }

    /// <param name="droppedBefore">The least that a bundle costs here if it comes from one that was dropped.</param>
    public void Begin(long droppedBefore)
    {
        bundles.Clear();
        Cutoff = BundleBeam.Infinity;
        cheapestDropped = Math.Min(BundleBeam.Infinity, droppedBefore);
    }

    /// <summary>Notes that bundles from this cost up are left out.</summary>
    public void Drop(long cost) => cheapestDropped = Math.Min(cheapestDropped, cost);

    /// <summary>The bundle, for the caller to note how it came about; null unless this is its cheapest way.</summary>
    public Bundle? Offer(UInt128 hash, long cost)
    {
        Steps++;
        if (cost > Cutoff)
        {
            Drop(cost);
            return null;
        }
        Cutoff = Math.Min(Cutoff, cost + gap);
        if (bundles.Count >= Overfill * capacity)
            Prune(capacity);

        ref var bundle = ref CollectionsMarshal.GetValueRefOrAddDefault(bundles, hash, out _);
        if (bundle is not null && bundle.Cost <= cost)
            return null;
        Steps += StepsToStore;
        bundle ??= new Bundle { Hash = hash };
        bundle.Cost = cost;
        return bundle;
    }

    /// <param name="count">The most bundles to keep.</param>
    /// <param name="cablesOf">Lists a bundle's cables, from how it came about.</param>
    public BundleBeam Finish(int count, Func<Bundle, int[]> cablesOf)
    {
        var kept = Prune(count);
        foreach (var bundle in kept)
        {
            bundle.Cables = cablesOf(bundle);
            Array.Sort(bundle.Cables);
        }
        return new BundleBeam(kept, cheapestDropped);
    }

    /// <summary>Keeps at most so many of the cheapest bundles, and returns them in order.</summary>
    private Bundle[] Prune(int count)
    {
        Bundle[] all = [.. bundles.Values];
        long[] costs = Array.ConvertAll(all, bundle => bundle.Cost);
        Array.Sort(costs, all);

        int kept = Math.Min(count, all.Length);
        while (costs[kept - 1] > costs[0] + gap)
            kept--;
        if (kept < all.Length)
        {
            Drop(costs[kept]);
            Cutoff = Math.Min(Cutoff, costs[kept]);
        }
        for (int i = kept; i < all.Length; i++)
            bundles.Remove(all[i].Hash);
        return all[..kept];
    }
}
