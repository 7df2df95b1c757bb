using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Plants;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>From files to a verified backbone: import, route, equip.</summary>
internal static class BackboneChain
{
    private const double RouteShareOfTime = 0.8;

    public static Chain Chain { get; } = new("backbone", BackboneMethod.Choices, BackboneSettings.Defaults, BackboneLayers.All, Stages, BackboneBill.Of, BackboneRules.Check)
    {
        Facility = BackboneLayers.Shelters,
        UsualFacilityCost = settings => settings.Get(BackboneSettings.ShelterCost),
    };

    /// <summary>Reads the files and joins the sites to the roads. The reasons say why a site was left out.</summary>
    public static (RoadNetwork Network, RoadGraph Roads, FacilityTerms Shelters, Traffic Traffic, IReadOnlyList<string?> Reasons) Import(Work work, Effort effort)
    {
        // The small files come first, so that a slip in a name is told before the roads have been read.
        var (job, plant, inputs, findings) = work;
        var (settings, list) = (job.Settings, SiteList.Read(work, BackboneSettings.Demand, effort));
        var (sites, hubs, _) = list;
        double gbps = settings.Get(BackboneSettings.DefaultGbps);
        var pairs = job.Files.TryGetValue("pairs", out var table) ? PairTraffic.Read(table.ReadTable(PairTraffic.IsHeader, findings, inputs), sites, gbps, findings) : null;
        var planted = new PlantedRoads(RoadImport.Network(work, effort), plant, isTown: false, settings, effort);
        var network = planted.Network;

        effort.Report("Attaching sites", 0);
        SiteAttacher.RequireOverlap(network, sites, job.Sites.Path, settings);
        if (pairs is null)
            list.PickHubIfNone(network, settings, findings);
        var attacher = new SiteAttacher(network, sites, settings);
        var traffic = pairs is null ? HubTraffic.Attach(sites, hubs, attacher, gbps, findings) : PairTraffic.Attach(sites, hubs, pairs, attacher, findings);
        list.ReportUnserved(attacher.Reasons.Select(reason => reason == PairTraffic.PairlessReason ? null : reason), traffic.Demands.Count + traffic.Uplinks.Count > 0, findings);
        attacher.MarkDoubts(findings);

        double spacing = settings.Get(BackboneSettings.Reach) / settings.Get(BackboneSettings.ShelterSitesPerReach);
        var (roads, shelters) = planted.Build(new RoadGraphBuilder(network, settings, spacing), attacher, BackboneLayers.Shelters.Name, findings);
        return (network, planted.UsableFor(roads, sites.Count), shelters, traffic, attacher.Reasons);
    }

    private static Draft Stages(Work work, Effort effort)
    {
        var (settings, method) = (work.Settings, BackboneMethod.Parse(work.Job.Method));
        var prices = new BackbonePrices(settings);
        long reach = (long)(settings.Get(BackboneSettings.Reach) * Units.PerMetre + 1e-6);
        var (network, roads, shelters, traffic, reasons) = effort.Unhurried(whole => Import(work, whole));
        var search = effort with { TimeLimit = effort.TimeLimit - effort.Elapsed * WritingTime.InImports(network, roads, traffic, settings.Get(BackboneSettings.Reach)) };

        var sheltering = new Sheltering(shelters, traffic.Hubs.Select(hub => roads.SiteNodes[hub]).Where(node => node >= 0), prices.Shelter);
        var (route, routing) = effort.Time(() => RouteStage.Solve(roads, traffic, reach, sheltering, method.Route, search.Share(RouteShareOfTime)));
        effort.Report("Equipping", 0);
        var (equipped, equipping) = effort.Time(() => new EquipStage(roads, traffic, route.Solution, reach, sheltering, prices).Solve(method.Equip, search));

        effort.Report("Verifying", 0);
        var design = new Design(Chain.Name, new BackboneDrawing(equipped, traffic, shelters, prices).Layers(reasons, work.Findings.Problems), settings);
        double routeCost = Units.Cents(design[CommonLayers.Trenches].Rows.Sum(trench => trench.Number("cost")) + equipped.Layout.Shelters.Sum(node => shelters.PriceAt(node, prices.Shelter)));
        Stage[] stages =
        [
            Stage.Of("route", "trenches and shelters", route.Method, routeCost, equipped.Layout.RouteCost - route.LowerBound, routing),
            Stage.Of("equip", "equipment, cables and closures", equipped.Plan.Method, design.TotalCost - routeCost, equipped.Excess, equipping),
        ];
        return new(design with { Stages = stages }, network, traffic.Hubs.Select(hub => traffic.Sites[hub].Id));
    }
}
