using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Closes or reprices the roads that meet obstacles. Obstacles concern digging, so a duct passes them. Only a forbidden
/// trench closes a duct too.
/// </summary>
internal sealed class ObstacleOverlay(RoadEditor editor, double meridian, SettingValues settings, Findings findings)
{
    /// <summary>
    /// No lateral runs this close along a forbidden line. It is less than beside a closed road, so that a forbidden
    /// lateral leaves the neighbours theirs.
    /// </summary>
    private const double OnLineMetres = 1;

    private const string VaultsLayer = "vaults";

    private readonly double onRoadMetres = settings.Get(PlantSettings.OnRoad);

    /// <summary>
    /// Edits the roads, and returns what laterals have to keep clear of, or null if there is nothing.
    /// </summary>
    public Obstacles? Apply(ExistingPlant plant, List<PlantRoute> forbiddenRoutes)
    {
        var byIsArea = plant.Obstacles.Select(obstacle => obstacle.Around(meridian)).ToLookup(each => each.IsArea);
        var lines = new AvoidedLines(byIsArea[false], new RoadFollower(editor.Roads, onRoadMetres));
        lines.Report(findings);
        ChangeRoadsAlong(lines.AlongRoads);
        CloseRoadsAlong(forbiddenRoutes);

        List<Obstacle> all = [.. byIsArea[true], .. lines.Barriers, .. ListSquares(plant, forbiddenRoutes)];
        if (all.Count + lines.AlongRoads.Count == 0)
            return null;
        var obstacles = new Obstacles(all, ListStrips(lines, forbiddenRoutes));
        editor.ChangeAt(obstacles, Change);
        return obstacles;
    }

    private void ChangeRoadsAlong(List<Obstacle> lines)
    {
        RoadChange ChangeByAll(RoadLine road, List<int> along, GeoPoint place)
        {
            // The same terms drawn twice count once. Others add up, as those of areas do.
            var piece = ObstaclePiece.Unobstructed;
            foreach (var line in along.Select(line => lines[line]).DistinctBy(line => (line.Factor, line.Surcharge)))
                piece = piece.Meeting(line);
            return Change(road, piece, place);
        }

        editor.ChangeAlong(lines.ConvertAll(line => line.Lines[0]), onRoadMetres, ChangeByAll);
    }

    private void CloseRoadsAlong(List<PlantRoute> routes)
    {
        var lines = routes.ConvertAll(route => route.Points);
        editor.ChangeAlong(lines, PlantOverlay.DesignTolerance, (road, along, place) =>
            Close(road, routes[along[0]].Name, place)
        );
    }

    /// <summary>A forbidden trench's middle is closed to spans too, and no street ends in a forbidden vault.</summary>
    private IEnumerable<Obstacle> ListSquares(ExistingPlant plant, List<PlantRoute> forbiddenRoutes)
    {
        foreach (var route in forbiddenRoutes)
            yield return Obstacle.ForbiddenSquare(route.Name, route.Points.Middle());
        foreach (var site in plant.ForbiddenSites.Where(site => site.KindName == VaultsLayer))
            yield return Obstacle.ForbiddenSquare(site.Origin, site.Place.Around(meridian));
    }

    /// <summary>Without these, a lateral would be dug in the place of what is closed, and for less.</summary>
    private List<ClosedStrips> ListStrips(AvoidedLines lines, List<PlantRoute> forbiddenRoutes)
    {
        var vertices = editor.Roads.Vertices;
        List<Obstacle> closedRoads =
        [
            .. lines.AlongRoads.Where(line => line.IsForbidden),
            .. editor.BlockedSegments.Select(blocked =>
                Obstacle.ForbiddenLine(blocked.ForbiddenBy, [vertices[blocked.From], vertices[blocked.To]])
            ),
        ];
        List<Obstacle> otherLines =
        [
            .. lines.Barriers.Where(line => line.IsForbidden),
            .. forbiddenRoutes.Select(route => Obstacle.ForbiddenLine(route.Name, route.Points)),
        ];
        return [new(closedRoads, Math.Max(OnLineMetres, onRoadMetres)), new(otherLines, OnLineMetres)];
    }

    private static RoadChange Change(RoadLine road, ObstaclePiece piece, GeoPoint place)
    {
        if (road.Digging is { } besideDuct)
            return new RoadChange(road with { Digging = Change(besideDuct, piece) });
        if (piece.ForbiddenBy is { } obstacle)
            return Close(road, obstacle.Name, place);

        var digging = Change(new Digging(road.PriceFactor, road.ExtraPerMetre), piece);
        return new RoadChange(road with { PriceFactor = digging.Factor, ExtraPerMetre = digging.ExtraPerMetre });
    }

    private static Digging Change(Digging digging, ObstaclePiece piece) =>
        new(
            digging.Factor * piece.Factor,
            digging.ExtraPerMetre * piece.Factor + piece.ExtraPerMetre,
            digging.ForbiddenBy ?? piece.ForbiddenBy?.Name
        );

    private static RoadChange Close(RoadLine road, string forbiddenBy, GeoPoint place)
    {
        if (!road.Status.IsExisting && road.Status.KeptAs is { } kept)
            throw PlantOverlay.Contradiction(kept, forbiddenBy, place);
        return new RoadChange(road, forbiddenBy);
    }
}
