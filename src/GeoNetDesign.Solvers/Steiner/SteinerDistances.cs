using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Upper bounds on the bottleneck Steiner distance: the longest stretch between terminals on the best way between two nodes.
/// A tree can always be mended for that much, which is what lets dearer edges go.
/// </summary>
internal sealed class SteinerDistances
{
    private const int Nearest = 3;

    private readonly (int Terminal, long Distance)[] near;
    private readonly byte[] found;
    private readonly Bottlenecks betweenTerminals;

    public SteinerDistances(SteinerProblem problem)
    {
        var graph = problem.Graph;
        (near, found) = (new (int, long)[Nearest * graph.NodeCount], new byte[graph.NodeCount]);
        var cells = new Voronoi(graph, problem.Terminals);
        for (int node = 0; node < graph.NodeCount; node++)
            (near[Nearest * node], found[node]) = ((cells.Base[node], cells.Distance[node]), 1);
        for (int rank = 1; rank < Nearest; rank++)
            FindNext(problem, rank);

        List<int> bridges = [];
        List<long> costs = [];
        for (int e = 0; e < graph.Edges.Length; e++)
        {
            var (a, b, _, cost) = graph.Edges[e];
            if (cells.Base[a] == cells.Base[b])
                continue;
            bridges.Add(e);
            costs.Add(cells.Distance[a] + cost + cells.Distance[b]);
        }
        System
            .Runtime.InteropServices.CollectionsMarshal.AsSpan(costs)
            .Sort(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(bridges));
        betweenTerminals = new Bottlenecks(problem.Terminals.Length);
        for (int i = 0; i < bridges.Count; i++)
            betweenTerminals.Join(
                cells.Base[graph.Edges[bridges[i]].From],
                cells.Base[graph.Edges[bridges[i]].To],
                costs[i]
            );
    }

    /// <summary>The nearest terminals found for a node, nearest first, by their positions among the terminals.</summary>
    public ReadOnlySpan<(int Terminal, long Distance)> Near(int node) => near.AsSpan(Nearest * node, found[node]);

    /// <summary>A bound if one below <paramref name="limit"/> is found, and otherwise the limit.</summary>
    public long Between(int a, int b, long limit)
    {
        foreach (var (first, toFirst) in Near(a))
        {
            foreach (var (second, toSecond) in toFirst < limit ? Near(b) : [])
            {
                if (toSecond < limit)
                    limit = Math.Min(
                        limit,
                        Math.Max(Math.Max(toFirst, toSecond), betweenTerminals.Between(first, second).Cost)
                    );
            }
        }
        return limit;
    }

    /// <summary>Gives each non-terminal one more terminal, reached without passing another.</summary>
    private void FindNext(SteinerProblem problem, int rank)
    {
        var graph = problem.Graph;
        var queue = new NodeQueue();
        for (int node = 0; node < graph.NodeCount; node++)
        {
            near[Nearest * node + rank] = (-1, long.MaxValue);
            foreach (var arc in problem.IsTerminal[node] || found[node] < rank ? [] : graph.ArcsOf(node))
            {
                foreach (var (terminal, distance) in Near(arc.To))
                    Offer(node, terminal, distance + arc.Length);
            }
            if (near[Nearest * node + rank].Terminal >= 0)
                queue.Add(node, near[Nearest * node + rank].Distance);
        }
        while (queue.TryTake(out int node, out long distance))
        {
            if (found[node] > rank)
                continue;
            found[node]++;
            foreach (var arc in graph.ArcsOf(node))
            {
                if (
                    found[arc.To] == rank
                    && !problem.IsTerminal[arc.To]
                    && Offer(arc.To, near[Nearest * node + rank].Terminal, distance + arc.Length)
                )
                    queue.Add(arc.To, distance + arc.Length);
            }
        }

        bool Offer(int node, int terminal, long distance)
        {
            int first = Nearest * node;
            if (
                distance >= near[first + rank].Distance
                || near[first].Terminal == terminal
                || near[first + rank - 1].Terminal == terminal
            )
                return false;
            near[first + rank] = (terminal, distance);
            return true;
        }
    }
}
