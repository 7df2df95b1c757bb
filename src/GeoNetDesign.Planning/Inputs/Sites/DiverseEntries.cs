using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Gives a site that stands off the road two laterals, since a single one would be shared by all its routes.
/// </summary>
/// <param name="roads">The roads.</param>
/// <param name="gap">The laterals leave the roads at least so many metres apart.</param>
/// <param name="separation">They are spread further if they would run within so many metres of each other.</param>
internal sealed class DiverseEntries(RoadNetwork roads, double gap, double separation)
{
    // The second entry is looked for from points on a circle around the first, which is a little wider than the gap.
    private const int Bearings = 16;
    private const double RadiusInGaps = 1.2;
    private const double GapGrowth = 1.5;

    // A lateral that is spread to keep clear of the first gets no longer than so many times that one.
    private const double MostSpread = 2;

    private readonly Graph graph = SegmentGraph.WithoutLengths(roads.Vertices.Length, roads.Segments);
    private readonly Dictionary<int, HashSet<int>> meshByComponent = [];

    /// <summary>The two entries that are nearest on a ring of roads, or null if the site needs or finds none.</summary>
    public EntryPair? Find(Attachment site, double maxLateral)
    {
        if (FindNearestOnRing(site, site.Tap, maxLateral) is not { } first)
            return null;
        if (FindApart(site, first, gap, maxLateral) is not { } nearest)
            return null;
        GeoPoint[] firstLateral = [site.Site, first.Point];
        if (MetresBeside(firstLateral, nearest) == 0)
            return new EntryPair(first, nearest);
        double longest = Math.Min(maxLateral, MostSpread * first.Metres);
        return new EntryPair(first, Spread(site, first, firstLateral, longest) ?? nearest);
    }

    /// <summary>
    /// An entry from a ring of roads for a site that keeps its own lateral. Null if it needs or finds none, or if that
    /// lateral would mostly follow the site's own way to the ring, and so protect next to nothing.
    /// </summary>
    public RoadTap? FindSecond(Attachment site, double maxLateral)
    {
        if (FindOwnEntry(site, maxLateral) is not { } own || FindNearestOnRing(site, own, maxLateral) is not { } onRing)
            return null;
        var nearest = IsSameEntry(onRing, own) ? FindApart(site, onRing, gap, maxLateral) : onRing;
        if (nearest is not { } second)
            return null;

        var ownWay = FindWayToRing(site);
        double metresBeside = MetresBeside(ownWay, second);
        if (metresBeside == 0)
            return second;
        if (Spread(site, onRing, ownWay, Math.Min(maxLateral, MostSpread * own.Metres)) is { } clear)
            return clear;
        return metresBeside < Geodesic.Length(ownWay) / 2 ? second : null;
    }

    private static bool IsSameEntry(RoadTap tap, RoadTap nearest) =>
        tap.Segment == nearest.Segment || tap.Metres <= nearest.Metres + RoadGraphBuilder.SamePlaceMetres;

    /// <summary>A site at the end of an earlier phase's lateral is on a duct, but still has one entry only.</summary>
    private RoadTap? FindOwnEntry(Attachment site, double maxLateral)
    {
        int tapped = site.Tap.Segment;
        if (!roads.LineOf(tapped).IsOffRoad || GetMesh(tapped).Contains(tapped))
            return site.Tap;
        return roads.Nearest(site.Site, maxLateral, segment => !roads.LineOf(segment).IsOffRoad);
    }

    private RoadTap? FindNearestOnRing(Attachment site, RoadTap own, double maxLateral)
    {
        if (gap == 0 || own.Metres <= RoadGraphBuilder.SamePlaceMetres)
            return null;
        return roads.Nearest(site.Site, maxLateral, EntrySegments(site));
    }

    private Func<int, bool> EntrySegments(Attachment site)
    {
        var mesh = GetMesh(site.Tap.Segment);
        return segment => mesh.Contains(segment) && !roads.LineOf(segment).IsEnclosed;
    }

    /// <summary>Widens the gap to the first entry, until a lateral keeps clear of a way from the site.</summary>
    private RoadTap? Spread(Attachment site, RoadTap first, GeoPoint[] way, double longest)
    {
        for (double wider = GapGrowth * gap; wider <= first.Metres + longest; wider *= GapGrowth)
        {
            var shortestFirst = ListApart(site, first, wider, longest).OrderBy(tap => tap.Metres);
            foreach (var tap in shortestFirst.Where(tap => MetresBeside(way, tap) == 0))
                return tap;
        }
        return null;
    }

    private RoadTap? FindApart(Attachment site, RoadTap first, double apart, double longest)
    {
        var taps = ListApart(site, first, apart, longest).ToList();
        return taps.Count > 0 ? taps.MinBy(tap => tap.Metres) : null;
    }

    /// <summary>Entries that may be dug to, at least so many metres from the first.</summary>
    private IEnumerable<RoadTap> ListApart(Attachment site, RoadTap first, double apart, double longest)
    {
        var mayEnterFrom = EntrySegments(site);
        for (int bearing = 0; bearing < Bearings; bearing++)
        {
            var probe = PointOnCircle(first.Point, RadiusInGaps * apart, bearing);
            if (roads.Nearest(probe, longest, mayEnterFrom) is not { } near)
                continue;
            var tap = near with { Metres = Geodesic.Distance(site.Site, near.Point) };
            bool isApart = Geodesic.Distance(tap.Point, first.Point) >= apart;
            if (isApart && tap.Metres <= longest && MayDig(site.Site, tap.Point))
                yield return tap;
        }
    }

    private static GeoPoint PointOnCircle(GeoPoint centre, double radius, int bearing)
    {
        var plane = LocalPlane.At(centre.Y);
        var (sin, cos) = Math.SinCos(Math.Tau * bearing / Bearings);
        return new GeoPoint(centre.X + radius * cos / plane.East, centre.Y + radius * sin / plane.North);
    }

    private bool MayDig(GeoPoint place, GeoPoint roadPoint) =>
        roads.Obstacles?.Summarise(place.Around(roads.Meridian), roadPoint).ForbiddenBy is null;

    /// <summary>For how many metres a lateral would run side by side with a way from the same site.</summary>
    private double MetresBeside(GeoPoint[] way, RoadTap tap)
    {
        GeoPoint[][] shapes = [way, [way[0], tap.Point]];
        var lines = new SideBySide(shapes.Length, line => shapes[line], separation);
        double alongWay = lines.Find([0], [1]).Sum(stretch => stretch.Metres);
        double alongLateral = lines.Find([1], [0]).Sum(stretch => stretch.Metres);
        return Math.Max(alongWay, alongLateral);
    }

    /// <summary>A site's own lateral, and the fewest segments from there to the ring, which must exist.</summary>
    private GeoPoint[] FindWayToRing(Attachment site)
    {
        var mesh = GetMesh(site.Tap.Segment);
        if (mesh.Contains(site.Tap.Segment))
            return [site.Site, site.Tap.Point];

        const int AtTap = -1;
        var tapped = roads.Segments[site.Tap.Segment];
        Dictionary<int, int> cameFrom = new() { [tapped.A] = AtTap, [tapped.B] = AtTap };
        var queue = new Queue<int>([tapped.A, tapped.B]);
        while (!graph.ArcsOf(queue.Peek()).ToArray().Any(arc => mesh.Contains(arc.Edge)))
        {
            int vertex = queue.Dequeue();
            foreach (var arc in graph.ArcsOf(vertex))
            {
                if (cameFrom.TryAdd(arc.To, vertex))
                    queue.Enqueue(arc.To);
            }
        }

        Stack<GeoPoint> onRoads = [];
        for (int vertex = queue.Peek(); vertex != AtTap; vertex = cameFrom[vertex])
            onRoads.Push(roads.Vertices[vertex]);
        return [site.Site, site.Tap.Point, .. onRoads];
    }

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
