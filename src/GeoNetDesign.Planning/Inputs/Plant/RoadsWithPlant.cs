using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>The roads with the plant laid over them, from which every chain builds its graph.</summary>
internal sealed class RoadsWithPlant
{
    private readonly SettingValues settings;
    private readonly List<Attachment> laterals;
    private readonly SegmentIndex lateralEnds;

    public RoadsWithPlant(
        RoadNetwork roads,
        ExistingPlant plant,
        bool isTown,
        SettingValues settings,
        Findings findings,
        SearchBudget effort
    )
    {
        (Plant, this.settings, (Network, laterals)) = (
            plant,
            settings,
            Overlay.Of(roads, plant, isTown, settings, findings, effort)
        );
        Network =
            plant.Leases.Count + plant.LeaseMarks.Count > 0
                ? new LeaseOverlay(Network, settings, findings).Add(plant)
                : Network;
        bool IsFar(IEnumerable<GeoPoint> points) =>
            !Box.Of([.. points.Select(point => point.Around(roads.Meridian))]).Touches(roads.Bounds);
        if (plant.Routes.FindAll(course => !course.IsFromDesign && IsFar(course.Points)) is [var course, ..] courses)
            findings.Warn(
                $"Away from all roads: {Spelling.Count(courses.Count, "line")} of --existing or --keep, the first being {course.Name} at {course.Points[0]}. Check the coordinate system."
            );
        if (
            plant.Obstacles is [var first, ..]
            && plant.Obstacles.TrueForAll(obstacle => IsFar(obstacle.Lines.SelectMany(line => line)))
        )
            findings.Warn(
                $"All of --avoid lies away from the roads, as {first.Name} does at {first.Lines[0][0]}. Check its coordinate system."
            );
        lateralEnds = new SegmentIndex(laterals.Select(lateral => new[] { lateral.Site }));
    }

    public ExistingPlant Plant { get; }

    public RoadNetwork Network { get; }

    /// <summary>Tells of spots that cannot be used, each with a sentence why. One that has to be built is a contradiction.</summary>
    public static void ReportUnused(List<(FacilitySite Spot, string Why)> unused, Findings findings)
    {
        foreach (var (spot, why) in unused)
        {
            findings.Mark(
                Severity.Warning,
                $"{spot} is not used. {why}",
                spot.Status.HasFlag(PlantStatus.Kept) && !spot.Status.HasFlag(PlantStatus.Existing)
                    ? throw new InputException(
                        $"{spot} is to be kept, but cannot be reached. {why} Give up one of the two."
                    )
                    : spot.Place
            );
        }
        if (unused is [var first, ..])
            findings.Warn(
                $"{first.Spot} is not used. {first.Why}{(unused.Count > 1 ? $" The problems layer shows all {unused.Count:N0}." : "")}"
            );
    }

    /// <summary>Where a lateral that exists or is locked leaves the road for a place, if one does.</summary>
    public RoadTap? LateralTo(GeoPoint? place) =>
        place is { } known
        && lateralEnds.Nearest(known.Around(Network.Meridian), RoadGraphBuilder.SameSpot) is >= 0 and int lateral
            ? laterals[lateral].Tap
            : null;

    /// <summary>The graph with the sites, and with the spots for a chain's facilities.</summary>
    /// <param name="builder">Set up as the chain needs.</param>
    /// <param name="attacher">With the sites joined. They come first among the graph's site nodes.</param>
    /// <param name="layer">The facilities' layer.</param>
    /// <param name="findings">Is told of spots that cannot be used.</param>
    /// <param name="placeOf">Where a spot is taken to be, if not at its own place.</param>
    public (RoadGraph Roads, FacilityTerms Facilities) Build(
        RoadGraphBuilder builder,
        SiteAttacher attacher,
        string layer,
        Findings findings,
        Func<FacilitySite, GeoPoint>? placeOf = null
    )
    {
        var reached = Enumerable
            .Range(0, attacher.Attachments.Count)
            .Select(attacher.ComponentOf)
            .OfType<int>()
            .ToHashSet();
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        List<(FacilitySite Spot, Attachment Attachment)> joined = [];
        List<(FacilitySite, string)> unused = [];
        foreach (
            var spot in Plant.FacilitySites.Where(spot => spot.Layer == layer && spot.Status != PlantStatus.Forbidden)
        )
        {
            var place = placeOf?.Invoke(spot) ?? spot.Place;
            if (
                (
                    LateralTo(place)
                    ?? Network.Nearest(place, maxLateral, segment => reached.Contains(Network.ComponentOf(segment)))
                ) is
                { } foot
            )
                joined.Add((spot, new Attachment(place, foot)));
            else
                unused.Add(
                    (
                        spot,
                        Network.WhatCutsOff(place, maxLateral)
                            ?? $"No road that reaches a hub lies within {Units.Show(maxLateral)} (--max-lateral)."
                    )
                );
        }
        ReportUnused(unused, findings);

        var roads = builder.Build([
            .. attacher.Attachments,
            .. joined.Select(each => (Attachment?)each.Attachment),
            .. laterals.Select(lateral => (Attachment?)lateral),
        ]);
        return (
            roads,
            TermsOf(
                roads,
                layer,
                joined.Select((each, i) => (each.Spot, roads.SiteNodes[attacher.Attachments.Count + i])),
                settings.Get(PlantSettings.Clearance)
            )
        );
    }

    public FacilityTerms TermsOf(
        RoadGraph roads,
        string layer,
        IEnumerable<(FacilitySite, int)> placed,
        double clearance
    ) =>
        new(
            roads,
            placed,
            Plant
                .FacilitySites.Where(spot => spot.Layer == layer && spot.Status == PlantStatus.Forbidden)
                .Select(spot => spot.Place.Around(Network.Meridian)),
            clearance,
            Plant.Restricted.Contains(layer)
        );

    /// <summary>
    /// The edges that a design may use. If an earlier phase under the same rules already joins these nodes, those are its ducts alone:
    /// nobody digs anew for a saving that the first search merely missed.
    /// </summary>
    public bool[] Usable(RoadGraph roads, IEnumerable<int> nodes)
    {
        var edges = roads.Graph.Edges.ToArray();
        bool[] all = Array.ConvertAll(edges, _ => true),
            ducts = [.. edges.Select((_, edge) => roads.RouteCostOf(edge).Status.IsExisting)];
        if (Plant.Continued is null)
            return all;
        int[] ends = [.. nodes.Where(node => node >= 0)];
        int PiecesOn(bool[] open)
        {
            var pieces = new DisjointSets(roads.Graph.NodeCount);
            foreach (var edge in edges.Where((_, e) => open[e]))
                pieces.Join(edge.From, edge.To);
            return ends.DistinctBy(pieces.Find).Count();
        }
        return PiecesOn(ducts) == PiecesOn(all) ? ducts : all;
    }

    /// <summary>The graph without the edges that are of no use for its first so many sites.</summary>
    public RoadGraph UsableFor(RoadGraph roads, int sites) => roads.Only(Usable(roads, roads.SiteNodes.Take(sites)));
}
