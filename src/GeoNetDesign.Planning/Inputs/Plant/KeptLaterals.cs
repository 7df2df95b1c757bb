using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>Turns the buildings' laterals from an earlier design into attachments.</summary>
internal static class KeptLaterals
{
    /// <summary>A lateral that is forbidden too, or a duct whose road is closed, is left out.</summary>
    /// <param name="laterals">Lines of two points, one of which lay on a road as it was imported.</param>
    /// <param name="roads">The roads with the plant laid over them.</param>
    /// <param name="forbidden">The forbidden trenches.</param>
    public static List<Attachment> Attach(List<PlantRoute> laterals, RoadNetwork roads, List<PlantRoute> forbidden)
    {
        List<Attachment> attachments = [];
        foreach (var lateral in laterals)
        {
            var attachment = AttachAtEnd(lateral, roadEnd: 0, roads) ?? AttachAtEnd(lateral, roadEnd: 1, roads);
            if (!lateral.Status.HasFlag(PlantStatus.Existing))
                RequireDiggable(lateral, hasRoad: attachment is not null, roads);
            if (attachment is not null && !forbidden.Exists(route => HaveSameMiddle(route, lateral)))
                attachments.Add(attachment.Value);
        }
        return attachments;
    }

    private static Attachment? AttachAtEnd(PlantRoute lateral, int roadEnd, RoadNetwork roads)
    {
        if (roads.NearestIgnoringObstacles(lateral.Points[roadEnd], PlantOverlay.DesignTolerance) is not { } tap)
            return null;
        var site = lateral.Points[1 - roadEnd];
        var status = new RouteStatus(
            IsExisting: lateral.Status.HasFlag(PlantStatus.Existing),
            KeptAs: lateral.Name,
            IsLocked: lateral.Status.HasFlag(PlantStatus.Locked)
        );
        return new Attachment(site, tap with { Metres = Geodesic.Distance(site, tap.Point) }) { Status = status };
    }

    private static void RequireDiggable(PlantRoute lateral, bool hasRoad, RoadNetwork roads)
    {
        if (!hasRoad)
            throw PlantOverlay.Contradiction(lateral.Name, "what closes its road", lateral.Points.Middle());
        if (roads.Obstacles?.FindAcross(lateral.Points[0], lateral.Points[1]) is { } obstacle)
            throw PlantOverlay.Contradiction(lateral.Name, obstacle.Name, lateral.Points.Middle());
    }

    private static bool HaveSameMiddle(PlantRoute first, PlantRoute second) =>
        Geodesic.Distance(first.Points.Middle(), second.Points.Middle()) < PlantOverlay.DesignTolerance;
}
