using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Finds where a line runs beside the roads, wherever its own vertices happen to be.</summary>
/// <param name="roads">Without obstacles as yet.</param>
/// <param name="onRoadMetres">A line this close to a road is near it.</param>
internal sealed class RoadFollower(RoadNetwork roads, double onRoadMetres)
{
    private readonly double longestStepMetres = Math.Max(1, onRoadMetres);

    /// <summary>The whole line in order, cut where it comes near the roads and where it leaves them.</summary>
    public List<RoadsideStretch> Divide(GeoPoint[] line)
    {
        List<Step> steps = [];
        foreach (var (from, to) in line.Zip(line.Skip(1)))
            AddSteps(from, to, endsAtVertex: true, steps);

        List<RoadsideStretch> stretches = [];
        int start = 0;
        for (int end = 1; end <= steps.Count; end++)
        {
            if (end < steps.Count && steps[end].IsNear == steps[start].IsNear)
                continue;
            bool passesOver = start > 0 && end < steps.Count && ChangesSides(steps[start - 1], steps[end]);
            stretches.Add(Join(steps[start..end]) with { ChangesSides = passesOver });
            start = end;
        }
        return stretches;
    }

    private static RoadsideStretch Join(List<Step> steps)
    {
        var corners = steps[..^1].Where(step => step.EndsAtVertex).Select(step => step.To);
        GeoPoint[] points = [steps[0].From, .. corners, steps[^1].To];
        double metres = Geodesic.Length(points);
        double parallelMetres = steps.Where(step => step.IsParallel).Sum(step => Geodesic.Distance(step.From, step.To));
        return new RoadsideStretch(points, metres, IsBesideRoad: parallelMetres > metres / 2);
    }

    /// <summary>Halves a segment until each part is short, or is far from all roads.</summary>
    private void AddSteps(GeoPoint from, GeoPoint to, bool endsAtVertex, List<Step> steps)
    {
        double metres = Geodesic.Distance(from, to);
        var middle = from.Towards(to, 0.5);
        if (metres > longestStepMetres && NearestRoad(middle, metres / 2 + onRoadMetres) is not null)
        {
            AddSteps(from, middle, endsAtVertex: false, steps);
            AddSteps(middle, to, endsAtVertex, steps);
            return;
        }

        bool isNear = metres <= longestStepMetres && IsNearRoad(from) && IsNearRoad(to);
        steps.Add(new Step(from, to, endsAtVertex, isNear, IsParallel: isNear && HasParallelRoad(from, to)));
    }

    private bool IsNearRoad(GeoPoint place) => NearestRoad(place, onRoadMetres) is not null;

    private RoadTap? NearestRoad(GeoPoint place, double limit) => roads.Nearest(place, limit, IsRoad);

    /// <summary>A river is no less a river for a duct on its bank, or for a bore under the street beside it.</summary>
    private bool IsRoad(int segment)
    {
        var line = roads.LineOf(segment);
        return !line.IsOptional && line.Works?.Laying != Laying.Crossing;
    }

    private bool HasParallelRoad(GeoPoint from, GeoPoint to)
    {
        var plane = LocalPlane.At(from.Y);
        bool IsParallel(int number)
        {
            var segment = roads.Segments[number];
            return IsRoad(number) && plane.AreParallel(from, to, roads.Vertices[segment.A], roads.Vertices[segment.B]);
        }
        return roads.Nearest(from.Towards(to, 0.5), onRoadMetres, IsParallel) is not null;
    }

    /// <summary>Whether the line arrives from one side of the road and leaves on the other.</summary>
    private bool ChangesSides(Step arriving, Step leaving)
    {
        var first = NearestRoad(arriving.To, onRoadMetres);
        var last = NearestRoad(leaving.From, onRoadMetres);
        if (first is null || last is null)
            return false;

        var plane = LocalPlane.At(arriving.To.Y);
        double before = plane.MetresLeftOf(arriving.From, first.Value.Point, last.Value.Point);
        double after = plane.MetresLeftOf(leaving.To, first.Value.Point, last.Value.Point);
        return before * after < 0 && Math.Min(Math.Abs(before), Math.Abs(after)) > onRoadMetres / 2;
    }

    private readonly record struct Step(GeoPoint From, GeoPoint To, bool EndsAtVertex, bool IsNear, bool IsParallel);
}
