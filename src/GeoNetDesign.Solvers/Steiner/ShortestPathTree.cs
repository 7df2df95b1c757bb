using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>The construction of Takahashi and Matsuyama: grow from one terminal, always to the nearest that is still out.</summary>
internal static class ShortestPathTree
{
    /// <param name="problem">Its terminals must be connected.</param>
    /// <param name="start">A terminal.</param>
    /// <param name="costs">What to steer by, for each edge. The tree is priced at the true costs.</param>
    public static SteinerTree Grow(SteinerProblem problem, int start, long[] costs)
    {
        var graph = problem.Graph;
        long[] distance = new long[graph.NodeCount];
        int[] cameBy = new int[graph.NodeCount];
        bool[] inTree = new bool[graph.NodeCount];
        Array.Fill(distance, long.MaxValue);
        List<int> edges = [];
        var queue = new NodeQueue();
        queue.Add(start, distance[start] = 0);
        inTree[start] = true;
        for (int left = problem.Terminals.Length - 1; left > 0 && queue.TryTake(out int node, out long here); )
        {
            if (here > distance[node])
                continue;
            for (
                int back = node;
                problem.IsTerminal[node] && !inTree[back];
                back = graph.Edges[cameBy[back]].Other(back)
            )
            {
                inTree[back] = true;
                left -= problem.IsTerminal[back] ? 1 : 0;
                edges.Add(cameBy[back]);
                queue.Add(back, distance[back] = 0);
            }
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = distance[node] + costs[arc.Edge];
                if (further < distance[arc.To])
                {
                    cameBy[arc.To] = arc.Edge;
                    queue.Add(arc.To, distance[arc.To] = further);
                }
            }
        }
        return SteinerTree.Tidy(problem, edges)
            ?? throw new ArgumentException("The terminals are not connected.", nameof(problem));
    }

    /// <summary>Costs with a random factor for each node, so that a whole junction grows more or less attractive.</summary>
    public static long[] Perturbed(SteinerProblem problem, SeededRandom random, double strength)
    {
        double[] factors = [.. problem.IsTerminal.Select(_ => 1 - strength * random.Share())];
        long[] costs = new long[problem.EdgeCount];
        for (int e = 0; e < costs.Length; e++)
        {
            var edge = problem.Graph.Edges[e];
            costs[e] = 1 + (long)(edge.Cost * (factors[edge.From] + factors[edge.To]));
        }
        return costs;
    }
}
