using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>Reduces the road graph to the streets between the places that a cable may have to reach.</summary>
internal static class StreetGraph
{
    /// <param name="town">Its exchanges and its sites for cabinets.</param>
    /// <param name="graph">That of its roads, with the costs that are to steer the cables.</param>
    /// <param name="points">The distribution points.</param>
    /// <param name="cabinetNodes">Those that are known by now.</param>
    /// <param name="only">By edge, whether it may be used. All may if it is null.</param>
    public static CoarseGraph Build(
        Town town,
        Graph graph,
        IReadOnlyList<PlannedPoint> points,
        IEnumerable<int> cabinetNodes,
        bool[]? only = null
    )
    {
        int[] needed = [.. points.Select(point => point.Node), .. town.Exchanges, .. cabinetNodes];
        var chosenCabinets = points.Select(point => point.CabinetNode);
        bool[] open = only ?? town.Planted.FindUsableEdges(town.Roads, needed.Concat(chosenCabinets));

        bool[] isStop = new bool[graph.NodeCount];
        foreach (int node in needed.Concat(town.Facilities.Sites.Keys))
            isStop[node] = true;

        Runs.CloseDeadEnds(graph, open, isStop);
        return new CoarseGraph(graph, open, node => isStop[node]);
    }
}
