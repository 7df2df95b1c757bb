using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A tree through all terminals, with none but terminals for leaves.</summary>
internal sealed record SteinerTree(int[] Edges, long Cost)
{
    /// <summary>
    /// The minimum spanning tree of the nodes that the edges touch, without needless leaves. It costs no more than the
    /// edges, which may repeat, form cycles and have stray pieces. Null if they do not connect the terminals.
    /// </summary>
    public static SteinerTree? FromEdges(SteinerProblem problem, IEnumerable<int> edges)
    {
        var graph = problem.Graph;
        int[] given = [.. edges];
        var components = new DisjointSets(graph.NodeCount);
        foreach (int edge in given)
            components.Join(graph.Edges[edge].From, graph.Edges[edge].To);
        int main = problem.Terminals.Length > 0 ? components.Find(problem.Terminals[0]) : -1;
        if (Array.Exists(problem.Terminals, terminal => components.Find(terminal) != main))
            return null;

        int[] induced = InducedEdges(graph, given, components, main);
        var tree = MinimumSpanningTree(graph, induced);
        StripLeaves(problem, tree);
        return new SteinerTree([.. tree], tree.Sum(edge => graph.Edges[edge].Cost));
    }

    /// <summary>All the graph's edges between the nodes that the given edges touch in their main component.</summary>
    private static int[] InducedEdges(Graph graph, int[] given, DisjointSets components, int main)
    {
        bool[] isTouched = new bool[graph.NodeCount];
        List<int> induced = [];
        foreach (int number in given)
        {
            // A stray piece must not count, or the spanning tree would pay to reach it.
            var edge = graph.Edges[number];
            if (components.Find(edge.From) != main)
                continue;
            Touch(edge.From);
            Touch(edge.To);
        }
        return [.. induced];

        void Touch(int node)
        {
            if (isTouched[node])
                return;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (isTouched[arc.To])
                    induced.Add(arc.Edge);
            }
            isTouched[node] = true;
        }
    }

    /// <summary>Kruskal's algorithm. It sorts the edges in place.</summary>
    private static List<int> MinimumSpanningTree(Graph graph, int[] edges)
    {
        long[] costs = new long[edges.Length];
        for (int i = 0; i < edges.Length; i++)
            costs[i] = graph.Edges[edges[i]].Cost;
        Array.Sort(costs, edges);

        var components = new DisjointSets(graph.NodeCount);
        List<int> tree = new(edges.Length);
        foreach (int edge in edges)
        {
            if (components.Join(graph.Edges[edge].From, graph.Edges[edge].To))
                tree.Add(edge);
        }
        return tree;
    }

    /// <summary>Removes the branches that lead to no terminal.</summary>
    private static void StripLeaves(SteinerProblem problem, List<int> tree)
    {
        var graph = problem.Graph;
        var degrees = new NodeDegrees(graph.NodeCount);
        foreach (int edge in tree)
            degrees.Add(edge, graph.Edges[edge].From, graph.Edges[edge].To);
        foreach (int edge in tree)
        {
            StripBranch(problem, degrees, graph.Edges[edge].From);
            StripBranch(problem, degrees, graph.Edges[edge].To);
        }
        tree.RemoveAll(edge => degrees[graph.Edges[edge].From] == 0 || degrees[graph.Edges[edge].To] == 0);
    }

    private static void StripBranch(SteinerProblem problem, NodeDegrees degrees, int node)
    {
        while (degrees[node] == 1 && !problem.IsTerminal[node])
        {
            int number = degrees.OnlyEdgeAt(node);
            var edge = problem.Graph.Edges[number];
            degrees.Remove(number, edge.From, edge.To);
            node = edge.Other(node);
        }
    }
}
