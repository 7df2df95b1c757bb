using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>All trees of ducts. Each is a problem of its own for the cables.</summary>
/// <param name="Feeders">By exchange.</param>
/// <param name="Distribution">By cabinet.</param>
internal sealed record DuctForest(IReadOnlyList<DuctTree> Feeders, IReadOnlyList<DuctTree> Distribution)
{
    public static DuctForest Build(
        Graph streets,
        int[] exchanges,
        IReadOnlyList<PlannedCabinet> cabinets,
        TrenchRoutes routes,
        FtthOptions options
    )
    {
        var cabinetTubes = TubesByNode(cabinets, options);
        List<DuctTree> feeders = [];
        foreach (int exchange in exchanges)
            feeders.Add(new DuctTree(streets, routes.Feeder, exchange, cabinetTubes, options.Catalogue));

        List<DuctTree> distribution = [];
        foreach (var (cabinet, edges) in cabinets.Zip(routes.Distribution))
        {
            var pointTubes = TubesByNode(cabinet.Points, options);
            distribution.Add(new DuctTree(streets, edges, cabinet.Node, pointTubes, options.Catalogue));
        }
        return new DuctForest(feeders, distribution);
    }

    private static Dictionary<int, int> TubesByNode(IEnumerable<PlannedCabinet> cabinets, FtthOptions options)
    {
        Dictionary<int, int> tubes = [];
        foreach (var cabinet in cabinets)
            tubes[cabinet.Node] = tubes.GetValueOrDefault(cabinet.Node) + options.FeederTubesFor(cabinet.HomesByPoint);
        return tubes;
    }

    private static Dictionary<int, int> TubesByNode(IEnumerable<PlannedPoint> points, FtthOptions options)
    {
        Dictionary<int, int> tubes = [];
        foreach (var point in points)
            tubes[point.Node] = tubes.GetValueOrDefault(point.Node) + options.DistributionTubesFor(point.Homes);
        return tubes;
    }
}
