using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Adds to the ground the branches that an earlier phase has built or that the planner has locked. They cannot be laid
/// over the streets as other trenches are, since they end at walls and poles.
/// </summary>
internal sealed class KeptBranches
{
    private const double Tolerance = PlantOverlay.DesignTolerance;

    // A design is written to a centimetre, and two of its lead-ins may end a hand apart.
    private const double SameEndMetres = 0.03;

    // An estimate's lateral ends up to this far from its site.
    private const double AtSiteMetres = RoadGraphBuilder.SamePlaceMetres;

    // No building is larger than this from its middle to a wall.
    public const double LargestBuildingMetres = 300;

    private readonly List<PlantRoute> routes;
    private readonly GroundBuilder ground;
    private readonly FlatMap map;
    private readonly VertexPool ends = new(SameEndMetres);
    private readonly Dictionary<int, int> vertexByEnd = [];

    public KeptBranches(ExistingPlant plant, GroundBuilder ground, FlatMap map)
    {
        this.ground = ground;
        this.map = map;
        var forbidden = new SegmentIndex(plant.ForbiddenRoutes.Select(route => new[] { route.Points.Middle() }));
        bool IsClosed(PlantRoute route) =>
            route.Status.HasFlag(PlantStatus.Existing) && forbidden.Nearest(route.Points.Middle(), Tolerance) >= 0;

        // A branch of an earlier phase may be locked as well.
        var copies = plant
            .Routes.Where(route => IsBranch(route) && !IsClosed(route))
            .GroupBy(route => route.Points.Middle().Rounded());
        routes = [.. copies.Select(Combine)];
    }

    /// <summary>Two ducts that lie in one place have the ways of both.</summary>
    private static PlantRoute Combine(IEnumerable<PlantRoute> same)
    {
        var first = same.First();
        var built = same.Where(route => route.Status.HasFlag(PlantStatus.Existing)).ToList();
        int? ways =
            built.Count > 0 && built.TrueForAll(route => route.Works?.FreeWays is not null)
                ? built.Sum(route => route.Works!.FreeWays)
                : null;
        return first with
        {
            Status = same.Aggregate(default(PlantStatus), (all, route) => all | route.Status),
            Works = first.Works is { } works ? works with { FreeWays = ways } : null,
        };
    }

    public static bool IsBranch(PlantRoute route) =>
        route.IsFromDesign
        && route.Status != PlantStatus.Forbidden
        && (route.IsToSite || route.Works?.Laying is Laying.Spur or Laying.Riser or Laying.Span);

    /// <summary>A span that is kept needs its poles, whether or not they are given again.</summary>
    public void AddPolesTo(PoleSurvey survey)
    {
        foreach (var span in routes.Where(route => route.Works?.Laying == Laying.Span))
        {
            survey.Add(span.Points[0], name: "", isNew: false, cost: null);
            survey.Add(span.Points[^1], name: "", isNew: false, cost: null);
        }
    }

    /// <summary>Call it once the new lead-ins are there, as a kept one may fork off one of them.</summary>
    /// <returns>By pole, the flown drops that are kept on it.</returns>
    public int[] AddTo(Entries entries, PoleLines poles)
    {
        int[] dropsByPole = new int[poles.Vertices.Length];
        if (routes.Count == 0)
            return dropsByPole;

        var buried = new FlatIndex(Enumerable.Range(0, ground.Segments.Count).Select(ground.ShapeOf));
        var served = Enumerable
            .Range(0, entries.Destinations.Count)
            .Where(site => entries.Destinations[site] is not null)
            .ToList();
        var sites = new FlatIndex(served.Select(site => entries.Destinations[site]!.Place));

        int VertexAt(GeoPoint end, Laying laying)
        {
            var place = map.ToMetres(end);
            if (laying is not (Laying.LeadIn or Laying.Spur) && poles.PoleAt(place, Tolerance) is { } pole)
            {
                dropsByPole[pole] += laying == Laying.FlownDrop ? 1 : 0;
                return poles.Vertices[pole];
            }
            int number = ends.Add(end);
            if (vertexByEnd.TryGetValue(number, out int known))
                return known;

            var reached = sites
                .Near(place, LargestBuildingMetres)
                .Select(near => served[near])
                .Where(site => IsAt(entries.Destinations[site]!, place))
                .ToList();
            bool IsTappable(int segment) =>
                reached.Count == 0 || (laying != Laying.FlownDrop && !ground.CostOf(segment).IsLateral);
            int vertex = buried.Nearest(place, Tolerance, IsTappable) is { } segment
                ? ground.Tap(segment, place, SameEndMetres)
                : ground.AddVertex(place);
            reached.ForEach(site => entries[site].Add(vertex));
            return vertexByEnd[number] = vertex;
        }

        foreach (var route in routes)
        {
            var laying = route.Works?.Laying ?? Laying.LeadIn;
            var inner = route.Points[1..^1].Select(point => ground.AddVertex(map.ToMetres(point)));
            int[] vertices = [VertexAt(route.Points[0], laying), .. inner, VertexAt(route.Points[^1], laying)];
            var cost = PriceOf(route, laying);
            foreach (var (from, to) in vertices.Zip(vertices.Skip(1)))
                ground.Join(from, to, cost);
        }
        return dropsByPole;
    }

    /// <summary>The vertex at which a kept branch ends, or null.</summary>
    public int? EndAt(GeoPoint place) => vertexByEnd.TryGetValue(ends.Add(place), out int vertex) ? vertex : null;

    public static bool IsAt(Destination premises, FlatPoint end) =>
        premises.IsReachedAt(end, Tolerance) || premises.Place.DistanceTo(end) <= AtSiteMetres;

    private RouteCost PriceOf(PlantRoute route, Laying laying)
    {
        var status = new RouteStatus(
            route.Status.HasFlag(PlantStatus.Existing),
            route.Name,
            route.Status.HasFlag(PlantStatus.Locked)
        );
        var cost = ground.PriceOf(route.Points, laying) with { Status = status };
        if (status.IsExisting)
            return cost with
            {
                Factor = 0,
                Extra = 0,
                CostPerMetre = 0,
                Works = new Works(laying) { FreeWays = route.Works?.FreeWays },
            };

        foreach (var line in FlatSegment.Along(map.ToMetres(route.Points)))
        {
            if (ground.ForbiddenOn(line) is { } obstacle)
                throw PlantOverlay.Contradiction(route.Name, obstacle.Name, route.Points.Middle());
        }
        return cost;
    }
}
