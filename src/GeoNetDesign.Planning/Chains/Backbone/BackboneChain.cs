using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains.Backbone.Building;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Chains.Backbone.Layers;
using GeoNetDesign.Planning.Chains.Backbone.Model;
using GeoNetDesign.Planning.Chains.Backbone.Resilience;
using GeoNetDesign.Planning.Chains.Backbone.Rules;
using GeoNetDesign.Planning.Chains.Backbone.Stages;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Planning.Searching.Coverage;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Designs a wide-area network. It routes, equips, and then revises both in a joint search.</summary>
internal sealed class BackboneChain : Chain
{
    public override ChainDescription Description { get; } =
        new()
        {
            Name = "backbone",
            Purpose = "Design a wide-area network: trenches and shelters within a reach, then technologies and cables.",
            SitesHelp = "The places to connect.",
            HubHelp = "Repeat it for two tiers: the other hubs go to the first.",
            Methods = BackboneMethod.Choices,
            MethodNames = BackboneMethod.Names,
            Defaults = BackboneSettings.Defaults,
            Shortcuts = Shortcuts,
            OwnFiles = OwnFiles,
            Facility = Shelter.Kind,
            SteeredStages = ["route", "whole", "integrated"],
        };

    private static SettingShortcut[] Shortcuts =>
        [
            new("--reach", "70km", BackboneSettings.Reach),
            new("--trench-cost", "N", TrenchSettings.Cost),
            new("--shelter-cost", "N", BackboneSettings.ShelterCost),
            new("--protect", "none|hubs|all", BackboneSettings.Protect),
            new("--protect-field", "FIELD", BackboneSettings.ProtectField),
            new("--protect-budget", "10%", BackboneSettings.ProtectBudget),
            new("--radio-range", "20km", BackboneSettings.RadioRange),
            new("--radio-cost", "N", BackboneSettings.RadioCost),
            new("--max-lateral", "20km", SiteSettings.MaxLateral),
            new("--hub-field", "FIELD", SiteSettings.HubField),
            new("--coverage", "90%", CoverageSettings.BackboneShare),
            new("--budget", "N", CoverageSettings.Budget),
            new("--weight-field", "FIELD", CoverageSettings.WeightField),
            new("--must-serve-field", "FIELD", CoverageSettings.RequiredField),
        ];

    private static OptionalFile[] OwnFiles =>
        [
            new(
                PairTable.Role,
                GeometryKind.Table,
                "Connect the pairs of this table (from, to, and optionally gbps) instead of sites to hubs."
            ),
            new(
                FileRoles.Leased,
                GeometryKind.Lines,
                "Routes of fibre to lease, entered at their ends. Fields: strands, and cost or cost_per_m."
            ),
            new(
                Shelter.Kind.Name,
                GeometryKind.Places,
                "Shelters may stand at these points only, and at hubs. A field called cost gives each one's price."
            ),
        ];

    public override ChainResult Design(DesignContext context, StageRunner stages)
    {
        var method = BackboneMethod.Parse(context.Job.Method);
        var input = stages.Import(budget => BackboneImport.Read(context, budget));
        stages.ReserveForWriting(WritingTime.InImports(input));

        var coverage = new BackboneCoverage(input, context, (chosen, findings) =>
            Design(chosen, method, context with { Findings = findings }, stages)
        );
        var result = coverage.Run(stages);
        stages.EndSearch();
        return result;
    }

    private ChainResult Design(BackboneInput input, BackboneMethod method, DesignContext context, StageRunner stages)
    {
        var findings = context.Findings;

        // Routing and equipping take turns, so the runner times only their total.
        var total = BackboneStages.Total;
        double stagedShare = JointStage.ShareLeftToStages(input, method);
        var staged = stages.Run(total, stagedShare, budget => StagedSearch.Solve(input, method, budget));
        var joint = stages.Run(total, share: 1, budget => JointStage.Solve(input, staged, method, findings, budget));

        var network = BackboneNetworkBuilder.Build(input, staged, joint.Equipped);
        var losses = CutLosses.Measure(network, input.Protection.Separation);
        network = CutReport.AddTo(network, losses);
        new ProtectionWarnings(network, losses, input.Protection, findings).Report(context.Settings);
        DesignWarnings.Report(network, findings);

        // The solvers count what is in place as free, so the stages' costs must leave it out too.
        network = Reuse.Credit(network, context.Plant.Phases, Pricing(context.Settings));
        var results = new BackboneStages(input, staged, joint, network, stages.TimeOf(total));
        return Summarise(input, network, results, new BackboneFigures(network, losses, joint));
    }

    public override Pricing Pricing(SettingValues settings) => new BackbonePricing(new BackboneCatalogue(settings));

    public override void Check(Design design, Verifier verifier) =>
        BackboneRules.Check((BackboneNetwork)design.Network, design.Settings, verifier);

    public override NetworkLayers Layers(SettingValues settings) =>
        BackboneLayers.Create(settings.Get(BackboneSettings.Technologies));

    public override double UsualFacilityCost(SettingValues settings) => settings.Get(BackboneSettings.ShelterCost);

    private static ChainResult Summarise(
        BackboneInput input,
        BackboneNetwork network,
        BackboneStages results,
        BackboneFigures figures
    ) =>
        new(network, results.ListStages(), input.RoadNetwork, input.Traffic.HubIds)
        {
            Total = results.MeasureTotal(),
            Figures = figures.ListFigures(),
            Highlights = figures.ListHighlights(),
        };
}
