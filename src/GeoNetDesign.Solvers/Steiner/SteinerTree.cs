using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A tree through all terminals, with none but terminals for leaves.</summary>
internal sealed record SteinerTree(int[] Edges, long Cost)
{
    /// <summary>
    /// The minimum spanning tree of the nodes that the edges touch, without needless leaves. It costs no more than the edges,
    /// which may repeat, form cycles and have stray pieces. Null if they do not connect the terminals.
    /// </summary>
    public static SteinerTree? Tidy(SteinerProblem problem, IEnumerable<int> edges)
    {
        var graph = problem.Graph;
        var joined = new DisjointSets(graph.NodeCount);
        int[] given = [.. edges];
        foreach (int edge in given)
            joined.Join(graph.Edges[edge].From, graph.Edges[edge].To);
        int main = problem.Terminals.Length > 0 ? joined.Find(problem.Terminals[0]) : -1;
        if (Array.Exists(problem.Terminals, terminal => joined.Find(terminal) != main))
            return null;

        // A stray piece must not count, or the spanning tree would pay to reach it.
        bool[] touched = new bool[graph.NodeCount];
        List<int> among = [];
        foreach (int edge in given)
        {
            if (joined.Find(graph.Edges[edge].From) != main)
                continue;
            Touch(graph.Edges[edge].From);
            Touch(graph.Edges[edge].To);
        }
        int[] sorted = [.. among];
        long[] costs = new long[sorted.Length];
        for (int i = 0; i < sorted.Length; i++)
            costs[i] = graph.Edges[sorted[i]].Cost;
        Array.Sort(costs, sorted);

        var sets = new DisjointSets(graph.NodeCount);
        int[] degree = new int[graph.NodeCount],
            lastEdge = new int[graph.NodeCount];
        among.Clear();
        foreach (int e in sorted)
        {
            if (sets.Join(graph.Edges[e].From, graph.Edges[e].To))
            {
                among.Add(e);
                Count(e, +1);
            }
        }
        foreach (int e in among)
        {
            Strip(graph.Edges[e].From);
            Strip(graph.Edges[e].To);
        }
        among.RemoveAll(e => degree[graph.Edges[e].From] == 0 || degree[graph.Edges[e].To] == 0);
        return new SteinerTree([.. among], among.Sum(e => graph.Edges[e].Cost));

        void Touch(int node)
        {
            if (touched[node])
                return;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (touched[arc.To])
                    among.Add(arc.Edge);
            }
            touched[node] = true;
        }

        // The exclusive or of a node's edges is its last edge once only one is left.
        void Count(int e, int change)
        {
            var (from, to, _, _) = graph.Edges[e];
            (degree[from], degree[to], lastEdge[from], lastEdge[to]) = (
                degree[from] + change,
                degree[to] + change,
                lastEdge[from] ^ e,
                lastEdge[to] ^ e
            );
        }

        void Strip(int node)
        {
            while (degree[node] == 1 && !problem.IsTerminal[node])
            {
                int e = lastEdge[node];
                Count(e, -1);
                node = graph.Edges[e].Other(node);
            }
        }
    }
}
