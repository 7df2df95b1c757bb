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
    private const string VaultsLayer = "vaults";

    private readonly double onRoadMetres = settings.Get(PlantSettings.OnRoad);

    // A line that follows a road speaks of that road. Elsewhere it is a barrier, which is something to cross.
    private readonly List<Obstacle> alongRoads = [];
    private readonly List<Obstacle> barriers = [];

    /// <summary>
    /// Edits the roads, and returns what laterals have to keep clear of, or null if there is nothing.
    /// </summary>
    public Obstacles? Apply(ExistingPlant plant, List<PlantRoute> forbiddenRoutes)
    {
        foreach (var line in plant.Obstacles.Where(obstacle => !obstacle.IsArea))
            SplitLine(line);
        WarnOfIdleFactor();
        ChangeRoadsAlongLines();
        CloseRoadsAlong(forbiddenRoutes);

        var all = CollectObstacles(plant, forbiddenRoutes);
        if (all.Count == 0)
            return null;
        var obstacles = new Obstacles(all);
        editor.ChangeAt(obstacles, Change);
        return obstacles;
    }

    private void SplitLine(Obstacle line)
    {
        foreach (var points in line.Lines)
        {
            foreach (var section in editor.SplitIntoSections(points.Around(meridian), onRoadMetres))
            {
                var list = section.IsOnRoads ? alongRoads : barriers;
                list.Add(line with { Lines = [section.Points] });
            }
        }
    }

    private void WarnOfIdleFactor()
    {
        var withFactorOnly = barriers.Where(line => line.Factor is not null && line.Surcharge is null);
        var namesAlongRoads = alongRoads.Select(line => line.Name);
        string? idle = withFactorOnly.Select(line => line.Name).Except(namesAlongRoads).FirstOrDefault();
        if (idle is not null)
            findings.Warn($"{idle} follows no road, so its factor has no effect. A field surcharge prices a crossing.");
    }

    private void ChangeRoadsAlongLines()
    {
        var lines = alongRoads.ConvertAll(line => line.Lines[0]);
        editor.ChangeAlong(lines, onRoadMetres, (road, line, place) =>
            Change(road, ObstaclePiece.Along(alongRoads[line]), place)
        );
    }

    private void CloseRoadsAlong(List<PlantRoute> routes)
    {
        var lines = routes.ConvertAll(route => route.Points);
        editor.ChangeAlong(lines, PlantOverlay.DesignTolerance, (road, line, place) =>
            Close(road, routes[line].Name, place)
        );
    }

    private List<Obstacle> CollectObstacles(ExistingPlant plant, List<PlantRoute> forbiddenRoutes)
    {
        List<Obstacle> all = [];
        foreach (var area in plant.Obstacles.Where(obstacle => obstacle.IsArea))
            all.Add(area with { Lines = Array.ConvertAll(area.Lines, ring => ring.Around(meridian)) });
        all.AddRange(barriers);

        // No lateral may take a forbidden trench's place, and no street may end in a forbidden vault.
        foreach (var route in forbiddenRoutes)
            all.Add(Obstacle.ForbiddenSquare(route.Name, route.Points.Middle()));
        foreach (var site in plant.FacilitySites)
        {
            if (site.Status == PlantStatus.Forbidden && site.KindName == VaultsLayer)
                all.Add(Obstacle.ForbiddenSquare(site.Origin, site.Place.Around(meridian)));
        }
        return all;
    }

    private static RoadChange Change(RoadLine road, ObstaclePiece piece, GeoPoint place)
    {
        if (road.Status.IsExisting)
            return new RoadChange(road);
        if (piece.ForbiddenBy is { } obstacle)
            return Close(road, obstacle.Name, place);
        var repriced = road with
        {
            PriceFactor = road.PriceFactor * piece.Factor,
            ExtraPerMetre = road.ExtraPerMetre * piece.Factor + piece.ExtraPerMetre,
        };
        return new RoadChange(repriced);
    }

    private static RoadChange Close(RoadLine road, string forbiddenBy, GeoPoint place)
    {
        if (!road.Status.IsExisting && road.Status.KeptAs is { } kept)
            throw PlantOverlay.Contradiction(kept, forbiddenBy, place);
        return new RoadChange(road, forbiddenBy);
    }
}
