using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>Orders in which <see cref="PairByPair"/> can take the pairs.</summary>
internal static class PairOrders
{
    /// <summary>How many orders there are, or <see cref="int.MaxValue"/> if more than that.</summary>
    public static int Count(int pairs) =>
        pairs > 12 ? int.MaxValue : Enumerable.Range(1, pairs).Aggregate(1, (a, b) => a * b);

    /// <summary>The order with the given number, so that few pairs can be tried in every order.</summary>
    public static int[] Numbered(int pairs, int number)
    {
        List<int> left = [.. Enumerable.Range(0, pairs)];
        int[] order = new int[pairs];
        for (int i = 0; i < pairs; i++)
        {
            (number, int pick) = Math.DivRem(number, left.Count);
            order[i] = left[pick];
            left.RemoveAt(pick);
        }
        return order;
    }

    /// <summary>
    /// Grows a tree from one random end, always to the end that is cheapest to dig to (Takahashi and Matsuyama), and takes
    /// each pair once both its ends are in. Reach is left aside: only the order is kept.
    /// </summary>
    public static int[] NearestFirst(RelayProblem problem, SeededRandom random)
    {
        var graph = problem.Graph;
        const int NoEnd = -1,
            Waiting = int.MaxValue;
        int[] rank = [.. Enumerable.Repeat(NoEnd, graph.NodeCount)],
            cameBy = new int[graph.NodeCount];
        long[] cost = [.. Enumerable.Repeat(long.MaxValue, graph.NodeCount)];
        foreach (var pair in problem.Pairs)
            rank[pair.From] = rank[pair.To] = Waiting;

        var queue = new PriorityQueue<int, long>();
        int joined = 0;
        foreach (int start in random.Permutation(problem.Pairs.Count).Select(pair => problem.Pairs[pair].From))
        {
            if (rank[start] != Waiting)
                continue;
            queue.Enqueue(start, cost[start] = 0);
            while (queue.TryDequeue(out int node, out long here))
            {
                if (here > cost[node])
                    continue;
                if (rank[node] == Waiting)
                {
                    rank[node] = joined++;
                    for (int back = node; cost[back] > 0; back = graph.Edges[cameBy[back]].Other(back))
                        queue.Enqueue(back, cost[back] = 0);
                }
                foreach (var arc in graph.ArcsOf(node))
                {
                    long further = cost[node] + graph.Edges[arc.Edge].Cost;
                    if (further < cost[arc.To])
                    {
                        cameBy[arc.To] = arc.Edge;
                        queue.Enqueue(arc.To, cost[arc.To] = further);
                    }
                }
            }
        }
        return
        [
            .. Enumerable
                .Range(0, problem.Pairs.Count)
                .OrderBy(pair => Math.Max(rank[problem.Pairs[pair].From], rank[problem.Pairs[pair].To]))
                .ThenBy(pair => rank[problem.Pairs[pair].From]),
        ];
    }
}
