using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The heuristic of Takahashi and Matsuyama. A tree grows from one terminal, always by the shortest path to the nearest
/// terminal that it lacks.
/// </summary>
internal sealed class ShortestPathTree
{
    private readonly SteinerProblem problem;
    private readonly Graph graph;
    private readonly long[] costs;
    private readonly NodeQueue queue = new();
    private readonly long[] distances;
    private readonly int[] cameBy;
    private readonly bool[] isInTree;
    private readonly List<int> edges = [];
    private int terminalsLeft;

    private ShortestPathTree(SteinerProblem problem, long[] costs)
    {
        this.problem = problem;
        this.costs = costs;
        graph = problem.Graph;
        distances = new long[graph.NodeCount];
        Array.Fill(distances, long.MaxValue);
        cameBy = new int[graph.NodeCount];
        isInTree = new bool[graph.NodeCount];
        terminalsLeft = problem.Terminals.Length - 1;
    }

    /// <param name="problem">Its terminals must be connected.</param>
    /// <param name="start">A terminal.</param>
    /// <param name="costs">What to steer by, for each edge. The tree is priced at the true costs.</param>
    public static SteinerTree Grow(SteinerProblem problem, int start, long[] costs)
    {
        var growth = new ShortestPathTree(problem, costs);
        growth.ConnectTerminals(start);
        return SteinerTree.FromEdges(problem, growth.edges)
            ?? throw new ArgumentException("The terminals are not connected.", nameof(problem));
    }

    /// <summary>Costs with a random factor for each node, so that whole junctions gain or lose appeal.</summary>
    public static long[] PerturbCosts(SteinerProblem problem, SeededRandom random, double strength)
    {
        double[] factors = new double[problem.NodeCount];
        for (int node = 0; node < factors.Length; node++)
            factors[node] = 1 - strength * random.Fraction();

        long[] costs = new long[problem.EdgeCount];
        for (int number = 0; number < costs.Length; number++)
        {
            var edge = problem.Graph.Edges[number];
            costs[number] = 1 + (long)(edge.Cost * (factors[edge.From] + factors[edge.To]));
        }
        return costs;
    }

    /// <summary>One run of Dijkstra's algorithm, in which each node that joins the tree becomes a source.</summary>
    private void ConnectTerminals(int start)
    {
        AddToTree(start);
        while (terminalsLeft > 0 && queue.TryTake(out int node, out long distance))
        {
            if (distance > distances[node])
                continue;
            if (problem.IsTerminal[node])
                AddPathFrom(node);
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = distances[node] + costs[arc.Edge];
                if (further < distances[arc.To])
                {
                    cameBy[arc.To] = arc.Edge;
                    distances[arc.To] = further;
                    queue.Add(arc.To, further);
                }
            }
        }
    }

    private void AddPathFrom(int node)
    {
        while (!isInTree[node])
        {
            AddToTree(node);
            if (problem.IsTerminal[node])
                terminalsLeft--;
            edges.Add(cameBy[node]);
            node = graph.Edges[cameBy[node]].Other(node);
        }
    }

    private void AddToTree(int node)
    {
        isInTree[node] = true;
        distances[node] = 0;
        queue.Add(node, 0);
    }
}
