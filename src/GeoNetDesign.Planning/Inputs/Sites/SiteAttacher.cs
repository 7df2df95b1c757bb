using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Joins sites to roads by laterals, and keeps the reason for each one that it cannot join.</summary>
internal sealed class SiteAttacher(RoadNetwork roads, IReadOnlyList<Site> sites, SettingValues settings)
{
    // A nearer road that was passed over is worth a look only if it would have saved this much lateral.
    private const double NotablyNearerMetres = 100;

    private readonly double maxLateral = settings.Get(SiteSettings.MaxLateral);
    private readonly Attachment?[] attachments = new Attachment?[sites.Count];
    private readonly string?[] reasons =
    [
        .. sites.Select(site => site.Place is null ? $"In {site.Origin}, {site.Fault}." : null),
    ];

    public IReadOnlyList<Attachment?> Attachments => attachments;

    /// <summary>Why a site is not served; null for one that is.</summary>
    public IReadOnlyList<string?> Reasons => reasons;

    /// <summary>Refuses sites that lie nowhere near the roads, which is a fault of a file and not of the sites.</summary>
    public static void RequireOverlap(RoadNetwork roads, IReadOnlyList<Site> sites, string file, SettingValues settings)
    {
        double limit = Math.Max(settings.Get(SiteSettings.MaxLateral), 20_000);
        var places = sites.Select(site => site.Place).OfType<GeoPoint>().ToList();
        var sample = places.Where((_, i) => i % (places.Count / 200 + 1) == 0).ToList();
        int near = sample.Count(place => roads.NearestAtAll(place, limit) is not null),
            swapped = sample.Count(place => IsNearIfSwapped(roads, place, limit));
        if (2 * swapped > sample.Count && swapped > 2 * near)
        {
            throw new InputException(
                $"{file}: the sites miss the roads, but lie on them with longitude and latitude swapped. "
                    + "Correct the order in whichever file is wrong, or pass --swap-axes sites (or roads)."
            );
        }
        if (near == 0 && !places.Exists(place => roads.NearestAtAll(place, limit) is not null))
        {
            throw new InputException(
                $"{file}: the sites lie nowhere near the roads. They are around {Box.Of(places).Centre} and the roads around "
                    + $"{roads.Bounds.Centre}, {Units.Show(Geodesic.Distance(Box.Of(places).Centre, roads.Bounds.Centre))} away. Check that the files cover the same "
                    + "area, and their coordinate systems (--roads-crs, --sites-crs)."
            );
        }
    }

    public int? ComponentOf(int site) =>
        attachments[site] is { } attachment ? roads.ComponentOf(attachment.Tap.Segment) : null;

    public bool IsDecided(int site) => attachments[site] is not null || reasons[site] is not null;

    /// <summary>The component near a site that suits it and a group of others best, or null if it has no road near.</summary>
    public int? BestComponent(int site, IEnumerable<int> others) =>
        sites[site].Place is not { } place
            ? null
            : ComponentChoice.Best(
                roads,
                place,
                [.. others.Append(site).Distinct().Select(other => sites[other].Place).OfType<GeoPoint>()],
                maxLateral
            );

    /// <summary>Joins a site to the nearest point of any of the components, if one is within a lateral.</summary>
    public bool TryJoin(int site, IEnumerable<int> components)
    {
        if (sites[site].Place is not { } place || Nearest(place, components, maxLateral) is not { } foot)
            return false;
        Join(site, foot);
        return true;
    }

    public void Join(int site, RoadTap foot, RoadTap? second = null) =>
        attachments[site] = new Attachment(sites[site].Place!.Value, foot) { Second = second };

    /// <summary>Leaves a site unserved because it is too far from the components, which are the roads that reach <paramref name="goal"/>.</summary>
    public void GiveUp(int site, IEnumerable<int> components, string goal)
    {
        if (sites[site].Place is not { } place)
            return;
        if (roads.WhatCutsOff(place, maxLateral) is { } forbidden)
        {
            Leave(site, forbidden);
            return;
        }
        var any = roads.NearestAtAll(place, double.PositiveInfinity)!.Value;
        string limit = $"beyond the longest lateral of {Units.Show(maxLateral)} (--max-lateral)";
        string reason =
            any.Metres > maxLateral
                ? $"The nearest road is {Units.Show(any.Metres)} away, {limit}."
                : $"The road {Units.Show(any.Metres)} away does not connect to {goal}."
                    + (
                        Nearest(place, components, double.PositiveInfinity) is { } far
                            ? $" The nearest that does is {Units.Show(far.Metres)} away, {limit}."
                            : ""
                    );
        Leave(
            site,
            reason
                + (
                    any.Metres > maxLateral && IsNearIfSwapped(roads, place, maxLateral)
                        ? " Its longitude and latitude look swapped."
                        : ""
                )
        );
    }

    public void Leave(int site, string reason) =>
        (attachments[site], reasons[site]) = (null, sites[site].Place is null ? reasons[site] : reason);

    /// <summary>A site is served without joining a road.</summary>
    public void ServeOtherwise(int site) => (attachments[site], reasons[site]) = (null, null);

    /// <summary>Marks the laterals that deserve a second look.</summary>
    public void MarkDoubts(Findings findings)
    {
        double longLateral = settings.Get(SiteSettings.LongLateral);
        List<(Site Site, double Metres)> far = [];
        for (int site = 0; site < sites.Count; site++)
        {
            if (attachments[site] is not var (place, foot))
                continue;
            if (foot.Metres > longLateral)
                far.Add((sites[site], foot.Metres));
            if (
                foot.Metres > NotablyNearerMetres
                && roads.Nearest(place, foot.Metres - NotablyNearerMetres, segment =>
                    roads.ComponentOf(segment) != roads.ComponentOf(foot.Segment)
                )
                    is { } nearer
            )
            {
                findings.Mark(
                    Severity.Warning,
                    $"{sites[site]} has a lateral of {Units.Show(foot.Metres)}, because the road {Units.Show(nearer.Metres)} "
                        + "away does not connect to the network. Check the roads for a gap.",
                    place
                );
            }
            else if (foot.Metres > longLateral)
            {
                findings.Mark(
                    Severity.Warning,
                    $"{sites[site]} has a lateral of {Units.Show(foot.Metres)}. Check its place, and whether a road is missing.",
                    place
                );
            }
        }
        if (far.Count > 0 && far.MaxBy(lateral => lateral.Metres) is var longest)
        {
            findings.Warn(
                $"{Spelling.Count(far.Count, "site has", "sites have")} a lateral over {Units.Show(longLateral)}; "
                    + $"the longest is {Units.Show(longest.Metres)}, to {longest.Site}. See the problems layer."
            );
        }
    }

    private static bool IsNearIfSwapped(RoadNetwork roads, GeoPoint place, double limit) =>
        Math.Abs(place.X) <= 90 && roads.NearestAtAll(new GeoPoint(place.Y, place.X), limit) is not null;

    private RoadTap? Nearest(GeoPoint place, IEnumerable<int> components, double limit) =>
        components
            .Select(component => roads.NearestOn(component, place, limit))
            .Where(foot => foot is not null)
            .MinBy(foot => foot!.Value.Metres);
}
