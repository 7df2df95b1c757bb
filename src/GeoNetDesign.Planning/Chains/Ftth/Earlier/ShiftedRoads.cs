using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Ftth.Earlier;

/// <summary>
/// In a later phase of an estimate, the file of roads may lie a little beside the one that was built on. The premises
/// that are served then join their old points, and not the new lines.
/// </summary>
internal static class ShiftedRoads
{
    public static void Rejoin(SiteList list, RoadsWithPlant planted, SiteAttacher attacher)
    {
        var roads = planted.Network;
        bool IsOnARoad(GeoPoint place) =>
            roads.NearestIgnoringObstacles(place, PlantOverlay.DesignTolerance) is { } tap
            && !roads.LineOf(tap.Segment).IsOffRoad;

        foreach (var phase in planted.Plant.Phases.Cast<FtthNetwork>())
        {
            var drops = phase.Drops.Where(drop => drop.Points.Length > 1).ToLookup(drop => drop.SiteId);
            foreach (var (position, site) in EarlierSites.Match(list.Sites, phase.Sites))
            {
                // An exchange and a point indoors lie at the end of a trench themselves.
                var shape = drops[site.Id].FirstOrDefault()?.Points ?? [site.Points[0], site.Points[0]];
                if (attacher.ComponentOf(position) is not { } component || shape[..^1].All(IsOnARoad))
                    continue;
                if (roads.NearestIgnoringObstacles(shape[0], PlantOverlay.DesignTolerance) is not { } old)
                    continue;

                bool isBuiltBeside = roads.LineOf(old.Segment) is { IsOffRoad: true, Status.IsExisting: true };
                if (isBuiltBeside && roads.ComponentOf(old.Segment) == component)
                    attacher.Join(position, old with { Metres = Geodesic.Distance(old.Point, site.Points[0]) });
            }
        }
    }
}
