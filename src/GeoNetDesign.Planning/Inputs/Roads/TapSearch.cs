using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Finds the point of a road network that is nearest to a place. A leased route cannot be tapped.</summary>
internal sealed class TapSearch(RoadNetwork roads, BoxIndex index)
{
    // The local plane is only near the truth, so the search looks a little further and the ellipsoid has the last word.
    private const double PlaneMargin = 1.1;

    private const int NoSegment = -1;

    // An island is any component but the longest. Each gets an index of its own when it is first searched.
    private readonly Dictionary<int, Island> islands = [];
    private ILookup<int, int>? segmentsByIsland;

    public RoadTap? Find(GeoPoint place, double limit, Obstacles? obstacles, Func<int, bool>? isAllowed)
    {
        var query = CreateQuery(place, limit, obstacles);
        return Find(query, index, segment => isAllowed is null || isAllowed(segment) ? segment : NoSegment);
    }

    /// <summary>Searches one component only. It is not thread-safe.</summary>
    public RoadTap? FindOn(int component, GeoPoint place, double limit, Obstacles? obstacles)
    {
        var query = CreateQuery(place, limit, obstacles);

        // The longest component is soon found among all. An island would be searched for under all the others.
        if (component == 0)
            return Find(query, index, segment => roads.ComponentOf(segment) == 0 ? segment : NoSegment);
        var island = GetIsland(component);
        return Find(query, island.Index, item => island.Segments[item]);
    }

    private Query CreateQuery(GeoPoint place, double limit, Obstacles? obstacles) =>
        new(place.Around(roads.Meridian), LocalPlane.At(place.Y), limit, obstacles);

    private RoadTap? Find(Query query, BoxIndex within, Func<int, int> segmentOfItem)
    {
        var (nearestItem, _) = within.Nearest(query.Place, query.Plane, query.PlaneLimit, MetresToItem);
        if (nearestItem < 0)
            return null;
        int segment = segmentOfItem(nearestItem);
        var point = NearestPoint(query, segment);
        double metres = Geodesic.Distance(query.Place, point);
        return metres <= query.Limit ? new RoadTap(segment, point, metres) : null;

        double MetresToItem(int item) => LateralMetres(query, segmentOfItem(item));
    }

    /// <summary>The length on the local plane of a lateral to a segment. It is infinite if there can be none.</summary>
    private double LateralMetres(in Query query, int segment)
    {
        if (segment == NoSegment || roads.LineOf(segment).Status.Lease is not null)
            return double.PositiveInfinity;
        var point = NearestPoint(query, segment);
        double metres = query.Plane.Distance(query.Place, point);

        // Nothing is dug to a place on the road, and a lateral that is too long needs no test.
        if (query.Obstacles is null || metres <= RoadGraphBuilder.SamePlaceMetres || metres > query.PlaneLimit)
            return metres;
        return query.Obstacles.Summarise(query.Place, point).ForbiddenBy is null ? metres : double.PositiveInfinity;
    }

    private GeoPoint NearestPoint(in Query query, int segment)
    {
        var a = roads.Vertices[roads.Segments[segment].A];
        var b = roads.Vertices[roads.Segments[segment].B];
        return a.Towards(b, query.Plane.NearestShare(query.Place, a, b));
    }

    private Island GetIsland(int component)
    {
        if (!islands.TryGetValue(component, out var island))
        {
            island = CreateIsland(component);
            islands.Add(component, island);
        }
        return island;
    }

    private Island CreateIsland(int component)
    {
        segmentsByIsland ??= Enumerable
            .Range(0, roads.Segments.Length)
            .Where(segment => roads.ComponentOf(segment) > 0)
            .ToLookup(roads.ComponentOf);
        int[] segments = [.. segmentsByIsland[component]];
        return new Island(new BoxIndex(segments.Length, item => BoxOf(roads.Segments[segments[item]])), segments);
    }

    private Box BoxOf(Segment segment) => Box.Enclosing(roads.Vertices[segment.A], roads.Vertices[segment.B]);

    private readonly record struct Query(GeoPoint Place, LocalPlane Plane, double Limit, Obstacles? Obstacles)
    {
        public double PlaneLimit => Limit * PlaneMargin;
    }

    /// <summary>The index's items are positions in the array of segments.</summary>
    private sealed record Island(BoxIndex Index, int[] Segments);
}
