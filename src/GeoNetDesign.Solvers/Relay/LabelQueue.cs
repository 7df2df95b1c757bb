using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A radix heap of labels, for costs that never fall below the last one taken. Labels come out in batches of equal
/// cost, which a binary heap would spend most of a search on keeping in order.
/// </summary>
internal sealed class LabelQueue
{
    public const int FirstCapacity = 16;

    private const int CostBits = 64;

    // A label's bucket is the highest bit, counted from 1, in which its cost differs from the last cost taken.
    // So bucket 0 holds the labels of just that cost.
    private readonly RelayLabel[][] buckets = new RelayLabel[CostBits][];
    private readonly int[] counts = new int[CostBits];

    // A bit is set for each bucket that is not empty.
    private ulong filledBuckets;
    private long lastCost;

    public LabelQueue()
    {
        for (int i = 0; i < buckets.Length; i++)
            buckets[i] = new RelayLabel[FirstCapacity];
    }

    public void Clear()
    {
        Array.Clear(counts);
        filledBuckets = 0;
        lastCost = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in RelayLabel label)
    {
        int bucket = CostBits - BitOperations.LeadingZeroCount((ulong)(label.Cost ^ lastCost));
        int count = counts[bucket];
        counts[bucket] = count + 1;
        if (count == buckets[bucket].Length)
            Array.Resize(ref buckets[bucket], 2 * count);
        buckets[bucket][count] = label;
        filledBuckets |= 1UL << bucket;
    }

    /// <summary>
    /// Takes all the cheapest labels, by exchanging their bucket for the caller's spent buffer. Returns how many there
    /// are, which is 0 once the queue is empty.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int TakeCheapest(ref RelayLabel[] batch)
    {
        if (filledBuckets == 0)
            return 0;
        int lowest = BitOperations.TrailingZeroCount(filledBuckets);
        if (lowest > 0)
            Redistribute(lowest);
        int count = counts[0];
        (batch, buckets[0]) = (buckets[0], batch);
        MarkEmpty(0);
        return count;
    }

    /// <summary>Moves a bucket's labels into lower buckets, and the cheapest of them into bucket 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Redistribute(int bucket)
    {
        var labels = buckets[bucket].AsSpan(0, counts[bucket]);
        MarkEmpty(bucket);
        lastCost = long.MaxValue;
        foreach (ref readonly var label in labels)
            lastCost = Math.Min(lastCost, label.Cost);
        foreach (ref readonly var label in labels)
            Add(label);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkEmpty(int bucket)
    {
        counts[bucket] = 0;
        filledBuckets &= ~(1UL << bucket);
    }
}
