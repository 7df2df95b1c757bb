using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>
/// Joins sites to roads by laterals, and keeps the reason for each one that it cannot join. A site starts undecided,
/// unless it has no place. The chain's import then either joins it or leaves it unserved. Once it has done so for every
/// site, those without a reason are served. A component is a connected piece of the roads.
/// </summary>
internal sealed class SiteAttacher(RoadNetwork roads, IReadOnlyList<Site> sites, SettingValues settings)
{
    private readonly double maxLateral = settings.Get(SiteSettings.MaxLateral);
    private readonly Attachment?[] attachments = new Attachment?[sites.Count];
    private readonly string?[] reasons = [.. sites.Select(WhyPlaceless)];

    /// <summary>Where each site joins the roads, or null for one that does not.</summary>
    public IReadOnlyList<Attachment?> Attachments => attachments;

    /// <summary>Why each site is not served. Null for one that is, or is still undecided.</summary>
    public IReadOnlyList<string?> Reasons => reasons;

    /// <summary>
    /// Whether something that the planner has forbidden keeps a site from being served. That is an answer and no fault
    /// of the files, so there is a design to show it even if no site is left.
    /// </summary>
    public bool IsAnyCutOff { get; private set; }

    /// <summary>Where a lateral that is in place leaves the roads for a place. It passes any obstacle.</summary>
    public Func<GeoPoint, RoadTap?> FindLateralInPlace { get; init; } = _ => null;

    /// <summary>Refuses sites that lie nowhere near the roads, which is a fault of a file and not of a site.</summary>
    public static void RequireOverlap(
        RoadNetwork roads,
        IReadOnlyList<Site> sites,
        string file,
        SettingValues settings
    ) => SiteOverlap.Require(roads, sites, file, settings.Get(SiteSettings.MaxLateral));

    public int? ComponentOf(int site) =>
        attachments[site] is { } attachment ? roads.ComponentOf(attachment.Tap.Segment) : null;

    /// <summary>Whether the site is either joined or left unserved.</summary>
    public bool IsDecided(int site) => attachments[site] is not null || reasons[site] is not null;

    /// <summary>
    /// The component that a hub should join, so that it can reach the <paramref name="others"/> that it is to serve.
    /// See <see cref="ComponentChoice"/>. Null if no road is near it.
    /// </summary>
    public int? FindBestComponent(int site, IEnumerable<int> others)
    {
        if (sites[site].Place is not { } place)
            return null;
        var group = others.Append(site).Distinct();
        var places = group.Select(member => sites[member].Place).OfType<GeoPoint>().ToList();
        if (ComponentChoice.FindBest(roads, place, places, maxLateral) is { } best)
            return best;
        return FindLateralInPlace(place) is { } inPlace ? roads.ComponentOf(inPlace.Segment) : null;
    }

    /// <summary>Joins a site to the nearest point of any of the components, if one is within a lateral.</summary>
    public bool TryJoin(int site, IEnumerable<int> components)
    {
        if (sites[site].Place is not { } place || FindNearest(place, components, maxLateral) is not { } tap)
            return TryJoinInPlace(site, components);
        attachments[site] = roads.Attach(place, tap, maxLateral, segment =>
            components.Contains(roads.ComponentOf(segment))
        );
        return true;
    }

    /// <summary>Joins a site by the lateral that it has already, if that leads to one of the components.</summary>
    public bool TryJoinInPlace(int site, IEnumerable<int> components)
    {
        if (sites[site].Place is not { } place || FindLateralInPlace(place) is not { } tap)
            return false;
        if (!components.Contains(roads.ComponentOf(tap.Segment)))
            return false;
        attachments[site] = new Attachment(place, tap) { IsInPlaceOnly = true };
        return true;
    }

    /// <summary>
    /// Joins a site at a point that the caller has chosen, or moves it there if it is joined already.
    /// </summary>
    /// <param name="site">One that has not been left unserved.</param>
    /// <param name="tap">Where its lateral meets the road.</param>
    /// <param name="second">Where a second lateral does, for a site that needs two diverse entries.</param>
    public void Join(int site, RoadTap tap, RoadTap? second = null)
    {
        // A third lateral could pass for a diverse entry, but a duct that the site stands on needs none.
        var onDuct = attachments[site]?.ToDuct is { Metres: <= RoadGraphBuilder.SamePlaceMetres } duct
            ? duct
            : (RoadTap?)null;
        attachments[site] = new Attachment(sites[site].Place!.Value, tap) { Second = second, ToDuct = onDuct };
    }

    /// <summary>
    /// Leaves a site unserved because it cannot join the components, which are the roads that reach
    /// <paramref name="goal"/>, and works out why.
    /// </summary>
    public void LeaveUnreachable(int site, IEnumerable<int> components, string goal)
    {
        if (sites[site].Place is not { } place)
            return;
        // Something that the planner has forbidden is the likelier cause, and is named first.
        string? cutOff = CutOffReason.Find(roads, place, maxLateral);
        IsAnyCutOff |= cutOff is not null;
        LeaveUnserved(site, cutOff ?? WhyOutOfReach(place, components, goal));
    }

    /// <summary>Leaves a site unserved. One without a place keeps that as its reason.</summary>
    public void LeaveUnserved(int site, string reason)
    {
        attachments[site] = null;
        if (sites[site].Place is not null)
            reasons[site] = reason;
    }

    /// <summary>
    /// Takes back the reason of a site that was left unserved, as a radio link reaches it after all. This comes last,
    /// when nobody asks <see cref="IsDecided"/> any more.
    /// </summary>
    public void ServeWithoutRoad(int site)
    {
        attachments[site] = null;
        reasons[site] = null;
    }

    /// <summary>Marks the laterals that deserve a second look.</summary>
    public void ReviewLaterals(Findings findings)
    {
        var review = new LateralReview(roads, settings.Get(SiteSettings.LongLateral), findings);
        review.Report(sites, attachments);
    }

    private static string? WhyPlaceless(Site site) => site.Place is null ? $"In {site.Origin}, {site.Fault}." : null;

    private string WhyOutOfReach(GeoPoint place, IEnumerable<int> components, string goal)
    {
        var nearest = roads.NearestIgnoringObstacles(place, double.PositiveInfinity)!.Value;
        string tooFar = $"beyond the longest lateral of {Units.FormatLength(maxLateral)} (--max-lateral)";
        if (nearest.Metres > maxLateral)
        {
            bool looksSwapped = SiteOverlap.IsNearIfSwapped(roads, place, maxLateral);
            string hint = looksSwapped ? " Its longitude and latitude look swapped." : "";
            return $"The nearest road is {Units.FormatLength(nearest.Metres)} away, {tooFar}.{hint}";
        }

        string reason = $"The road {Units.FormatLength(nearest.Metres)} away does not connect to {goal}.";
        if (FindNearest(place, components, double.PositiveInfinity) is { } connected)
            reason += $" The nearest that does is {Units.FormatLength(connected.Metres)} away, {tooFar}.";
        return reason;
    }

    private RoadTap? FindNearest(GeoPoint place, IEnumerable<int> components, double limit)
    {
        RoadTap? nearest = null;
        foreach (int component in components)
        {
            if (roads.NearestOn(component, place, limit) is not { } tap)
                continue;
            if (nearest is null || tap.Metres < nearest.Value.Metres)
                nearest = tap;
        }
        return nearest;
    }
}
