namespace GeoNetDesign.Solvers.Steiner;

/// <summary>An edge between two Voronoi cells, with the cost of the way from base to base through it.</summary>
internal readonly record struct Bridge(long Cost, int From, int To, int Edge);

/// <summary>Skew heaps of bridges, which merge in logarithmic time. A heap is the number of its cheapest entry, or -1.</summary>
internal sealed class BoundaryHeaps(int capacity)
{
    private readonly Bridge[] bridges = new Bridge[capacity];
    private readonly int[] left = new int[capacity];
    private readonly int[] right = new int[capacity];
    private int count;

    public ref readonly Bridge this[int heap] => ref bridges[heap];

    public void Clear() => count = 0;

    public int Add(int heap, Bridge bridge)
    {
        (bridges[count], left[count], right[count]) = (bridge, -1, -1);
        return Merge(heap, count++);
    }

    public int WithoutTop(int heap) => Merge(left[heap], right[heap]);

    public int Merge(int a, int b)
    {
        if (a < 0 || b < 0)
            return Math.Max(a, b);
        if (bridges[b].Cost < bridges[a].Cost)
            (a, b) = (b, a);
        for (int at = a; ; )
        {
            int next = right[at];
            right[at] = left[at];
            if (next < 0)
            {
                left[at] = b;
                return a;
            }
            if (bridges[b].Cost < bridges[next].Cost)
                (next, b) = (b, next);
            at = left[at] = next;
        }
    }
}
