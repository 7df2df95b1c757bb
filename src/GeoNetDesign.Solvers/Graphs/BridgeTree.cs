namespace GeoNetDesign.Solvers.Graphs;

/// <summary>The open edges of a graph as pieces that no single cut can part, which hang on each other by bridges.</summary>
internal sealed class BridgeTree
{
    private readonly int[] pieceOf;
    private readonly List<(int Above, int Bridge, int Depth)> pieces = [];

    public BridgeTree(Graph graph, Func<int, bool> isOpen)
    {
        int count = graph.NodeCount;
        int[] found = new int[count],
            low = new int[count],
            nextArc = new int[count],
            cameBy = new int[count];
        List<int> order = [];
        for (int root = 0; root < count; root++)
        {
            for (int node = found[root] == 0 ? Visit(root, -1) : -1; node >= 0; )
            {
                if (nextArc[node] == graph.ArcsOf(node).Length)
                {
                    (int left, node) = (node, cameBy[node] < 0 ? -1 : graph.Edges[cameBy[node]].Other(node));
                    if (node >= 0)
                        low[node] = Math.Min(low[node], low[left]);
                }
                else if (graph.ArcsOf(node)[nextArc[node]++] is var arc && arc.Edge != cameBy[node] && isOpen(arc.Edge))
                {
                    if (found[arc.To] == 0)
                        node = Visit(arc.To, arc.Edge);
                    else
                        low[node] = Math.Min(low[node], found[arc.To]);
                }
            }
        }

        pieceOf = new int[count];
        foreach (int node in order)
        {
            int above = cameBy[node] < 0 ? -1 : pieceOf[graph.Edges[cameBy[node]].Other(node)];
            pieceOf[node] = low[node] < found[node] ? above : pieces.Count;
            if (low[node] == found[node])
                pieces.Add((above, cameBy[node], above < 0 ? 0 : pieces[above].Depth + 1));
        }

        int Visit(int node, int edge)
        {
            order.Add(node);
            (found[node], low[node], cameBy[node]) = (order.Count, order.Count, edge);
            return node;
        }
    }

    public int PieceCount => pieces.Count;

    public int PieceOf(int node) => pieceOf[node];

    /// <summary>Lists the pieces on the way between two nodes, both ends included. False if no way joins them.</summary>
    public bool Walk(int from, int to, List<int> passed)
    {
        passed.Clear();
        var (a, b) = (pieceOf[from], pieceOf[to]);
        while (a != b)
        {
            (a, b) = pieces[a].Depth >= pieces[b].Depth ? (a, b) : (b, a);
            passed.Add(a);
            if ((a = pieces[a].Above) < 0)
                return false;
        }
        passed.Add(a);
        return true;
    }

    /// <summary>The edges that every way between two joined nodes must take.</summary>
    public HashSet<int> Between(int from, int to)
    {
        List<int> passed = [];
        return Walk(from, to, passed) ? [.. passed.SkipLast(1).Select(piece => pieces[piece].Bridge)] : [];
    }
}
