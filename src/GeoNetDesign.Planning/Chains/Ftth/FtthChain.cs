using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Fibres;
using GeoNetDesign.Planning.Chains.Ftth.Layers;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Chains.Ftth.Rules;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>
/// Designs fibre to the home as a passive optical network. The stages work from the homes towards the exchange:
/// distribution points, cabinets, trenches and cables. Each home then gets its fibre, whose loss is measured.
/// </summary>
internal sealed class FtthChain : Chain
{
    // Building, verifying and writing take about so many times as long as the import.
    private const double ImportsToWrite = 3;

    public override ChainDescription Description { get; } =
        new()
        {
            Name = "ftth",
            Purpose = "Design fibre to the home: distribution points, splitter cabinets, trenches, cables and splices.",
            SitesHelp = "The premises, as outlines or points.",
            HubHelp = ChainDescription.ExchangeHelp,
            Methods = FtthMethod.Choices,
            MethodNames = ["best", "published", "dp", "arcs", "paths"],
            Defaults = FtthSettings.Defaults,
            Shortcuts =
            [
                new("--ports", "N", FtthSettings.Ports),
                new("--max-drop", "100m", FtthSettings.MaxDrop),
                new("--cabinet-capacity", "N", FtthSettings.CabinetCapacity),
                new("--max-distance", "1.5km", FtthSettings.MaxDistance),
                new("--split-ratio", "N", FtthSettings.SplitRatio),
                new("--maintenance-rule", "true|false|both", FtthSettings.Rule),
                new("--trench-cost", "N", TrenchSettings.Cost),
                new("--max-lateral", "300m", SiteSettings.MaxLateral),
                new("--total-homes", "N", FtthSettings.TotalHomes),
            ],
            OwnFiles =
            [
                new(
                    Cabinet.Kind.Name,
                    GeometryKind.Places,
                    "Use cabinets at these points only, each with its cost and its capacity in homes "
                        + "if it has such fields."
                ),
            ],
            Facility = Cabinet.Kind,
        };

    public override ChainResult Design(DesignContext context, StageRunner stages)
    {
        var options = new FtthOptions(context.Settings);
        var method = ReadMethod(context, options);
        var town = stages.Import(budget => ReadTown(context, budget));
        stages.ReserveForWriting(ImportsToWrite);

        var plan = Search(town, options, method, stages, context.Findings);
        var figures = MaintenanceRuleCost.Measure(plan.Cables, options, method, stages.Search, context.Findings);
        stages.EndSearch();

        var layout = FtthNetworkBuilder.Build(town, plan, options);
        var fibres = FibreAllocation.Assign(layout, options);
        var network = OpticalBudget.Measure(fibres, options.Optics, context.Findings);

        var results = FtthStages.Results(town, plan, network, options, stages);
        return new ChainResult(network, results, town.Planted.Network, [.. town.List.HubIds])
        {
            Homes = network.Homes.Count,
            Figures = figures,
        };
    }

    /// <summary>Each stage takes the decisions of those before it as fixed.</summary>
    private static FtthPlan Search(
        Town town,
        FtthOptions options,
        DuctMethod method,
        StageRunner stages,
        Findings findings
    )
    {
        var demand = stages.Run(FtthStages.Cabinets, share: 0.3, budget =>
            DemandParts.Divide(town, options, findings, budget)
        );
        var points = stages.Run(FtthStages.Drops, share: 0.4, budget =>
            PointStage.Solve(town, demand, options, budget)
        );

        var streets = StreetGraph.Build(town, points);
        var cabinets = stages.Run(FtthStages.Cabinets, share: 0.6, budget =>
            CabinetStage.Solve(town, streets.Graph, points, options, budget)
        );
        var routes = stages.Run(FtthStages.Trenches, share: 0.8, budget =>
            TrenchStage.Solve(streets.Graph, town.Exchanges, cabinets, options, budget)
        );

        var ducts = DuctForest.Build(streets.Graph, town.Exchanges, cabinets, routes, options);
        var cables = stages.Run(FtthStages.Cables, CableStage.TimeShare(options), budget =>
            CableStage.Solve(ducts, options.HasMaintenanceRule, method, budget)
        );
        return new FtthPlan(streets, cabinets, routes, cables);
    }

    public override Pricing Pricing(SettingValues settings) => new FtthPricing(new FtthOptions(settings));

    public override void Check(Design design, Verifier verifier) =>
        FtthRules.Check((FtthNetwork)design.Network, new FtthOptions(design.Settings), verifier);

    public override NetworkLayers Layers(SettingValues settings) => FtthLayers.Create();

    public override double UsualFacilityCost(SettingValues settings) => settings.Get(FtthSettings.CabinetCost);

    private static DuctMethod ReadMethod(DesignContext context, FtthOptions options)
    {
        string ruleSource = context.Settings.SourceOf(FtthSettings.Rule);
        return FtthMethod.Parse(context.Job.Method, options.HasMaintenanceRule, ruleSource);
    }

    private static Town ReadTown(DesignContext context, SearchBudget budget)
    {
        var sites = TownImport.ReadSites(context, FtthSettings.Homes, budget);
        return TownImport.JoinToRoads(context, sites, new TownLayout(Cabinet.Kind), budget);
    }
}
