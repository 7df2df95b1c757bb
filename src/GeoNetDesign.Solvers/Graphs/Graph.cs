namespace GeoNetDesign.Solvers.Graphs;

internal readonly record struct Edge(int From, int To, long Length, long Cost)
{
    public int Other(int node) => node == From ? To : From;
}

/// <summary>One direction of an edge, as seen from the node that it leaves.</summary>
internal readonly record struct Arc(int To, int Edge, long Length);

/// <summary>An immutable undirected graph in flat arrays. Parallel edges, loops and free edges are allowed.</summary>
internal sealed class Graph
{
    /// <summary>The most that all lengths, or all costs, may add up to, so that sums along walks cannot overflow.</summary>
    public const long LargestTotal = long.MaxValue / 16;

    private readonly Edge[] edges;
    private readonly int[] firstArc;
    private readonly Arc[] arcs;

    public Graph(int nodeCount, IEnumerable<Edge> edges)
    {
        this.edges = [.. edges];
        firstArc = new int[nodeCount + 1];
        Int128 length = 0,
            cost = 0;
        foreach (var edge in this.edges)
        {
            if ((uint)edge.From >= nodeCount || (uint)edge.To >= nodeCount || edge.Length < 0 || edge.Cost < 0)
                throw new ArgumentException($"{edge} is negative or lies outside the graph.", nameof(edges));
            firstArc[edge.From + 1]++;
            firstArc[edge.To + 1]++;
            length += edge.Length;
            cost += edge.Cost;
        }
        if (length > LargestTotal || cost > LargestTotal)
            throw new OverflowException("The edges' lengths or costs add up to more than can be counted.");

        for (int node = 0; node < nodeCount; node++)
            firstArc[node + 1] += firstArc[node];
        arcs = new Arc[2 * this.edges.Length];
        int[] next = [.. firstArc];
        for (int e = 0; e < this.edges.Length; e++)
        {
            var edge = this.edges[e];
            arcs[next[edge.From]++] = new Arc(edge.To, e, edge.Length);
            arcs[next[edge.To]++] = new Arc(edge.From, e, edge.Length);
        }
    }

    public int NodeCount => firstArc.Length - 1;

    public ReadOnlySpan<Edge> Edges => edges;

    public ReadOnlySpan<Arc> ArcsOf(int node) => arcs.AsSpan(firstArc[node], firstArc[node + 1] - firstArc[node]);

    /// <summary>A copy of the edges' costs, for a search to change.</summary>
    public long[] CopyCosts() => Array.ConvertAll(edges, edge => edge.Cost);
}
