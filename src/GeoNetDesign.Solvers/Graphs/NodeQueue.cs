using System.Runtime.CompilerServices;

namespace GeoNetDesign.Solvers.Graphs;

/// <summary>A binary heap of numbers by a 64-bit key. It sifts without branches, which is what searches on road graphs wait for.</summary>
internal sealed class NodeQueue
{
    private (long Key, int Item)[] heap = new (long, int)[64];

    public int Count { get; private set; }

    public long LeastKey => heap[1].Key;

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, long key)
    {
        if (++Count + 1 >= heap.Length)
            Array.Resize(ref heap, 2 * heap.Length);
        Lift(heap, Count, key, item);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTake(out int item, out long key)
    {
        var entries = heap;
        (key, item) = entries[1];
        if (Count == 0)
            return false;
        var last = entries[Count];
        int count = --Count,
            hole = 1;
        entries[count + 1].Key = long.MaxValue;

        // The hole goes right down, and the last entry rises from there; it seldom has far to go.
        for (int child = 2; child <= count; child = 2 * hole)
        {
            child += entries[child + 1].Key < entries[child].Key ? 1 : 0;
            entries[hole] = entries[child];
            hole = child;
        }
        Lift(entries, hole, last.Key, last.Item);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Lift((long Key, int Item)[] entries, int hole, long key, int item)
    {
        for (; hole > 1 && entries[hole >> 1].Key > key; hole >>= 1)
            entries[hole] = entries[hole >> 1];
        entries[hole] = (key, item);
    }
}
