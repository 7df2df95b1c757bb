using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Joins buildings to the streets that they front, for the chains that plan a town.</summary>
internal static class Town
{
    private const string NoDemand = "It asks for nothing.";

    /// <summary>The site settings with a town's distances.</summary>
    public static IEnumerable<Setting> Settings(string demandHelp) =>
        [
            SiteSettings.MaxLateral.With("300m"),
            SiteSettings.LongLateral.With("150m"),
            Frontage.AddressDetour,
            SiteSettings.IdField,
            SiteSettings.NameField,
            SiteSettings.DemandField.With("", demandHelp),
            FloorAreas.DefaultLevels,
        ];

    /// <summary>Joins the hubs, and then every site with demand. Gives the hubs that joined.</summary>
    public static (SiteAttacher Attacher, int[] Hubs) Attach(
        SiteList list,
        int[] demands,
        RoadsWithPlant planted,
        SettingValues settings,
        Findings findings
    )
    {
        var roads = planted.Network;
        SiteAttacher.RequireOverlap(roads, list.Sites, list.Layer.Name, settings);
        list.PickHubIfNone(roads, settings, findings);
        var attacher = new SiteAttacher(roads, list.Sites, settings);
        int[] others = [.. Enumerable.Range(0, list.Sites.Count).Except(list.Hubs)];
        var networks = HubNetworks.Attach(
            list.Sites,
            list.Hubs,
            attacher,
            _ => others.Where((_, i) => i % (others.Length / 2000 + 1) == 0),
            findings
        );
        var frontage = new Frontage(roads, list.Layer, networks.Keys.ToHashSet(), settings);
        foreach (int site in others)
        {
            if (demands[site] == 0)
                attacher.Leave(site, NoDemand);
            else if (
                planted.LateralTo(list.Sites[site].Place) is { } lateral
                && networks.ContainsKey(roads.ComponentOf(lateral.Segment))
            )
                attacher.Join(site, lateral);
            else if (frontage.Of(list.Sites[site]) is { } foot)
                attacher.Join(site, foot);
            else
                attacher.GiveUp(site, networks.Keys, list.Hubs.Count > 1 ? "any hub" : "the hub");
        }

        if (attacher.Reasons.Count(reason => reason == NoDemand) is > 0 and int idle)
            findings.Note(
                $"{list.Layer.Name}: {Spelling.Count(idle, "site has", "sites have")} a demand of 0, and no connection."
            );
        foreach (var hub in list.Hubs.Select(hub => list.Sites[hub]).Where(hub => hub.Demand > 0))
            findings.Note($"{hub} is a hub, so its own demand is taken to be met on the spot.");
        if (list.Hubs.Count > 1 && list.Sites.Exists(site => site.HubName.Length > 0))
            findings.Note(
                "The sites' hub field is not used: in this chain, each site goes to the hub that suits it best."
            );
        list.ReportUnserved(
            attacher.Reasons.Select(reason => reason == NoDemand ? null : reason),
            Array.Exists(others, site => attacher.Reasons[site] is null),
            findings
        );
        return (attacher, [.. list.Hubs.Where(hub => attacher.Reasons[hub] is null)]);
    }
}
