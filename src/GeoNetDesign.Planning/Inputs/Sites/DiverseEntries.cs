using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Gives a site that stands off the road two laterals, which leave the roads at least the gap apart, in metres. A
/// single one would be shared by all its routes.
/// </summary>
internal sealed class DiverseEntries(RoadNetwork roads, double gap)
{
    // The second entry is looked for from points on a circle around the first, which is a little wider than the gap.
    private const int Bearings = 16;
    private const double RadiusInGaps = 1.2;

    private readonly Graph graph = SegmentGraph.WithoutLengths(roads.Vertices.Length, roads.Segments);
    private readonly Dictionary<int, HashSet<int>> meshByComponent = [];

    /// <summary>The two entries that are nearest on a ring of roads, or null if the site needs or finds none.</summary>
    public EntryPair? Find(Attachment site, double maxLateral)
    {
        if (gap == 0 || site.Tap.Metres <= RoadGraphBuilder.SamePlaceMetres)
            return null;
        var mesh = GetMesh(site.Tap.Segment);
        if (roads.Nearest(site.Site, maxLateral, MayEnterFrom) is not { } first)
            return null;
        if (FindSecond(site.Site, first, maxLateral, MayEnterFrom) is not { } second)
            return null;
        return new EntryPair(first, second);

        bool MayEnterFrom(int segment) => mesh.Contains(segment) && !roads.LineOf(segment).IsEnclosed;
    }

    private RoadTap? FindSecond(GeoPoint place, RoadTap first, double maxLateral, Func<int, bool> mayEnterFrom)
    {
        RoadTap? best = null;
        for (int bearing = 0; bearing < Bearings; bearing++)
        {
            if (roads.Nearest(PointOnCircle(first.Point, bearing), maxLateral, mayEnterFrom) is not { } near)
                continue;
            var tap = near with { Metres = Geodesic.Distance(place, near.Point) };
            bool isApart = Geodesic.Distance(tap.Point, first.Point) >= gap;
            bool isShorter = best is null || tap.Metres < best.Value.Metres;
            if (isApart && isShorter && tap.Metres <= maxLateral && MayDig(place, tap.Point))
                best = tap;
        }
        return best;
    }

    private GeoPoint PointOnCircle(GeoPoint centre, int bearing)
    {
        var plane = LocalPlane.At(centre.Y);
        double radius = RadiusInGaps * gap;
        var (sin, cos) = Math.SinCos(Math.Tau * bearing / Bearings);
        return new GeoPoint(centre.X + radius * cos / plane.East, centre.Y + radius * sin / plane.North);
    }

    private bool MayDig(GeoPoint place, GeoPoint roadPoint) =>
        roads.Obstacles?.Summarise(place.Around(roads.Meridian), roadPoint).ForbiddenBy is null;

    /// <summary>
    /// The segments of the largest biconnected block in a segment's component. There are none if it has no ring.
    /// </summary>
    private HashSet<int> GetMesh(int segment)
    {
        int component = roads.ComponentOf(segment);
        if (meshByComponent.TryGetValue(component, out var known))
            return known;

        var blocks = Blocks.Find(graph, roads.Segments[segment].A).Select(block => block.Edges);
        var largest = blocks.Where(edges => edges.Length > 1).MaxBy(edges => edges.Length);
        HashSet<int> mesh = [.. largest ?? []];
        meshByComponent.Add(component, mesh);
        return mesh;
    }
}
