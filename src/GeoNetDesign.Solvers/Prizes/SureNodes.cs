using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// The nodes that some optimal tree reaches: the root, and each node whose prize pays for a path to one that is sure
/// already. It also has the cheapest path from every other node to a sure one.
/// </summary>
internal sealed class SureNodes
{
    public const long Unreached = long.MaxValue;
    private const int NoEdge = -1;

    private readonly Graph graph;
    private readonly long[] distances;
    private readonly int[] nearest;
    private readonly int[] cameBy;
    private readonly NodeQueue queue = new();

    public SureNodes(PrizeProblem problem)
    {
        graph = problem.Graph;
        distances = [.. Enumerable.Repeat(Unreached, graph.NodeCount)];
        nearest = new int[graph.NodeCount];
        cameBy = new int[graph.NodeCount];
        MakeSure(problem.Root);
        while (queue.TryTake(out int node, out long distance))
        {
            if (distance > distances[node])
                continue;
            if (!Has(node) && problem.Prizes[node] > 0 && problem.Prizes[node] >= distance)
                MakeSure(node);
            else
                Spread(node);
        }
    }

    public bool Has(int node) => distances[node] == 0 && nearest[node] == node;

    public long DistanceOf(int node) => distances[node];

    public int NearestTo(int node) => nearest[node];

    public IEnumerable<int> PathFrom(int node)
    {
        for (; cameBy[node] != NoEdge; node = graph.Edges[cameBy[node]].Other(node))
            yield return cameBy[node];
    }

    private void MakeSure(int node) => Reach(node, distance: 0, source: node, NoEdge);

    private void Spread(int node)
    {
        foreach (var arc in graph.ArcsOf(node))
        {
            long further = distances[node] + graph.Edges[arc.Edge].Cost;
            if (further < distances[arc.To])
                Reach(arc.To, further, nearest[node], arc.Edge);
        }
    }

    private void Reach(int node, long distance, int source, int edge)
    {
        distances[node] = distance;
        nearest[node] = source;
        cameBy[node] = edge;
        queue.Add(node, distance);
    }
}
