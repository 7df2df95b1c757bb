using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Warns of plant that lies away from all roads, which hints at a wrong coordinate system.</summary>
internal static class StrayPlant
{
    // A line beside the outermost road lies just outside the box around them all.
    private const double BesideMetres = 100;

    public static void Warn(ExistingPlant plant, RoadNetwork roads, Findings findings)
    {
        WarnOfRoutes(plant, roads, findings);
        WarnOfObstacles(plant, roads, findings);
    }

    private static void WarnOfRoutes(ExistingPlant plant, RoadNetwork roads, Findings findings)
    {
        var stray = plant.Routes.FindAll(route => !route.IsFromDesign && IsAway(route.Points, roads));
        if (stray.Count == 0)
            return;
        findings.Warn(
            $"Away from all roads: {Spelling.Count(stray.Count, "line")} of --existing or --keep, "
                + $"the first being {stray[0].Name} at {stray[0].Points[0]}. Check the coordinate system."
        );
    }

    private static void WarnOfObstacles(ExistingPlant plant, RoadNetwork roads, Findings findings)
    {
        bool areAllAway = plant.Obstacles.All(obstacle => IsAway(PointsOf(obstacle), roads));
        if (plant.Obstacles.Count == 0 || !areAllAway)
            return;
        var first = plant.Obstacles[0];
        findings.Warn(
            $"All of --avoid lies away from the roads, as {first.Name} does at {PointsOf(first).First()}. "
                + "Check its coordinate system."
        );
    }

    private static IEnumerable<GeoPoint> PointsOf(Obstacle obstacle) =>
        obstacle.Lines.Concat(obstacle.StreetLines).SelectMany(line => line);

    private static bool IsAway(IEnumerable<GeoPoint> points, RoadNetwork roads)
    {
        var bounds = Box.Enclosing([.. points.Select(point => point.Around(roads.Meridian))]);
        return !LocalPlane.At(bounds.South).Grow(bounds, BesideMetres).Touches(roads.Bounds);
    }
}
