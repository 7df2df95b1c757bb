using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>
/// What drawing, verifying and writing a design will take, so that a time limit can leave room for it. It is counted in
/// imports, which shows the machine's speed.
/// </summary>
internal static class WritingTime
{
    private const double ImportsForAnyDesign = 1.2;
    private const double ImportsForDrawingAllRoads = 1.7;

    // Starting up takes about as long as importing so many vertices.
    private const int VerticesForStarting = 200_000;

    /// <summary>Each span is drawn whole, so under a long reach the same road is drawn for thousands of sites.</summary>
    public static double InImports(BackboneInput region)
    {
        var (network, roads, traffic, reach) = (region.Network, region.Roads, region.Traffic, region.Reach);
        GeoPoint PlaceOf(int site) => roads.PlaceOf(roads.SiteNodes[site]);
        double drawn = traffic.Demands.Sum(demand =>
            Math.Min(reach / 2, demand.To.Min(to => Geodesic.Distance(PlaceOf(demand.From), PlaceOf(to))))
        );
        double vertices = network.Vertices.Length;
        return ImportsForAnyDesign
            + ImportsForDrawingAllRoads * drawn / network.Metres * vertices / (vertices + VerticesForStarting);
    }
}
