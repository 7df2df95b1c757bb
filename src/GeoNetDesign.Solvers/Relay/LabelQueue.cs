using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>A way to a node: what it cost, how far its light has run, and the settled label and edge that it came by.</summary>
internal readonly record struct Label(long Cost, long Run, int Node, int Parent, int Edge);

/// <summary>
/// A radix heap of labels, for costs that never fall below the last one taken. Labels come out in batches of equal cost,
/// which a binary heap would spend most of a search on keeping in order.
/// </summary>
internal sealed class LabelQueue
{
    private readonly Label[][] buckets = [.. Enumerable.Range(0, 64).Select(_ => new Label[16])];
    private readonly int[] counts = new int[64];
    private ulong filled;
    private long floor;

    public void Clear()
    {
        Array.Clear(counts);
        (filled, floor) = (0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Label label)
    {
        int bucket = 64 - BitOperations.LeadingZeroCount((ulong)(label.Cost ^ floor)),
            count = counts[bucket]++;
        if (count == buckets[bucket].Length)
            Array.Resize(ref buckets[bucket], 2 * count);
        buckets[bucket][count] = label;
        filled |= 1UL << bucket;
    }

    /// <summary>Takes all the cheapest labels, into a buffer that is exchanged for an empty one. Returns how many; 0 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int TakeCheapest(ref Label[] batch)
    {
        if (filled == 0)
            return 0;
        if (BitOperations.TrailingZeroCount(filled) is > 0 and int lowest)
        {
            var spread = buckets[lowest].AsSpan(0, counts[lowest]);
            (counts[lowest], filled, floor) = (0, filled & (filled - 1), long.MaxValue);
            foreach (ref readonly var label in spread)
                floor = Math.Min(floor, label.Cost);
            foreach (ref readonly var label in spread)
                Add(label);
        }
        int count = counts[0];
        (batch, buckets[0], counts[0], filled) = (buckets[0], batch, 0, filled & ~1UL);
        return count;
    }
}
