using System.Runtime.CompilerServices;

namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// A binary heap of numbers by a 64-bit key. It sifts down without branching on the keys, because mispredicted
/// branches are what searches on road graphs wait for.
/// </summary>
internal sealed class NodeQueue
{
    private const int FirstCapacity = 64;

    // Position 0 is unused, so that the children of a position are at twice it and one more.
    private const int Top = 1;

    private Entry[] heap = new Entry[FirstCapacity];

    public int Count { get; private set; }

    public long LeastKey => heap[Top].Key;

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item, long key)
    {
        Count++;
        if (Count + 1 >= heap.Length)
            Array.Resize(ref heap, 2 * heap.Length);
        SiftUp(heap, Count, key, item);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryTake(out int item, out long key)
    {
        var entries = heap;
        key = entries[Top].Key;
        item = entries[Top].Item;
        if (Count == 0)
            return false;
        var last = entries[Count];
        int count = Count - 1;
        Count = count;

        // This sentinel lets the loop read a right child without checking that there is one.
        entries[count + 1].Key = long.MaxValue;

        // The hole goes all the way down, and the last entry rises from there. It seldom has far to go.
        int hole = Top;
        for (int child = 2 * Top; child <= count; child = 2 * hole)
        {
            child += entries[child + 1].Key < entries[child].Key ? 1 : 0;
            entries[hole] = entries[child];
            hole = child;
        }
        SiftUp(entries, hole, last.Key, last.Item);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SiftUp(Entry[] entries, int hole, long key, int item)
    {
        while (hole > Top && entries[hole >> 1].Key > key)
        {
            entries[hole] = entries[hole >> 1];
            hole >>= 1;
        }
        entries[hole] = new Entry(key, item);
    }

    private record struct Entry(long Key, int Item);
}
