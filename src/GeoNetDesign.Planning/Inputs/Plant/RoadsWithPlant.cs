using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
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
    // Roads are cut at the outline of an area only as finely as this, and a facility may stand at the cut.
    private const double OnOutlineMetres = 0.15;

    private readonly SettingValues settings;
    private readonly ForbiddenAreas forbiddenAreas;

    // These are the buildings' laterals that exist or are kept, and an index of their ends at the buildings.
    private readonly List<Attachment> laterals;
    private readonly SegmentIndex lateralEnds;

    public RoadsWithPlant(
        RoadNetwork roads,
        ExistingPlant plant,
        bool isTown,
        SettingValues settings,
        Findings findings,
        SearchBudget budget,
        TrenchPrice? trenchPrice = null
    )
    {
        this.settings = settings;
        Plant = plant;
        forbiddenAreas = new ForbiddenAreas(plant.Obstacles, roads.Meridian, OnOutlineMetres);

        trenchPrice ??= new TrenchPrice(settings.Get(TrenchSettings.Cost));
        var overlaid = new PlantOverlay(roads, trenchPrice, settings, findings).Apply(plant, isTown, budget);
        Network = overlaid.Network;
        if (plant.Leases.Count + plant.LeaseMarks.Count > 0)
            Network = new LeaseOverlay(Network, settings, findings).Apply(plant);
        StrayPlant.Warn(plant, roads, findings);

        laterals = overlaid.Laterals;
        lateralEnds = new SegmentIndex(laterals.Select(lateral => new[] { lateral.Site }));
    }

    public ExistingPlant Plant { get; }

    /// <summary>A chain may reprice it before it attaches its sites.</summary>
    public RoadNetwork Network { get; set; }

    /// <summary>Tells of facility sites that cannot be used, each with a sentence that says why.</summary>
    /// <exception cref="InputException">One of them has to be built.</exception>
    public static void ReportUnused(List<UnusedSite> unused, Findings findings)
    {
        foreach (var (site, reason) in unused)
        {
            if (site.Status.HasFlag(PlantStatus.Kept) && !site.Status.HasFlag(PlantStatus.Existing))
                throw new InputException(
                    $"{site} is to be kept, but cannot be reached. {reason} Give up one of the two."
                );
            findings.AddProblem(Severity.Warning, $"{site} is not used. {reason}", site.Place);
        }
        if (unused.Count == 0)
            return;
        string others = unused.Count > 1 ? $" The problems layer shows all {unused.Count:N0}." : "";
        findings.Warn($"{unused[0].Site} is not used. {unused[0].Reason}{others}");
    }

    /// <summary>Where a lateral that exists or is locked leaves the road for a place, if one does.</summary>
    public RoadTap? FindKeptLateral(GeoPoint? place)
    {
        if (place is null)
            return null;
        int lateral = lateralEnds.Nearest(place.Value.Around(Network.Meridian), RoadGraphBuilder.SamePlaceMetres);
        return lateral >= 0 ? laterals[lateral].Tap : null;
    }

    /// <summary>Builds the graph with the sites, and with the places for a chain's facilities.</summary>
    /// <param name="builder">Is set up as the chain needs.</param>
    /// <param name="attacher">Has the sites joined. They come first among the graph's site nodes.</param>
    /// <param name="layer">The facilities' layer.</param>
    /// <param name="findings">Is told of facility sites that cannot be used.</param>
    /// <param name="placeOf">Where a facility site is taken to be, if not at its own place.</param>
    public GraphWithFacilities Build(
        RoadGraphBuilder builder,
        SiteAttacher attacher,
        string layer,
        Findings findings,
        Func<FacilitySite, GeoPoint>? placeOf = null
    )
    {
        var facilities = AttachFacilitySites(layer, attacher, findings, placeOf);
        List<Attachment?> attachments = [.. attacher.Attachments];
        attachments.AddRange(facilities.Select(facility => (Attachment?)facility.Attachment));
        attachments.AddRange(laterals.Select(lateral => (Attachment?)lateral));
        attachments.AddRange(AttachAnchors());
        var graph = builder.Build(attachments);

        var facilityNodes = graph.SiteNodes.Skip(attacher.Attachments.Count);
        var placed = facilities.Zip(facilityNodes, (facility, node) => new PlacedSite(facility.Site, node));
        return new GraphWithFacilities(
            graph,
            BuildFacilityTerms(graph, layer, placed, settings.Get(PlantSettings.Clearance))
        );
    }

    /// <summary>The terms for a layer's facilities, which keep so many metres clear of the forbidden ones.</summary>
    public FacilityTerms BuildFacilityTerms(
        RoadGraph roads,
        string layer,
        IEnumerable<PlacedSite> placed,
        double clearance
    )
    {
        var forbidden = Plant.FacilitySites.Where(site =>
            site.KindName == layer && site.Status == PlantStatus.Forbidden
        );
        var forbiddenPlaces = forbidden.Select(site => site.Place.Around(Network.Meridian));
        bool isRestricted = Plant.Restricted.Contains(layer);
        return new FacilityTerms(roads, placed, forbiddenPlaces, clearance, isRestricted, forbiddenAreas);
    }

    /// <summary>
    /// The edges that a design may use. If an earlier phase under the same rules already joins these nodes, those are
    /// its ducts alone: nobody digs anew for a saving that the first search merely missed.
    /// </summary>
    public bool[] FindUsableEdges(RoadGraph roads, IEnumerable<int> nodes)
    {
        int edgeCount = roads.Graph.Edges.Length;
        bool[] allEdges = [.. Enumerable.Repeat(true, edgeCount)];
        if (Plant.Continued is null)
            return allEdges;

        bool[] ducts = [.. Enumerable.Range(0, edgeCount).Select(edge => roads.RouteCostOf(edge).Status.IsExisting)];
        int[] terminals = [.. nodes.Where(node => node >= 0)];
        bool ductsSuffice = CountGroups(roads.Graph, ducts, terminals) == CountGroups(roads.Graph, allEdges, terminals);
        return ductsSuffice ? ducts : allEdges;
    }

    /// <summary>The graph without the edges that are of no use for its first so many sites.</summary>
    public RoadGraph KeepUsableEdges(RoadGraph roads, int siteCount) =>
        roads.Only(FindUsableEdges(roads, roads.SiteNodes.Take(siteCount)));

    private IEnumerable<Attachment?> AttachAnchors()
    {
        foreach (var place in Plant.Anchors.Distinct())
        {
            if (Network.NearestIgnoringObstacles(place, PlantOverlay.DesignTolerance) is { } tap)
                yield return new Attachment(place, tap with { Point = place, Metres = 0 });
        }
    }

    private static HashSet<int> ComponentsWithSites(SiteAttacher attacher)
    {
        var sites = Enumerable.Range(0, attacher.Attachments.Count);
        return [.. sites.Select(attacher.ComponentOf).OfType<int>()];
    }

    /// <summary>Joins the plant's sites for one kind of facility to the roads that have sites.</summary>
    public List<AttachedFacility> AttachFacilitySites(
        string layer,
        SiteAttacher attacher,
        Findings findings,
        Func<FacilitySite, GeoPoint>? placeOf = null
    )
    {
        var components = ComponentsWithSites(attacher);
        List<AttachedFacility> attached = [];
        List<UnusedSite> unused = [];
        foreach (var site in Plant.FacilitySites)
        {
            if (site.KindName != layer || site.Status == PlantStatus.Forbidden)
                continue;
            var place = placeOf?.Invoke(site) ?? site.Place;
            if (FindForbiddenArea(site, place) is { } area)
                unused.Add(new UnusedSite(site, $"Building there is forbidden by {area.Name}."));
            else if (Attach(place, components, hasOneLateral: placeOf is not null) is { } attachment)
                attached.Add(new AttachedFacility(site, attachment));
            else
                unused.Add(new UnusedSite(site, WhyUnreachable(place)));
        }
        ReportUnused(unused, findings);
        return attached;
    }

    /// <summary>The area that keeps a facility from being built. One that is locked may be there already.</summary>
    private Obstacle? FindForbiddenArea(FacilitySite site, GeoPoint place)
    {
        bool StandsThere(FacilitySite other) =>
            other.Status.HasFlag(PlantStatus.Existing)
            && Geodesic.Distance(other.Place, site.Place) <= RoadGraphBuilder.SamePlaceMetres;

        if (StandsThere(site) || forbiddenAreas.At(place) is not { } area)
            return null;
        return Plant.FacilitySites.Exists(StandsThere) ? null : area;
    }

    /// <param name="place">Of the facility.</param>
    /// <param name="components">Those that it may join.</param>
    /// <param name="hasOneLateral">It has where facilities belong at junctions, since two would make a new one.</param>
    private Attachment? Attach(GeoPoint place, HashSet<int> components, bool hasOneLateral)
    {
        bool HasSites(int segment) => components.Contains(Network.ComponentOf(segment));

        if (FindKeptLateral(place) is { } kept)
            return new Attachment(place, kept);
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        if (Network.Nearest(place, maxLateral, HasSites) is not { } nearest)
            return null;
        return hasOneLateral ? new Attachment(place, nearest) : Network.Attach(place, nearest, maxLateral, HasSites);
    }

    private string WhyUnreachable(GeoPoint place)
    {
        double maxLateral = settings.Get(SiteSettings.MaxLateral);
        return CutOffReason.Find(Network, place, maxLateral)
            ?? $"No road that reaches a hub lies within {Units.FormatLength(maxLateral)} (--max-lateral).";
    }

    /// <summary>Into how many connected groups the open edges join the terminals.</summary>
    private static int CountGroups(Graph graph, bool[] isOpen, int[] terminals)
    {
        var groups = new DisjointSets(graph.NodeCount);
        for (int edge = 0; edge < isOpen.Length; edge++)
        {
            if (isOpen[edge])
                groups.Join(graph.Edges[edge].From, graph.Edges[edge].To);
        }
        return terminals.DistinctBy(groups.Find).Count();
    }
}
