namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// A tree's nodes in depth-first order, so that each subtree is a range of positions that starts at its root. Given
/// edges with cycles, it is a spanning tree of what the root reaches.
/// </summary>
internal sealed class RootedTree
{
    private const int None = -1;

    public RootedTree(Graph graph, IReadOnlyCollection<int> edges, int root)
    {
        PositionOf = new int[graph.NodeCount];
        Array.Fill(PositionOf, None);
        int mostNodes = edges.Count + 1;
        Nodes = new int[mostNodes];
        Parents = new int[mostNodes];
        UpEdges = new int[mostNodes];
        Ends = new int[mostNodes];

        bool[] open = new bool[graph.Edges.Length];
        foreach (int edge in edges)
            open[edge] = true;
        NumberDepthFirst(graph, open, root);
        FindSubtreeEnds();
    }

    public int Count { get; private set; }

    /// <summary>Each node's position; -1 outside the tree. The other arrays are indexed by position.</summary>
    public int[] PositionOf { get; }

    public int[] Nodes { get; }

    /// <summary>The parent's position; -1 at the root.</summary>
    public int[] Parents { get; }

    /// <summary>The edge to the parent; -1 at the root.</summary>
    public int[] UpEdges { get; }

    /// <summary>The position after the last of a subtree.</summary>
    public int[] Ends { get; }

    public bool HasOneChild(int position)
    {
        int firstChild = position + 1;
        return firstChild < Ends[position] && Ends[firstChild] == Ends[position];
    }

    private void NumberDepthFirst(Graph graph, bool[] open, int root)
    {
        var waiting = new Stack<Branch>();
        waiting.Push(new Branch(root, Parent: None, UpEdge: None));
        while (waiting.TryPop(out var branch))
        {
            if (PositionOf[branch.Node] != None)
                continue;
            int position = Append(branch);
            foreach (var arc in graph.ArcsOf(branch.Node))
            {
                if (open[arc.Edge] && PositionOf[arc.To] == None)
                    waiting.Push(new Branch(arc.To, position, arc.Edge));
            }
        }
    }

    private int Append(Branch branch)
    {
        int position = Count;
        Count++;
        PositionOf[branch.Node] = position;
        Nodes[position] = branch.Node;
        Parents[position] = branch.Parent;
        UpEdges[position] = branch.UpEdge;
        Ends[position] = position + 1;
        return position;
    }

    private void FindSubtreeEnds()
    {
        for (int position = Count - 1; position > 0; position--)
        {
            int parent = Parents[position];
            Ends[parent] = Math.Max(Ends[parent], Ends[position]);
        }
    }

    private readonly record struct Branch(int Node, int Parent, int UpEdge);
}
