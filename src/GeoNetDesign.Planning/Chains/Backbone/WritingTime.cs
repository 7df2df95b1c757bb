using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Backbone.Import;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>
/// What drawing, verifying and writing a design will take, so that a time limit can leave room for it. It is counted
/// in imports, since the import shows the machine's speed.
/// </summary>
internal static class WritingTime
{
    private const double ImportsForAnyDesign = 1.2;
    private const double ImportsForDrawingAllRoads = 1.7;

    // Starting up takes about as long as importing so many vertices.
    private const int VerticesForStarting = 200_000;

    /// <summary>Each span is drawn in full, so under a long reach one road is drawn for thousands of sites.</summary>
    public static double InImports(BackboneInput input)
    {
        double drawnMetres = input.Traffic.Demands.Sum(demand => EstimateFirstSpan(input, demand));
        double importsForSpans = ImportsForDrawingAllRoads * drawnMetres / input.RoadNetwork.Metres;
        double vertices = input.RoadNetwork.Vertices.Length;
        return ImportsForAnyDesign + importsForSpans * vertices / (vertices + VerticesForStarting);
    }

    /// <summary>In metres. On average a site lies half a reach from its first shelter.</summary>
    private static double EstimateFirstSpan(BackboneInput input, Demand demand)
    {
        var start = input.PlaceOfSite(demand.From);
        double toNearestEnd = demand.Destinations.Min(to => Geodesic.Distance(start, input.PlaceOfSite(to)));
        return Math.Min(input.Reach / 2, toNearestEnd);
    }
}
