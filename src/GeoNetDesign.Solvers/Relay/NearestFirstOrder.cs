using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A good order for <see cref="PairByPair"/>. A tree grows from one random end, always to the end that is cheapest to
/// dig to (Takahashi and Matsuyama), and each pair is taken once both its ends are in. The reach is left aside,
/// because only the order is kept.
/// </summary>
internal sealed class NearestFirstOrder
{
    private const int NotAnEnd = -1;
    private const int Waiting = int.MaxValue;

    private readonly Graph graph;

    // For each end, how many others joined a tree before it.
    private readonly int[] rank;
    private readonly int[] cameBy;
    private readonly long[] costFromTree;
    private readonly PriorityQueue<int, long> queue = new();
    private int joinedCount;

    private NearestFirstOrder(RelayProblem problem)
    {
        graph = problem.Graph;
        rank = [.. Enumerable.Repeat(NotAnEnd, graph.NodeCount)];
        cameBy = new int[graph.NodeCount];
        costFromTree = [.. Enumerable.Repeat(long.MaxValue, graph.NodeCount)];
        foreach (int end in problem.Ends)
            rank[end] = Waiting;
    }

    public static int[] Build(RelayProblem problem, SeededRandom random)
    {
        var pairs = problem.Pairs;
        var trees = new NearestFirstOrder(problem);
        int[] rank = trees.rank;

        // Each separate piece of the graph needs a tree of its own.
        foreach (int pair in random.Permutation(pairs.Count))
        {
            if (rank[pairs[pair].From] == Waiting)
                trees.GrowTree(pairs[pair].From);
        }
        var order = Enumerable
            .Range(0, pairs.Count)
            .OrderBy(pair => Math.Max(rank[pairs[pair].From], rank[pairs[pair].To]))
            .ThenBy(pair => rank[pairs[pair].From]);
        return [.. order];
    }

    private void GrowTree(int start)
    {
        Enqueue(start, cost: 0);
        while (queue.TryDequeue(out int node, out long cost))
        {
            if (cost > costFromTree[node])
                continue;
            if (rank[node] == Waiting)
                JoinTree(node);
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = costFromTree[node] + graph.Edges[arc.Edge].Cost;
                if (further >= costFromTree[arc.To])
                    continue;
                cameBy[arc.To] = arc.Edge;
                Enqueue(arc.To, further);
            }
        }
    }

    /// <summary>The path to the end becomes part of the tree, so the search starts anew from its nodes.</summary>
    private void JoinTree(int end)
    {
        rank[end] = joinedCount;
        joinedCount++;
        int node = end;
        while (costFromTree[node] > 0)
        {
            Enqueue(node, cost: 0);
            node = graph.Edges[cameBy[node]].Other(node);
        }
    }

    private void Enqueue(int node, long cost)
    {
        costFromTree[node] = cost;
        queue.Enqueue(node, cost);
    }
}
