namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Union-find with path halving. A set's representative is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Find(int item)
    {
        while (parent[item] != item)
        {
            int grandparent = parent[parent[item]];
            parent[item] = grandparent;
            item = grandparent;
        }
        return item;
    }

    /// <summary>Merges two sets. Returns false if they were one already.</summary>
    public bool Join(int a, int b)
    {
        int first = Find(a);
        int second = Find(b);
        parent[Math.Max(first, second)] = Math.Min(first, second);
        return first != second;
    }
}
