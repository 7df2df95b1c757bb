using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// What was forbidden is gone from the next design. That design lists it, so the one after still knows.
/// </summary>
internal static class Prohibitions
{
    private const double SamePlaceMetres = 1;
    private const double LeastSizeDegrees = 0.01;

    /// <summary>The network with its lists of forbidden facilities, forbidden trenches and obstacles.</summary>
    /// <exception cref="NoDesignException">The network could not do without a forbidden facility.</exception>
    public static Network ListIn(Network network, ExistingPlant plant) =>
        network with
        {
            ForbiddenFacilities = ListFacilities(network, plant),
            ForbiddenTrenches = ListTrenches(plant),
            Avoided = plant.Obstacles.Count > 0 ? ListObstacles(plant, network.Extent()) : [],
        };

    private static List<ForbiddenFacility> ListFacilities(Network network, ExistingPlant plant)
    {
        List<ForbiddenFacility> listed = [];
        foreach (var site in plant.ForbiddenSites)
        {
            if (IsBuilt(site, network))
            {
                throw new NoDesignException(
                    $"{site} is forbidden, but the sites there cannot be served without it. "
                        + "Clear its forbidden field."
                );
            }
            listed.Add(
                new ForbiddenFacility
                {
                    Id = listed.NextId("XF"),
                    Points = [site.Place],
                    KindName = site.KindName,
                }
            );
        }
        return listed;
    }

    private static bool IsBuilt(FacilitySite site, Network network)
    {
        bool IsThere(Element element) =>
            element.Points is [var place] && Geodesic.Distance(place, site.Place) <= SamePlaceMetres;
        var kinds = network.Kinds.Where(kind => kind.Name == site.KindName);
        return kinds.SelectMany(network.Elements<Element>).Any(IsThere);
    }

    private static List<ForbiddenTrench> ListTrenches(ExistingPlant plant)
    {
        List<ForbiddenTrench> listed = [];
        void Add(PlantRoute route, Construction? construction) =>
            listed.Add(
                new ForbiddenTrench
                {
                    Id = listed.NextId("XT"),
                    Points = route.Points,
                    Construction = construction,
                }
            );

        foreach (var route in plant.ForbiddenRoutes)
            Add(route, construction: null);
        foreach (var lease in plant.ForbiddenLeases)
            Add(lease, Construction.Leased);
        return listed;
    }

    /// <summary>Only those near the network, as a file of obstacles may cover a whole country.</summary>
    private static List<AvoidedLine> ListObstacles(ExistingPlant plant, Box extent)
    {
        double width = Math.Max(LeastSizeDegrees, extent.East - extent.West);
        double height = Math.Max(LeastSizeDegrees, extent.North - extent.South);
        var around = extent.Grown(width / 4, height / 4);
        GeoPoint[] AsDrawn(GeoPoint[] line) => Array.ConvertAll(line, point => point.Around(extent.Centre.X).Rounded());

        List<AvoidedLine> listed = [];
        foreach (var (position, obstacle) in plant.Obstacles.Index())
        {
            var lines = Array.ConvertAll(obstacle.Lines, AsDrawn);
            if (!Array.Exists(lines, line => Box.Enclosing(line).Touches(around)))
                continue;
            foreach (var line in lines)
                listed.Add(Describe(obstacle, position + 1) with { Id = listed.NextId("A"), Points = line });
        }
        return listed;
    }

    private static AvoidedLine Describe(Obstacle obstacle, int number) =>
        new()
        {
            Name = obstacle.Name,
            AreaNumber = obstacle.IsArea ? number : null,
            Effect = obstacle.IsForbidden ? ObstacleEffect.Forbidden : ObstacleEffect.Priced,
            Factor = obstacle.Factor,
            Surcharge = obstacle.Surcharge,
        };
}
