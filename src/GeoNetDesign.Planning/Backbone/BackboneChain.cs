using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>From files to a verified backbone: import, route, equip.</summary>
internal static class BackboneChain
{
    private const double RouteShareOfTime = 0.8;

    public static Chain Chain { get; } = new("backbone", BackboneMethod.Choices, BackboneSettings.Defaults, BackboneLayers.All, Design);

    public static Design Design(DesignJob job, Findings findings, Effort effort)
    {
        var settings = job.Settings;
        var method = BackboneMethod.Parse(job.Method);
        var prices = new BackbonePrices(settings);
        long reach = (long)(settings.Get(BackboneSettings.Reach) * Units.PerMetre + 1e-6);
        List<Input> inputs = [];

        var (network, roads, traffic, reasons) = effort.Unhurried(whole => Import(job, findings, inputs, whole));
        var imported = effort.Elapsed;
        var timeLimit = effort.TimeLimit;
        effort = effort with { TimeLimit = timeLimit - imported * WritingTime.InImports(network, roads, traffic, settings.Get(BackboneSettings.Reach)) };
        var route = RouteStage.Solve(roads, traffic, reach, prices.Shelter, method.Route, effort.Share(RouteShareOfTime));
        var routed = effort.Elapsed;
        effort.Report("Equipping", 0);
        var equipped = new EquipStage(roads, traffic, route.Solution, reach, prices).Solve(method.Equip, effort);
        var searched = effort.Elapsed;

        effort.Report("Verifying", 0);
        var design = new Design(Chain.Name, new BackboneDrawing(equipped, traffic, prices).Layers(reasons, findings.Problems), settings);
        design = design with { Bill = BackboneBill.Of(design, prices), Background = CommonLayers.RoadsLayer(network, design) };
        BackboneRules.Check(design).ThrowIfBroken();

        double routeCost = Units.Cents(design[CommonLayers.Trenches].Rows.Sum(trench => trench.Number("cost")) + equipped.Layout.Shelters.Count * prices.Shelter);
        long hubShelters = RouteStage.HubNodes(roads, traffic).Distinct().Count() * Units.Money(prices.Shelter);
        Stage[] stages =
        [
            Stage.Of("route", "trenches and shelters", route.Method, routeCost, equipped.Layout.RouteCost - hubShelters - route.LowerBound, routed - imported),
            Stage.Of("equip", "equipment, cables and closures", equipped.Plan.Method, design.TotalCost - routeCost, equipped.Excess, searched - routed),
        ];
        return design.Recording(stages, job.Method, traffic.Hubs.Select(hub => traffic.Sites[hub].Id), inputs, findings, effort with { TimeLimit = timeLimit });
    }

    /// <summary>Reads the files and joins the sites to the roads. The reasons say why a site was left out.</summary>
    public static (RoadNetwork Network, RoadGraph Roads, Traffic Traffic, IReadOnlyList<string?> Reasons) Import(DesignJob job, Findings findings, List<Input> inputs, Effort effort)
    {
        // The small files come first, so that a slip in a name is told before the roads have been read.
        var settings = job.Settings;
        var list = SiteList.Read(job, BackboneSettings.Demand, findings, inputs, effort);
        var (sites, hubs, _) = list;
        double gbps = settings.Get(BackboneSettings.DefaultGbps);
        var pairs = job.Files.TryGetValue("pairs", out var table) ? PairTraffic.Read(table.ReadTable(PairTraffic.IsHeader, findings, inputs), sites, gbps, findings) : null;
        var network = RoadImport.Network(job.Roads.Read(findings, inputs, effort), settings, findings, effort);

        effort.Report("Attaching sites", 0);
        SiteAttacher.RequireOverlap(network, sites, job.Sites.Path, settings);
        if (pairs is null)
            list.PickHubIfNone(network, settings, findings);
        var attacher = new SiteAttacher(network, sites, settings);
        var traffic = pairs is null ? HubTraffic.Attach(sites, hubs, attacher, gbps, findings) : PairTraffic.Attach(sites, hubs, pairs, attacher, findings);
        list.ReportUnserved(attacher.Reasons.Select(reason => reason == PairTraffic.PairlessReason ? null : reason), traffic.Demands.Count + traffic.Uplinks.Count > 0, findings);
        attacher.MarkDoubts(findings);

        double spacing = settings.Get(BackboneSettings.Reach) / settings.Get(BackboneSettings.ShelterSitesPerReach);
        var builder = new RoadGraphBuilder(network, settings, spacing);
        return (network, builder.Build(attacher.Attachments), traffic, attacher.Reasons);
    }
}
