using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Straight segments with their prices, from which a <see cref="RoadSimplifier"/> makes a graph.</summary>
internal interface IPricedSegments
{
    List<GeoPoint> Vertices { get; }

    List<Segment> Segments { get; }

    /// <summary>The vertices that become the graph's site nodes, each of which may be -1 for none.</summary>
    int[] SiteVertices { get; }

    RouteCost CostOf(int segment);
}
