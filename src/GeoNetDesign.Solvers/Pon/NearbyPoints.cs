namespace GeoNetDesign.Solvers.Pon;

/// <summary>Finds the distribution points around a node, by the number of streets between.</summary>
internal sealed class NearbyPoints(PonState state)
{
    private const int NodesForEachPoint = 25;

    private readonly long[] lastVisit = new long[state.Problem.Streets.NodeCount];
    private readonly List<int> reached = [];
    private long visit;

    /// <summary>Fills a list with so many, or with fewer where they are far apart.</summary>
    public void List(int centre, int count, List<int> found)
    {
        visit++;
        found.Clear();
        reached.Clear();
        Reach(centre);
        for (int i = 0; i < reached.Count && i < count * NodesForEachPoint && found.Count < count; i++)
        {
            int node = reached[i];
            for (int point = state.FirstPointAt(node); point != PonState.None; point = state.Point(point).NextAtNode)
                found.Add(point);
            foreach (var arc in state.Problem.Streets.ArcsOf(node))
                Reach(arc.To);
        }
    }

    private void Reach(int node)
    {
        if (lastVisit[node] != visit)
            reached.Add(node);
        lastVisit[node] = visit;
    }
}
