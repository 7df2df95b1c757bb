namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// The open edges of a graph as pieces that no single cut can separate (2-edge-connected components), which hang on
/// each other by bridges.
/// </summary>
internal sealed class BridgeTree
{
    private const int None = -1;

    private readonly int[] pieceOf;
    private readonly List<Piece> pieces = [];

    public BridgeTree(Graph graph, Func<int, bool> isOpen)
    {
        var search = new LowPointSearch(graph, isOpen);
        for (int root = 0; root < graph.NodeCount; root++)
            search.Explore(root);

        pieceOf = new int[graph.NodeCount];
        foreach (int node in search.VisitOrder)
        {
            int parent = search.ParentOf(node);
            int parentPiece = parent == None ? None : pieceOf[parent];
            pieceOf[node] = search.StartsPiece(node) ? AddPiece(parentPiece, search.CameBy[node]) : parentPiece;
        }
    }

    public int PieceCount => pieces.Count;

    public int PieceOf(int node) => pieceOf[node];

    /// <summary>
    /// Lists the pieces on the path between two nodes, both ends included, and the one nearest to the root last.
    /// Returns false if no path joins them.
    /// </summary>
    public bool TryListPieces(int from, int to, List<int> passed)
    {
        passed.Clear();
        int deeper = pieceOf[from];
        int other = pieceOf[to];
        while (deeper != other)
        {
            if (pieces[deeper].Depth < pieces[other].Depth)
                (deeper, other) = (other, deeper);
            passed.Add(deeper);
            deeper = pieces[deeper].Parent;
            if (deeper == None)
                return false;
        }
        passed.Add(deeper);
        return true;
    }

    /// <summary>The edges that every path between two connected nodes must take.</summary>
    public HashSet<int> BridgesBetween(int from, int to)
    {
        List<int> passed = [];
        if (!TryListPieces(from, to, passed))
            return [];
        return [.. passed.SkipLast(1).Select(piece => pieces[piece].Bridge)];
    }

    private int AddPiece(int parent, int bridge)
    {
        int depth = parent == None ? 0 : pieces[parent].Depth + 1;
        pieces.Add(new Piece(parent, bridge, depth));
        return pieces.Count - 1;
    }

    private readonly record struct Piece(int Parent, int Bridge, int Depth);

    /// <summary>Tarjan's depth-first search for bridges, without recursion.</summary>
    private sealed class LowPointSearch(Graph graph, Func<int, bool> isOpen)
    {
        private const int NotVisited = 0;

        private readonly int[] visitTime = new int[graph.NodeCount];

        // The earliest visit time that a node's subtree reaches by one edge other than the node's own tree edge.
        private readonly int[] lowPoint = new int[graph.NodeCount];
        private readonly int[] nextArc = new int[graph.NodeCount];

        public List<int> VisitOrder { get; } = [];

        public int[] CameBy { get; } = new int[graph.NodeCount];

        public int ParentOf(int node) => CameBy[node] == None ? None : graph.Edges[CameBy[node]].Other(node);

        /// <summary>Whether the node is a root or was reached by a bridge.</summary>
        public bool StartsPiece(int node) => lowPoint[node] == visitTime[node];

        public void Explore(int root)
        {
            if (visitTime[root] != NotVisited)
                return;
            Enter(root, None);
            int node = root;
            while (node != None)
            {
                bool hasArcsLeft = nextArc[node] < graph.ArcsOf(node).Length;
                node = hasArcsLeft ? FollowNextArc(node) : Backtrack(node);
            }
        }

        private void Enter(int node, int edge)
        {
            VisitOrder.Add(node);
            visitTime[node] = VisitOrder.Count;
            lowPoint[node] = VisitOrder.Count;
            CameBy[node] = edge;
        }

        /// <summary>Returns the node from which the search goes on.</summary>
        private int FollowNextArc(int node)
        {
            var arc = graph.ArcsOf(node)[nextArc[node]];
            nextArc[node]++;
            if (arc.Edge == CameBy[node] || !isOpen(arc.Edge))
                return node;
            if (visitTime[arc.To] == NotVisited)
            {
                Enter(arc.To, arc.Edge);
                return arc.To;
            }
            lowPoint[node] = Math.Min(lowPoint[node], visitTime[arc.To]);
            return node;
        }

        private int Backtrack(int node)
        {
            int parent = ParentOf(node);
            if (parent != None)
                lowPoint[parent] = Math.Min(lowPoint[parent], lowPoint[node]);
            return parent;
        }
    }
}
