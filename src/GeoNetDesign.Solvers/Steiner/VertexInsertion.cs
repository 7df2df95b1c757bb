using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Adds the nodes that make a tree's minimum spanning tree cheaper. Each node is judged from the bottlenecks between
/// its neighbours alone.
/// </summary>
internal static class VertexInsertion
{
    // With only two neighbours in the tree, an insertion is a key-path exchange.
    private const int FewestNeighbours = 3;

    // Beyond this many neighbours, the nearest ones decide.
    private const int MostNeighbours = 8;

    /// <summary>A cheaper tree, or null if no node gains.</summary>
    public static SteinerTree? Improve(SteinerProblem problem, SteinerTree tree)
    {
        var insertions = FindInsertions(problem.Graph, tree);
        if (insertions.Count == 0)
            return null;

        // Nodes that replace different edges nearly always gain together, and the first surely does alone.
        return TryInsert(problem, tree, insertions) ?? TryInsert(problem, tree, [insertions[0]]);
    }

    private static SteinerTree? TryInsert(SteinerProblem problem, SteinerTree tree, List<int> edges)
    {
        var grown = SteinerTree.FromEdges(problem, tree.Edges.Concat(edges))!;
        return grown.Cost < tree.Cost ? grown : null;
    }

    /// <summary>The cheapest edge to the tree from each node that gains. No two replace the same tree edge.</summary>
    private static List<int> FindInsertions(Graph graph, SteinerTree tree)
    {
        bool[] isInTree = new bool[graph.NodeCount];
        var bottlenecks = IndexTree(graph, tree, isInTree);

        // Tree edges go by the numbers that the bottlenecks give them.
        bool[] isTaken = new bool[tree.Edges.Length];
        List<int> replaced = [];
        List<Arc> arcsToTree = [];
        List<int> insertions = [];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (isInTree[node])
                continue;
            arcsToTree.Clear();
            foreach (var arc in graph.ArcsOf(node))
            {
                if (isInTree[arc.To])
                    arcsToTree.Add(arc);
            }
            if (arcsToTree.Count < FewestNeighbours)
                continue;

            arcsToTree.Sort(static (left, right) => left.Length.CompareTo(right.Length));
            long gain = Gain(arcsToTree, bottlenecks, replaced);
            if (gain > 0 && TryTake(replaced, isTaken))
                insertions.Add(arcsToTree[0].Edge);
        }
        return insertions;
    }

    /// <summary>Marks the tree's nodes, and returns the bottlenecks between them.</summary>
    private static Bottlenecks IndexTree(Graph graph, SteinerTree tree, bool[] isInTree)
    {
        var bottlenecks = new Bottlenecks(graph.NodeCount);
        foreach (int number in tree.Edges.OrderBy(edge => graph.Edges[edge].Cost))
        {
            var edge = graph.Edges[number];
            isInTree[edge.From] = true;
            isInTree[edge.To] = true;
            bottlenecks.Join(edge.From, edge.To, edge.Cost);
        }
        return bottlenecks;
    }

    /// <summary>Takes all the edges, or none if one of them is taken already.</summary>
    private static bool TryTake(List<int> edges, bool[] isTaken)
    {
        if (edges.Exists(edge => isTaken[edge]))
            return false;
        foreach (int edge in edges)
            isTaken[edge] = true;
        return true;
    }

    /// <summary>
    /// What a node with these arcs, cheapest first, would save, and the tree edges that it would replace. The first arc
    /// is paid for. Each further one may replace the least bottleneck between its neighbour and a nearer one.
    /// </summary>
    private static long Gain(List<Arc> arcs, Bottlenecks bottlenecks, List<int> replaced)
    {
        replaced.Clear();
        long gain = -arcs[0].Length;
        for (int i = 1; i < Math.Min(arcs.Count, MostNeighbours); i++)
        {
            var least = bottlenecks.Between(arcs[i].To, arcs[0].To);
            for (int j = 1; j < i; j++)
            {
                var other = bottlenecks.Between(arcs[i].To, arcs[j].To);
                if (other.Number < least.Number)
                    least = other;
            }
            if (least.Cost > arcs[i].Length)
            {
                gain += least.Cost - arcs[i].Length;
                replaced.Add(least.Number);
            }
        }
        return gain;
    }
}
