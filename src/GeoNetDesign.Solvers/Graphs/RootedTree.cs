namespace GeoNetDesign.Solvers.Graphs;

/// <summary>
/// A tree's nodes in depth-first order, so that each subtree is a range of positions that starts at its root. Given edges
/// with cycles, it is a spanning tree of what the root reaches.
/// </summary>
internal sealed class RootedTree
{
    public RootedTree(Graph graph, IReadOnlyCollection<int> edges, int root)
    {
        bool[] open = new bool[graph.Edges.Length];
        foreach (int edge in edges)
            open[edge] = true;
        PositionOf = new int[graph.NodeCount];
        Array.Fill(PositionOf, -1);
        (Nodes, Parents, UpEdges, Ends) = (
            new int[edges.Count + 1],
            new int[edges.Count + 1],
            new int[edges.Count + 1],
            new int[edges.Count + 1]
        );

        var waiting = new Stack<(int Node, int Parent, int Edge)>([(root, -1, -1)]);
        while (waiting.TryPop(out var next))
        {
            if (PositionOf[next.Node] >= 0)
                continue;
            (Nodes[Count], Parents[Count], UpEdges[Count], PositionOf[next.Node]) = (
                next.Node,
                next.Parent,
                next.Edge,
                Count
            );
            foreach (var arc in graph.ArcsOf(next.Node))
            {
                if (open[arc.Edge] && PositionOf[arc.To] < 0)
                    waiting.Push((arc.To, Count, arc.Edge));
            }
            Count++;
            Ends[Count - 1] = Count;
        }
        for (int position = Count - 1; position > 0; position--)
            Ends[Parents[position]] = Math.Max(Ends[Parents[position]], Ends[position]);
    }

    public int Count { get; }

    /// <summary>By node; -1 outside the tree. The other arrays are by position.</summary>
    public int[] PositionOf { get; }

    public int[] Nodes { get; }

    public int[] Parents { get; }

    public int[] UpEdges { get; }

    /// <summary>The position after the last of a subtree.</summary>
    public int[] Ends { get; }

    public bool HasOneChild(int position) => Ends[position] > position + 1 && Ends[position + 1] == Ends[position];
}
