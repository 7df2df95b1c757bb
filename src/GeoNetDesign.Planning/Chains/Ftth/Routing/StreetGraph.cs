using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>Reduces the road graph to the streets between the places that a cable may have to reach.</summary>
internal static class StreetGraph
{
    public static CoarseGraph Build(Town town, IReadOnlyList<PlannedPoint> points)
    {
        int[] needed = [.. points.Select(point => point.Node), .. town.Exchanges];
        var chosenCabinets = points.Select(point => point.CabinetNode);
        bool[] open = town.Planted.FindUsableEdges(town.Roads, needed.Concat(chosenCabinets));

        var graph = town.Roads.Graph;
        bool[] isStop = new bool[graph.NodeCount];
        foreach (int node in needed.Concat(town.Facilities.Sites.Keys))
            isStop[node] = true;

        Runs.CloseDeadEnds(graph, open, isStop);
        return new CoarseGraph(graph, open, node => isStop[node]);
    }
}
