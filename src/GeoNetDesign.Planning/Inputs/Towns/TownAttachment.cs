using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>Joins a town's hubs to the roads, and then each building to the street that it fronts.</summary>
internal static class TownAttachment
{
    private const string NoDemand = "It asks for nothing.";

    // A hub chooses among pieces of the roads by about so many of the sites.
    private const int SampledSites = 2000;

    public static SiteAttacher Attach(
        TownSites sites,
        RoadsWithPlant planted,
        SettingValues settings,
        Findings findings,
        Func<GeoPoint, RoadTap?>? findLateralInPlace = null
    )
    {
        var list = sites.List;
        var roads = planted.Network;
        SiteAttacher.RequireOverlap(roads, list.Sites, list.Name, settings);
        list.PickHubIfNone(roads, settings, findings);

        var attacher = new SiteAttacher(roads, list.Sites, settings)
        {
            FindLateralInPlace = findLateralInPlace ?? (place => planted.FindKeptLateral(place)),
        };
        int[] buildings = [.. Enumerable.Range(0, list.Sites.Count).Except(list.Hubs)];
        int[] components = AttachHubs(list, buildings, attacher, findings);

        var frontage = new Frontage(roads, components.ToHashSet(), settings);
        foreach (int site in buildings)
        {
            if (sites.Demands[site] == 0)
                attacher.LeaveUnserved(site, NoDemand);
            else if (FindTap(list.Sites[site], planted, components, frontage) is { } tap)
                attacher.Join(site, tap);
            else if (!attacher.TryJoinInPlace(site, components))
                attacher.LeaveUnreachable(site, components, list.Hubs.Count > 1 ? "any hub" : "the hub");
        }

        TellOfUnusedValues(list, attacher, findings);
        ReportUnserved(list, buildings, attacher, findings);
        return attacher;
    }

    /// <summary>Gives the connected pieces of the roads that have a hub.</summary>
    private static int[] AttachHubs(SiteList list, int[] buildings, SiteAttacher attacher, Findings findings)
    {
        int stride = buildings.Length / SampledSites + 1;
        var sample = buildings.Where((_, position) => position % stride == 0);
        var hubsByComponent = HubNetworks.Attach(list.Sites, list.Hubs, attacher, _ => sample, findings);
        return [.. hubsByComponent.Keys];
    }

    /// <summary>A building that asks for nothing is left out too, but that is no problem.</summary>
    private static void ReportUnserved(SiteList list, int[] buildings, SiteAttacher attacher, Findings findings)
    {
        var faults = attacher.Reasons.Select(reason => reason == NoDemand ? null : reason);
        bool isAnyJoined = Array.Exists(buildings, site => attacher.Reasons[site] is null);
        list.ReportUnserved(faults, isAnyJoined || attacher.IsAnyCutOff, findings);
    }

    /// <summary>A lateral that exists or is locked is used again, if its road reaches a hub.</summary>
    private static RoadTap? FindTap(Site site, RoadsWithPlant planted, int[] components, Frontage frontage)
    {
        if (
            planted.FindKeptLateral(site.Place) is { } lateral
            && components.Contains(planted.Network.ComponentOf(lateral.Segment))
        )
            return lateral;
        return frontage.FindTap(site);
    }

    private static void TellOfUnusedValues(SiteList list, SiteAttacher attacher, Findings findings)
    {
        int idle = attacher.Reasons.Count(reason => reason == NoDemand);
        if (idle > 0)
        {
            string sites = Spelling.Count(idle, "site has", "sites have");
            findings.Note($"{list.Name}: {sites} a demand of 0, and no connection.");
        }

        foreach (var hub in list.Hubs.Select(hub => list.Sites[hub]).Where(hub => hub.Demand > 0))
            findings.Note($"{hub} is a hub, so its own demand is taken to be met on the spot.");
        if (list.Hubs.Count > 1 && list.Sites.Exists(site => site.HubName.Length > 0))
            findings.Note(
                "The sites' hub field is not used: in this chain, each site goes to the hub that suits it best."
            );
    }
}
