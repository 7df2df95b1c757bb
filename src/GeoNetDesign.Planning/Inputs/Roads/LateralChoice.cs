using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Decides which laterals there are, when several sites or kept laterals are at one place.</summary>
internal static class LateralChoice
{
    /// <param name="roads">The roads that the sites join.</param>
    /// <param name="sites">Each site's attachment, or null if it has none.</param>
    public static List<Lateral> Choose(RoadNetwork roads, IReadOnlyList<Attachment?> sites)
    {
        var places = new VertexPool(RoadGraphBuilder.SamePlaceMetres);
        List<Lateral> laterals = [];
        foreach (var (key, numbers) in GroupByPlace(roads, sites, places))
        {
            var attachments = numbers.ConvertAll(site => sites[site]!.Value);
            var kept = FindKept(attachments, places[key.Place], numbers);
            laterals.AddRange(kept);
            foreach (var tap in FindNewTaps(attachments, kept).Concat(FindDuctTap(attachments, kept)))
                laterals.Add(new Lateral(places[key.Place], tap, Status: default, numbers));
        }
        return laterals;
    }

    private static OrderedDictionary<PlaceOnComponent, List<int>> GroupByPlace(
        RoadNetwork roads,
        IReadOnlyList<Attachment?> sites,
        VertexPool places
    )
    {
        OrderedDictionary<PlaceOnComponent, List<int>> groups = [];
        for (int site = 0; site < sites.Count; site++)
        {
            if (sites[site] is not { } attachment)
                continue;
            int place = places.Add(attachment.Site.Around(roads.Meridian));
            var key = new PlaceOnComponent(place, roads.ComponentOf(attachment.Tap.Segment));
            if (groups.TryGetValue(key, out var group))
                group.Add(site);
            else
                groups.Add(key, [site]);
        }
        return groups;
    }

    /// <summary>Kept laterals that leave the road at one point are one, which exists or is locked if any is.</summary>
    private static List<Lateral> FindKept(List<Attachment> attachments, GeoPoint place, List<int> sites)
    {
        List<Lateral> laterals = [];
        var kept = attachments.Where(attachment => attachment.Status.IsKept && IsOffTheRoad(attachment));
        foreach (var copies in kept.GroupBy(attachment => attachment.Tap.Point.Rounded()))
        {
            var status = copies.MaxBy(copy => copy.Status.IsExisting).Status;
            bool isLocked = copies.Any(copy => copy.Status.IsLocked);
            laterals.Add(new Lateral(place, copies.First().Tap, status with { IsLocked = isLocked }, sites));
        }
        return laterals;
    }

    /// <summary>Each kept lateral replaces one that the sites ask for, and first of all one at the same tap.</summary>
    private static IEnumerable<RoadTap> FindNewTaps(List<Attachment> attachments, List<Lateral> kept)
    {
        var wanted = FindWantedTaps(attachments);
        var replacedLast = wanted.OrderBy(tap => kept.Exists(lateral => IsSamePoint(lateral.Tap, tap)));
        return replacedLast.Take(wanted.Length - kept.Count);
    }

    /// <summary>The first lateral to a duct that any site is offered, unless one of the others goes there.</summary>
    private static IEnumerable<RoadTap> FindDuctTap(List<Attachment> attachments, List<Lateral> kept)
    {
        var others = FindWantedTaps(attachments).Concat(kept.Select(lateral => lateral.Tap));
        var offered = attachments.Select(attachment => attachment.ToDuct).OfType<RoadTap>().Take(1);
        return offered.Where(tap => !others.Any(other => IsSamePoint(other, tap)));
    }

    /// <summary>The taps of the first site that has two, or else the tap of the first site.</summary>
    private static RoadTap[] FindWantedTaps(List<Attachment> attachments)
    {
        var attachment = attachments.MaxBy(attachment => attachment.Second is not null);
        if (attachment.Second is { } second)
            return [attachment.Tap, second];
        return [attachment.Tap];
    }

    private static bool IsOffTheRoad(Attachment attachment) => attachment.Tap.Metres > RoadGraphBuilder.SamePlaceMetres;

    private static bool IsSamePoint(RoadTap first, RoadTap second) =>
        Geodesic.Distance(first.Point, second.Point) <= RoadGraphBuilder.SamePlaceMetres;

    private readonly record struct PlaceOnComponent(int Place, int Component);
}
