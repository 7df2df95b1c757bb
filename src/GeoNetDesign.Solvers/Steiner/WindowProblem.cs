using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The small Steiner problem inside a window. Each key path of the tree that has an inner node or an edge in the window
/// is freed, and its nodes join the window. Each piece of the tree that stays becomes one terminal.
/// </summary>
internal sealed class WindowProblem
{
    private const int Outside = -1;
    private const int NotYetNumbered = 0;

    private readonly SteinerProblem whole;
    private readonly RootedTree tree;
    private readonly List<int> nodes = [];

    // For each node of the whole graph, this is its number in the small problem.
    private readonly int[] localNumbers;

    // For each position in the tree, this tells whether the edge to its parent is freed.
    private readonly bool[] isFreed;
    private readonly List<int> originalEdges = [];

    public WindowProblem(SteinerProblem whole, RootedTree tree, List<int> window)
    {
        this.whole = whole;
        this.tree = tree;
        localNumbers = new int[whole.NodeCount];
        Array.Fill(localNumbers, Outside);
        isFreed = new bool[tree.Count];
        foreach (int node in window)
            Include(node);

        FreeKeyPaths();
        var freedPositions = Enumerable.Range(1, tree.Count - 1).Where(position => isFreed[position]);
        FreedEdges = [.. freedPositions.Select(position => tree.UpEdges[position])];

        Dictionary<int, int> terminalOfPiece = [];
        int nodeCount = NumberNodes(terminalOfPiece);
        Problem = new SteinerProblem(nodeCount, CollectEdges(), terminalOfPiece.Values);
    }

    public SteinerProblem Problem { get; }

    /// <summary>The tree's edges that a solution of the small problem replaces.</summary>
    public int[] FreedEdges { get; }

    public int OriginalEdge(int localEdge) => originalEdges[localEdge];

    private bool IsKey(int position) => whole.IsKeyNode(tree, position);

    private void Include(int node)
    {
        if (localNumbers[node] == Outside)
            nodes.Add(node);
        localNumbers[node] = NotYetNumbered;
    }

    private void FreeKeyPaths()
    {
        // The list is made first, because freeing a path widens the window.
        List<int> touched = [.. nodes.Select(node => tree.PositionOf[node]).Where(TouchesKeyPath)];
        foreach (int position in touched)
        {
            if (!isFreed[position])
                FreeKeyPathAt(position);
        }
    }

    /// <summary>Whether a node of the window is inside a key path, or has the edge above it in the window.</summary>
    private bool TouchesKeyPath(int position)
    {
        bool hasParent = position > 0;
        if (!hasParent)
            return false;
        int parent = tree.Nodes[tree.Parents[position]];
        return !IsKey(position) || localNumbers[parent] != Outside;
    }

    /// <summary>Goes down to the path's lower end, and frees it from there up.</summary>
    private void FreeKeyPathAt(int position)
    {
        while (!IsKey(position))
            position++;
        Include(tree.Nodes[position]);
        do
        {
            isFreed[position] = true;
            position = tree.Parents[position];
            Include(tree.Nodes[position]);
        } while (!IsKey(position));
    }

    /// <summary>All nodes of one piece that stays get the same number. Returns how many numbers are used.</summary>
    private int NumberNodes(Dictionary<int, int> terminalOfPiece)
    {
        // A piece is known by its top position. It stays if it has an edge or a terminal.
        int[] pieceOf = new int[tree.Count];
        bool[] stays = new bool[tree.Count];
        for (int position = 0; position < tree.Count; position++)
        {
            bool isTop = position == 0 || isFreed[position];
            pieceOf[position] = isTop ? position : pieceOf[tree.Parents[position]];
            if (!isTop || whole.IsTerminal[tree.Nodes[position]])
                stays[pieceOf[position]] = true;
        }

        int count = 0;
        foreach (int node in nodes)
        {
            int position = tree.PositionOf[node];
            bool isInStayingPiece = position >= 0 && stays[pieceOf[position]];
            if (isInStayingPiece && !terminalOfPiece.TryAdd(pieceOf[position], count))
            {
                localNumbers[node] = terminalOfPiece[pieceOf[position]];
                continue;
            }
            localNumbers[node] = count;
            count++;
        }
        return count;
    }

    private List<Edge> CollectEdges()
    {
        List<Edge> edges = [];
        foreach (int node in nodes)
        {
            foreach (var arc in whole.Graph.ArcsOf(node))
            {
                // This takes each edge once, and skips those that leave the window or lie within one piece.
                if (localNumbers[arc.To] <= localNumbers[node])
                    continue;
                originalEdges.Add(arc.Edge);
                edges.Add(new Edge(localNumbers[node], localNumbers[arc.To], Length: 0, Cost: arc.Length));
            }
        }
        return edges;
    }
}
