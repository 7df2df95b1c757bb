using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Towns;

/// <summary>
/// The import of the metro, FTTH and access chains. It has two steps, so that a chain can read its own fields of the
/// sites between them, and a slip in the small file is told before the roads have been read.
/// </summary>
internal static class TownImport
{
    public static TownSites ReadSites(DesignContext context, TownDemand demand, SearchBudget budget)
    {
        var list = SiteList.Read(context, demand.Unit, budget);
        var premises = PremisesImport.Read(list, demand, context, budget.Cancellation);
        var all = EarlierSites.Apply(premises.List, context.Plant, context.Findings);
        var standing = all.Sites.Skip(premises.Demands.Length).Select(site => (int)(site.Demand ?? 0));
        return premises with { List = all, Demands = [.. premises.Demands, .. standing] };
    }

    /// <summary>Reads the roads, lays the plant over them, and joins the sites.</summary>
    public static Town JoinToRoads(DesignContext context, TownSites sites, TownLayout layout, SearchBudget budget)
    {
        var settings = context.Settings;
        var findings = context.Findings;

        var roads = RoadImport.Read(context, budget);
        if (layout.MergeJunctionsWithin is { } metres)
            roads = MergeJunctions(context, roads, metres, budget);
        var planted = new RoadsWithPlant(
            roads,
            context.Plant,
            isTown: true,
            settings,
            findings,
            budget,
            layout.DearestTrench
        );

        budget.Report(RunActivity.AttachingSites, 0);
        var attacher = TownAttachment.Attach(sites, planted, settings, findings);
        layout.Rejoin?.Invoke(sites.List, planted, attacher);
        int[] hubs = [.. sites.List.Hubs.Where(hub => attacher.Reasons[hub] is null)];
        if (layout.ExchangeEntryGap is { } gap)
        {
            var entries = new DiverseEntries(planted.Network, gap, layout.EntrySeparation);
            GiveTwoEntries(context, sites.List, hubs, entries, attacher);
        }
        attacher.ReviewLaterals(findings);

        var builder = CreateBuilder(planted.Network, layout, settings);
        var placeOf = layout.SnapFacilitiesWithin is { } reach ? SnapToJunctions(planted.Network, reach) : null;
        var (graph, facilities) = planted.Build(builder, attacher, layout.Facility.Name, findings, placeOf);
        return new Town(sites.List, sites.Demands, [.. attacher.Reasons], hubs, planted, graph, facilities);
    }

    private static RoadNetwork MergeJunctions(
        DesignContext context,
        RoadNetwork roads,
        double metres,
        SearchBudget budget
    )
    {
        bool atCrossings = RoadSettings.JoinsAtCrossings(context.Settings);
        var (network, merged) = JunctionMerge.Merge(roads, metres, atCrossings, budget);
        if (merged > 0)
        {
            string junctions = Spelling.Count(merged, "junction is", "junctions are");
            context.Findings.Note($"{junctions} merged into another within {Units.FormatLength(metres)}.");
        }
        return network;
    }

    private static void GiveTwoEntries(
        DesignContext context,
        SiteList list,
        int[] hubs,
        DiverseEntries entries,
        SiteAttacher attacher
    )
    {
        double maxLateral = context.Settings.Get(SiteSettings.MaxLateral);
        foreach (int hub in hubs)
        {
            if (entries.Find(attacher.Attachments[hub]!.Value, maxLateral) is not { } taps)
                continue;
            attacher.Join(hub, taps.First, taps.Second);
            string lengths = $"{Units.FormatLength(taps.First.Metres)} and {Units.FormatLength(taps.Second.Metres)}";
            context.Findings.Note(
                $"The exchange {list.Sites[hub]} has two entries, of {lengths}, from a ring of streets."
            );
        }
    }

    private static RoadGraphBuilder CreateBuilder(RoadNetwork roads, TownLayout layout, SettingValues settings)
    {
        // No facility of a town needs extra nodes along a street.
        const double NodeSpacing = double.PositiveInfinity;
        return new RoadGraphBuilder(roads, settings, NodeSpacing)
        {
            TrenchCost = layout.TrenchCost ?? settings.Get(TrenchSettings.Cost),
            KeepsJunctions = layout.KeepsJunctions,
        };
    }

    /// <summary>
    /// Gives a function from a facility site to where it is taken to be. One from a design is exact already.
    /// </summary>
    private static Func<FacilitySite, GeoPoint> SnapToJunctions(RoadNetwork roads, double reach)
    {
        // Most jobs have no facility sites, and need no index.
        var junctions = new Lazy<GeoPoint[]>(() => FindJunctions(roads));
        var index = new Lazy<SegmentIndex>(() => new SegmentIndex(junctions.Value.Select(place => new[] { place })));

        GeoPoint PlaceOf(FacilitySite site)
        {
            if (site.IsFromDesign)
                return site.Place;
            int nearest = index.Value.Nearest(site.Place.Around(roads.Meridian), reach);
            return nearest >= 0 ? junctions.Value[nearest] : site.Place;
        }
        return PlaceOf;
    }

    private static GeoPoint[] FindJunctions(RoadNetwork roads)
    {
        var ends = roads.Segments.SelectMany(segment => new[] { segment.A, segment.B });
        var degrees = ends.CountBy(vertex => vertex);
        return [.. degrees.Where(degree => degree.Value > 2).Select(degree => roads.Vertices[degree.Key])];
    }
}
