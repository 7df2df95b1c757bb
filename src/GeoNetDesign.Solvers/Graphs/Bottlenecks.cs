namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// Kruskal's algorithm with a record of its merges. Once the edges have been joined in ascending order of cost, it
/// finds in logarithmic time the most expensive one on the spanning tree's path between any two nodes.
/// </summary>
internal sealed class Bottlenecks
{
    private const int Never = int.MaxValue;
    private const int NoEdge = -1;

    private readonly int[] parent;
    private readonly int[] size;

    // The number of the tree edge that gave each node its parent.
    private readonly int[] joinedAt;
    private readonly List<long> costs = [];

    public Bottlenecks(int count)
    {
        parent = [.. Enumerable.Range(0, count)];
        size = new int[count];
        joinedAt = new int[count];
        Array.Fill(size, 1);
        Array.Fill(joinedAt, Never);
    }

    public void Join(int a, int b, long cost)
    {
        int larger = FindRoot(a);
        int smaller = FindRoot(b);
        if (larger == smaller)
            return;
        if (size[larger] < size[smaller])
            (larger, smaller) = (smaller, larger);
        parent[smaller] = larger;
        size[larger] += size[smaller];
        joinedAt[smaller] = costs.Count;
        costs.Add(cost);
    }

    /// <summary>Between nodes that are not connected, the cost is <see cref="Graph.LargestTotal"/>.</summary>
    public Bottleneck Between(int a, int b)
    {
        int latest = NoEdge;
        while (a != b)
        {
            // Climb from the node that got its parent earlier.
            if (joinedAt[a] > joinedAt[b])
                (a, b) = (b, a);
            latest = joinedAt[a];
            if (latest == Never)
                return new Bottleneck(Graph.LargestTotal, NoEdge);
            a = parent[a];
        }
        return new Bottleneck(latest == NoEdge ? 0 : costs[latest], latest);
    }

    // Paths are not compressed, because they are the record of the merges.
    private int FindRoot(int node)
    {
        while (parent[node] != node)
            node = parent[node];
        return node;
    }
}
