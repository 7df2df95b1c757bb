using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Lays the plant over the roads. Ducts make them cheap, kept trenches are paid in any case, and what is forbidden is
/// taken out.
/// </summary>
internal sealed class PlantOverlay(
    RoadNetwork roads,
    TrenchPrice trenchPrice,
    SettingValues settings,
    Findings findings
)
{
    /// <summary>
    /// A design's line lies within this many metres of its road. It is written to a centimetre, on roads that are
    /// joined within ten.
    /// </summary>
    public const double DesignTolerance = 0.15;

    private readonly RoadEditor editor = new(roads);

    // Centre lines know nothing of how a route is laid, or of its ways.
    private readonly bool keepsWorks = roads.Lines[0].Works is not null;

    /// <summary>The error for something that has to be dug where digging is forbidden.</summary>
    public static InputException Contradiction(string kept, string forbiddenBy, GeoPoint place) =>
        new(
            $"At {place}, {kept} is to be kept, but digging there is forbidden by {forbiddenBy}. "
                + "Give up one of the two."
        );

    /// <param name="plant">What lies over the roads.</param>
    /// <param name="isTown">
    /// In a town a lateral stays a building's own, and is given back as its attachment. Elsewhere it is a duct like any
    /// other.
    /// </param>
    /// <param name="budget">Gives the threads and the cancellation.</param>
    public OverlaidRoads Apply(ExistingPlant plant, bool isTown, SearchBudget budget)
    {
        var routes = plant.Routes.ConvertAll(route => route with { Points = route.Points.Around(roads.Meridian) });
        var forbidden = routes.FindAll(route => route.Status == PlantStatus.Forbidden);
        var laterals = isTown ? routes.FindAll(IsBuildingLateral) : [];
        var trenches = routes.Except(forbidden).Except(laterals).ToList();

        AddOffRoadSections(trenches, budget);
        MarkRoadsUnder(trenches);
        var obstacles = new ObstacleOverlay(editor, roads.Meridian, settings, findings).Apply(plant, forbidden);
        var network = DearDucts.PassOver(editor.Finish(obstacles), trenchPrice, findings);
        return new OverlaidRoads(network, KeptLaterals.Attach(laterals, network, forbidden));
    }

    private bool IsBuildingLateral(PlantRoute route) =>
        route.IsToSite
        && route.Status != PlantStatus.Forbidden
        && route.Points.Length == 2
        && Array.Exists(route.Points, end => roads.NearestIgnoringObstacles(end, DesignTolerance) is not null);

    /// <summary>Within this many metres of a road, the route runs along it.</summary>
    private double ToleranceOf(PlantRoute route) =>
        route.IsFromDesign ? DesignTolerance : settings.Get(PlantSettings.OnRoad);

    /// <summary>What lies off the roads becomes a line of its own, linked to them at its ends.</summary>
    private void AddOffRoadSections(List<PlantRoute> routes, SearchBudget budget)
    {
        List<RoadLine> lines = [];
        foreach (var route in routes)
        {
            foreach (var section in editor.SplitIntoSections(route.Points, ToleranceOf(route)))
            {
                if (section.IsOnRoads)
                    continue;
                lines.Add(OffRoadLine(route, section.Points));
                if (route.IsFromDesign)
                    continue;
                AddLink(route, section.Points[0], lines);
                AddLink(route, section.Points[^1], lines);
            }
        }
        editor.Add(lines, RoadSettings.JoinsAtCrossings(settings), budget);
    }

    private void AddLink(PlantRoute route, GeoPoint end, List<RoadLine> lines)
    {
        double limit = Math.Max(ToleranceOf(route), settings.Get(PlantSettings.Link));
        if (editor.Roads.NearestIgnoringObstacles(end, limit) is { Metres: > Linework.Tolerance } tap)
            lines.Add(Link(route, [end, tap.Point]));
    }

    /// <summary>It is a trench at the full price, unless it was a lateral in its own design.</summary>
    private RoadLine OffRoadLine(PlantRoute route, GeoPoint[] points)
    {
        var line = Link(route, points) with { Works = keepsWorks ? route.Works : null };
        bool wasLateral = route.IsFromDesign && route.Construction != Construction.Dig;
        return wasLateral ? line : line with { PriceFactor = 1, IsOwnRoute = true };
    }

    private RoadLine Link(PlantRoute route, GeoPoint[] points) =>
        new(points, PriceFactor: settings.Get(TrenchSettings.LateralFactor))
        {
            IsOffRoad = true,
            IsForDuct = route.Status == PlantStatus.Existing,
        };

    /// <summary>Of ducts at one price, it is the one with most room.</summary>
    private static PlantRoute Cheapest(IEnumerable<PlantRoute> routes) =>
        routes
            .OrderBy(route => route.CostPerMetre)
            .ThenByDescending(route => route.Works?.FreeWays ?? int.MaxValue)
            .First();

    private void MarkRoadsUnder(List<PlantRoute> routes)
    {
        var groups = routes.GroupBy(route => new RouteKind(route.Status, route.IsFromDesign));
        foreach (var group in groups.OrderBy(group => group.Key.Status))
        {
            var alike = group.ToList();
            var lines = alike.ConvertAll(route => route.Points);
            editor.ChangeAlong(lines, ToleranceOf(alike[0]), (road, along, _) =>
                Mark(road, Cheapest(along.Select(line => alike[line])))
            );
        }
    }

    private RoadChange Mark(RoadLine road, PlantRoute route)
    {
        bool isDuct = route.Status.HasFlag(PlantStatus.Existing);
        var status = new RouteStatus(
            IsExisting: road.Status.IsExisting || isDuct,
            KeptAs: route.Status.HasFlag(PlantStatus.Kept) ? route.Name : road.Status.KeptAs,
            IsLocked: road.Status.IsLocked || route.Status.HasFlag(PlantStatus.Locked)
        );
        var marked = road with { Status = status };
        return new RoadChange(isDuct ? WithDuct(marked, route) : marked);
    }

    /// <summary>An earlier phase is free and comes after the files' ducts, so the last price is the least.</summary>
    private RoadLine WithDuct(RoadLine road, PlantRoute duct)
    {
        var works = road.Works ?? new Works(Laying: null);
        return road with
        {
            Digging = road.Digging ?? new Digging(road.PriceFactor, road.ExtraPerMetre),
            PriceFactor = 0,
            ExtraPerMetre = duct.CostPerMetre,
            Works = keepsWorks ? works with { FreeWays = duct.Works?.FreeWays } : road.Works,
        };
    }

    private readonly record struct RouteKind(PlantStatus Status, bool IsFromDesign);
}
