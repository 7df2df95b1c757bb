namespace GeoNetDesign.Solvers.Graphs;

/// <summary>An immutable undirected graph in flat arrays. Parallel edges, loops and free edges are allowed.</summary>
internal sealed class Graph
{
    /// <summary>
    /// The most that all lengths, or all costs, may add up to, so that sums along walks cannot overflow.
    /// </summary>
    public const long LargestTotal = long.MaxValue / 16;

    private readonly Edge[] edges;

    // The arcs that leave a node run from its first arc up to the next node's first arc.
    private readonly int[] firstArc;
    private readonly Arc[] arcs;

    public Graph(int nodeCount, IEnumerable<Edge> edges)
    {
        this.edges = [.. edges];
        Validate(nodeCount, this.edges);
        firstArc = FindFirstArcs(nodeCount, this.edges);
        arcs = BuildArcs(this.edges, firstArc);
    }

    public int NodeCount => firstArc.Length - 1;

    public ReadOnlySpan<Edge> Edges => edges;

    public long TotalLength => edges.Sum(edge => edge.Length);

    public ReadOnlySpan<Arc> ArcsOf(int node) => arcs.AsSpan(firstArc[node], firstArc[node + 1] - firstArc[node]);

    /// <summary>A copy of the edges' costs, for a search to change.</summary>
    public long[] CopyCosts() => Array.ConvertAll(edges, edge => edge.Cost);

    private static void Validate(int nodeCount, Edge[] edges)
    {
        Int128 totalLength = 0;
        Int128 totalCost = 0;
        foreach (var edge in edges)
        {
            bool isOutside = (uint)edge.From >= nodeCount || (uint)edge.To >= nodeCount;
            if (isOutside || edge.Length < 0 || edge.Cost < 0)
                throw new ArgumentException($"{edge} is negative or lies outside the graph.", nameof(edges));
            totalLength += edge.Length;
            totalCost += edge.Cost;
        }
        if (totalLength > LargestTotal || totalCost > LargestTotal)
            throw new OverflowException("The edges' lengths or costs add up to more than can be counted.");
    }

    private static int[] FindFirstArcs(int nodeCount, Edge[] edges)
    {
        int[] firstArc = new int[nodeCount + 1];
        foreach (var edge in edges)
        {
            firstArc[edge.From + 1]++;
            firstArc[edge.To + 1]++;
        }
        for (int node = 0; node < nodeCount; node++)
            firstArc[node + 1] += firstArc[node];
        return firstArc;
    }

    private static Arc[] BuildArcs(Edge[] edges, int[] firstArc)
    {
        var arcs = new Arc[2 * edges.Length];
        int[] nextFree = [.. firstArc];
        for (int i = 0; i < edges.Length; i++)
        {
            var edge = edges[i];
            arcs[nextFree[edge.From]] = new Arc(edge.To, i, edge.Length);
            nextFree[edge.From]++;
            arcs[nextFree[edge.To]] = new Arc(edge.From, i, edge.Length);
            nextFree[edge.To]++;
        }
        return arcs;
    }
}
