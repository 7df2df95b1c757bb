namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Counts the edges at each node, and knows the edge of a leaf without any list of edges.</summary>
internal readonly struct NodeDegrees(int nodeCount)
{
    private readonly int[] degrees = new int[nodeCount];

    // The exclusive or of a node's edge numbers, which is its last edge once only one is left.
    private readonly int[] edgeXors = new int[nodeCount];

    public int this[int node] => degrees[node];

    public int OnlyEdgeAt(int leaf) => edgeXors[leaf];

    public void Add(int edge, int from, int to) => Change(edge, from, to, +1);

    public void Remove(int edge, int from, int to) => Change(edge, from, to, -1);

    private void Change(int edge, int from, int to, int change)
    {
        degrees[from] += change;
        degrees[to] += change;
        edgeXors[from] ^= edge;
        edgeXors[to] ^= edge;
    }
}
