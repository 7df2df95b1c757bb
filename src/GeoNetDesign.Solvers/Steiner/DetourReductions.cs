using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>The reductions that search near a node for paths that make it or its edges needless.</summary>
internal sealed class DetourReductions(SteinerProblem problem, SteinerDistances distances, GraphEdit edit)
{
    private const int MostNodesInASearch = 24;
    private const int ForkDegree = 3;

    private readonly Graph graph = problem.Graph;
    private readonly NodeQueue queue = new();
    private readonly Label[] labels = new Label[problem.NodeCount];
    private int searchNumber;

    /// <summary>Tests every node but those at which the round has contracted an edge.</summary>
    public void Apply(bool[] isContracted)
    {
        Span<long> pairDistances = stackalloc long[ForkDegree];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            if (isContracted[node])
                continue;
            DeleteEdgesWithDetours(node);
            if (IsIntactFork(node))
                TryBypass(graph.ArcsOf(node), pairDistances);
        }
    }

    /// <summary>Deletes a node's edges to higher nodes if another path costs no more.</summary>
    private void DeleteEdgesWithDetours(int node)
    {
        long dearest = 0;
        foreach (var arc in graph.ArcsOf(node))
        {
            if (arc.To > node && !edit.IsDeleted(arc.Edge))
                dearest = Math.Max(dearest, arc.Length);
        }
        SearchAround(node, radius: dearest);
        foreach (var arc in graph.ArcsOf(node))
        {
            if (arc.To > node && !edit.IsDeleted(arc.Edge) && IsReached(arc.To) && labels[arc.To].IsByDetour)
                edit.Delete(arc.Edge);
        }
    }

    private bool IsIntactFork(int node)
    {
        var arcs = graph.ArcsOf(node);
        if (arcs.Length != ForkDegree || problem.IsTerminal[node])
            return false;
        foreach (var arc in arcs)
        {
            if (edit.IsDeleted(arc.Edge))
                return false;
        }
        return true;
    }

    /// <summary>
    /// A non-terminal with three edges is no fork of an optimal tree if its neighbours can be connected for less. It is
    /// then replaced by shortcuts between those pairs of neighbours that have no cheaper path.
    /// </summary>
    private void TryBypass(ReadOnlySpan<Arc> arcs, Span<long> pairDistances)
    {
        for (int i = 0; i < ForkDegree; i++)
            pairDistances[i] = DistanceBetweenEnds(arcs[i], arcs[(i + 1) % ForkDegree]);

        // The two nearest pairs connect all three neighbours. If they beat the star, at most two shortcuts are needed.
        long farthest = Math.Max(pairDistances[0], Math.Max(pairDistances[1], pairDistances[2]));
        long costWithoutFork = pairDistances[0] + pairDistances[1] + pairDistances[2] - farthest;
        long starCost = arcs[0].Length + arcs[1].Length + arcs[2].Length;
        if (costWithoutFork >= starCost)
            return;

        for (int i = 0; i < ForkDegree; i++)
        {
            var arc = arcs[i];
            var next = arcs[(i + 1) % ForkDegree];
            if (pairDistances[i] == arc.Length + next.Length)
                edit.AddShortcut(arc.To, next.To, arc.Edge, next.Edge);
            edit.Delete(arc.Edge);
        }
    }

    /// <summary>Bounds the Steiner distance between the far ends of two arcs, by their own cost at most.</summary>
    private long DistanceBetweenEnds(Arc first, Arc second)
    {
        long distance = distances.Between(first.To, second.To, limit: first.Length + second.Length);
        SearchAround(first.To, radius: distance);
        return IsReached(second.To) ? Math.Min(distance, labels[second.To].Distance) : distance;
    }

    private bool IsReached(int node) => labels[node].Search == searchNumber;

    /// <summary>A few steps of Dijkstra's algorithm. Of two paths that cost the same, the later one counts.</summary>
    private void SearchAround(int source, long radius)
    {
        searchNumber++;
        labels[source] = new Label(searchNumber, Distance: 0, IsByDetour: false);
        queue.Clear();
        queue.Add(source, 0);
        for (int taken = 0; taken < MostNodesInASearch && queue.TryTake(out int node, out long distance); taken++)
        {
            if (distance > labels[node].Distance)
                continue;
            foreach (var arc in graph.ArcsOf(node))
            {
                long further = distance + arc.Length;
                if (further > radius)
                    continue;
                long known = IsReached(arc.To) ? labels[arc.To].Distance : long.MaxValue;
                if (further > known || edit.IsDeleted(arc.Edge))
                    continue;
                if (further < known)
                    queue.Add(arc.To, further);
                labels[arc.To] = new Label(searchNumber, further, IsByDetour: node != source);
            }
        }
    }

    /// <summary>How a search reached a node. A detour is a path of more than one edge.</summary>
    private readonly record struct Label(int Search, long Distance, bool IsByDetour);
}
