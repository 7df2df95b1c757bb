using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Names the forbidden thing that keeps a place from the roads, or its roads from the rest.</summary>
internal static class CutOffReason
{
    /// <summary>
    /// For a place that is already known to be unreachable. The result is a sentence for the user, or null if nothing
    /// forbidden is to blame.
    /// </summary>
    public static string? Find(RoadNetwork roads, GeoPoint place, double maxLateral)
    {
        place = place.Around(roads.Meridian);

        // This is the nearest road that is still open, whatever lies on the way to it. A network always has one.
        var tap = roads.NearestIgnoringObstacles(place, double.PositiveInfinity)!.Value;
        return FindOnLateral(roads, place, tap, maxLateral)
            ?? FindAlongLateral(roads, place, tap, maxLateral)
            ?? FindOnRoads(roads, place, tap, maxLateral);
    }

    private static string? FindOnLateral(RoadNetwork roads, GeoPoint place, RoadTap tap, double maxLateral)
    {
        if (roads.Obstacles is null)
            return null;
        var piece = roads.Obstacles.Split(place, tap.Point).Find(piece => piece.ForbiddenBy is not null);
        if (piece.ForbiddenBy is not { } obstacle)
            return null;

        // An obstacle on a lateral that is too long in any case is to blame only if the place itself lies in it.
        if (piece.From != 0 && tap.Metres > maxLateral)
            return null;
        return $"Digging to it is forbidden by {obstacle.Name}, at {place.Towards(tap.Point, piece.From)}.";
    }

    private static string? FindAlongLateral(RoadNetwork roads, GeoPoint place, RoadTap tap, double maxLateral)
    {
        if (tap.Metres > maxLateral || roads.Obstacles?.FindAlong(place, tap.Point) is not { } piece)
            return null;
        var middle = place.Towards(tap.Point, (piece.From + piece.To) / 2);
        return $"Its road is cut off by {piece.ForbiddenBy!.Name}, at {middle}, and no lateral may run along that.";
    }

    private static string? FindOnRoads(RoadNetwork roads, GeoPoint place, RoadTap tap, double maxLateral)
    {
        if (roads.BlockedSegments.Count == 0)
            return null;
        var plane = LocalPlane.At(place.Y);

        // With no open road in reach, a blocked one in reach is to blame. Otherwise it is one that the open road meets.
        var suspects =
            tap.Metres > maxLateral
                ? roads.BlockedSegments.Where(blocked => MetresTo(blocked) <= maxLateral).ToList()
                : FindAdjoining(roads, roads.ComponentOf(tap.Segment));
        if (suspects.Count == 0)
            return null;
        var nearest = suspects.MinBy(MetresTo);
        var middle = roads.Vertices[nearest.From].Towards(roads.Vertices[nearest.To], 0.5);
        return $"Its road is cut off by {nearest.ForbiddenBy}, at {middle}.";

        double MetresTo(BlockedSegment blocked) =>
            plane.DistanceToSegment(place, roads.Vertices[blocked.From], roads.Vertices[blocked.To]);
    }

    private static List<BlockedSegment> FindAdjoining(RoadNetwork roads, int component)
    {
        HashSet<int> vertices = [];
        foreach (var (number, segment) in roads.Segments.Index())
        {
            if (roads.ComponentOf(number) != component)
                continue;
            vertices.Add(segment.A);
            vertices.Add(segment.B);
        }
        return
        [
            .. roads.BlockedSegments.Where(blocked => vertices.Contains(blocked.From) || vertices.Contains(blocked.To)),
        ];
    }
}
