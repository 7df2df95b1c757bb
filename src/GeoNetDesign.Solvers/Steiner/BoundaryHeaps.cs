namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Skew heaps of boundary edges, which merge in logarithmic time. A heap is known by the number of its cheapest entry,
/// so each change returns the heap's new number.
/// </summary>
internal sealed class BoundaryHeaps(int capacity)
{
    public const int Empty = -1;

    private readonly BoundaryEdge[] entries = new BoundaryEdge[capacity];
    private readonly int[] left = new int[capacity];
    private readonly int[] right = new int[capacity];
    private int count;

    public ref readonly BoundaryEdge Top(int heap) => ref entries[heap];

    public void Clear() => count = 0;

    public int Add(int heap, BoundaryEdge edge)
    {
        int entry = count;
        count++;
        entries[entry] = edge;
        left[entry] = Empty;
        right[entry] = Empty;
        return Merge(heap, entry);
    }

    public int RemoveTop(int heap) => Merge(left[heap], right[heap]);

    public int Merge(int heap, int other)
    {
        if (heap == Empty)
            return other;
        if (other == Empty)
            return heap;
        if (entries[other].Cost < entries[heap].Cost)
            (heap, other) = (other, heap);

        // The two right spines are merged, and each entry on the way swaps its children.
        int entry = heap;
        while (right[entry] != Empty)
        {
            int next = right[entry];
            if (entries[other].Cost < entries[next].Cost)
                (next, other) = (other, next);
            right[entry] = left[entry];
            left[entry] = next;
            entry = next;
        }
        right[entry] = left[entry];
        left[entry] = other;
        return heap;
    }
}
