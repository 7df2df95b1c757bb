using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Chooses the roads that a hub joins. Its nearest road will not do, as that may be a car park connected to nothing.
/// </summary>
internal sealed class ComponentChoice
{
    // A distance on the local plane is shortened by this factor, so that it is surely no more than the true one.
    private const double PlaneMargin = 0.9;

    private readonly RoadNetwork roads;
    private readonly Place[] sites;
    private readonly double maxLateral;

    private ComponentChoice(RoadNetwork roads, IReadOnlyList<GeoPoint> sites, double maxLateral)
    {
        this.roads = roads;
        this.maxLateral = maxLateral;
        this.sites = [.. sites.Select(ToPlace)];
    }

    /// <summary>The metres from a place to a component, or null if that is more than a lateral.</summary>
    private delegate double? LateralMeasure(RoadComponent component, Place place);

    /// <summary>
    /// The component within a lateral of the most sites, and of those the one with the least lateral in all. It must be
    /// within a lateral of <paramref name="hub"/>, if there is one. The result is null if no component qualifies.
    /// </summary>
    public static int? FindBest(RoadNetwork roads, GeoPoint? hub, IReadOnlyList<GeoPoint> sites, double maxLateral) =>
        new ComponentChoice(roads, sites, maxLateral).FindBest(hub);

    private int? FindBest(GeoPoint? hub)
    {
        // Without a hub, a component has to reach at least one site.
        var best = new Score(MissedSites: hub is null ? sites.Length : int.MaxValue, LateralMetres: 0);
        int? chosen = null;
        foreach (var component in roads.Components)
        {
            if (hub is not null && !Reaches(component, ToPlace(hub.Value)))
                continue;

            // The bounding box is no further away than the roads in it, which rules most islands out cheaply.
            if (ScoreIfBetter(component, MetresToBounds, best) is null)
                continue;
            if (ScoreIfBetter(component, MetresToRoad, best) is { } score)
            {
                best = score;
                chosen = component.Number;
            }
        }
        return chosen;
    }

    private Score? ScoreIfBetter(RoadComponent component, LateralMeasure measure, Score best)
    {
        var score = new Score(MissedSites: 0, LateralMetres: 0);
        foreach (var site in sites)
        {
            if (measure(component, site) is { } metres)
                score = score with { LateralMetres = score.LateralMetres + metres };
            else
                score = score with { MissedSites = score.MissedSites + 1 };

            // A score only gets worse with further sites.
            if (!score.IsBetterThan(best))
                return null;
        }
        return score;
    }

    private bool Reaches(RoadComponent component, Place place) =>
        MetresToBounds(component, place) is not null && MetresToRoad(component, place) is not null;

    private double? MetresToBounds(RoadComponent component, Place place)
    {
        var nearest = component.Bounds.Clamp(place.Point);
        double metres = PlaneMargin * place.Plane.Distance(place.Point, nearest);
        return metres <= maxLateral ? metres : null;
    }

    private double? MetresToRoad(RoadComponent component, Place place) =>
        roads.NearestOn(component.Number, place.Point, maxLateral)?.Metres;

    private Place ToPlace(GeoPoint point) => new(point.Around(roads.Meridian), LocalPlane.At(point.Y));

    private readonly record struct Place(GeoPoint Point, LocalPlane Plane);

    private readonly record struct Score(int MissedSites, double LateralMetres)
    {
        public bool IsBetterThan(Score other) =>
            MissedSites == other.MissedSites ? LateralMetres < other.LateralMetres : MissedSites < other.MissedSites;
    }
}
