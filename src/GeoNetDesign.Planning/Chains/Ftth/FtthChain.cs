using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains.Ftth.Bounding;
using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Business;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Fibres;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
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
using GeoNetDesign.Planning.Searching;
using GeoNetDesign.Planning.Searching.Coverage;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>
/// Designs fibre to the home as a passive optical network. The stages work from the homes towards the exchange:
/// distribution points, cabinets, trenches and cables. Each home then gets its fibre, whose loss is measured. A design
/// for construction runs the same stages on the sides of the streets, and then adds its ducts and chambers.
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
                new("--detail", "estimate|construction", FtthSettings.Detail),
                new("--ports", "N", FtthSettings.Ports),
                new("--max-drop", "100m", FtthSettings.MaxDrop),
                new("--cabinet-capacity", "N", FtthSettings.CabinetCapacity),
                new("--max-distance", "1.5km", FtthSettings.MaxDistance),
                new("--split-ratio", "N", FtthSettings.SplitRatio),
                new("--maintenance-rule", "true|false|both", FtthSettings.Rule),
                new("--trench-cost", "N", TrenchSettings.Cost),
                new("--max-lateral", "300m", SiteSettings.MaxLateral),
                new("--total-homes", "N", FtthSettings.TotalHomes),
                new("--coverage", "90%", CoverageSettings.Share),
                new("--budget", "N", CoverageSettings.Budget),
                new("--max-cost-per-home", "N", CoverageSettings.MaxCostPerHome),
                new("--goal", "homes|value", CoverageSettings.Goal),
                new("--must-serve-field", "FIELD", CoverageSettings.RequiredField),
            ],
            OwnFiles =
            [
                new(
                    Cabinet.Kind.Name,
                    GeometryKind.Places,
                    "Use cabinets at these points only, each with its cost and its capacity in homes "
                        + "if it has such fields."
                ),
                GivenAreas.File,
                .. GroundFiles.All,
            ],
            Facility = Cabinet.Kind,
        };

    public override ChainResult Design(DesignContext context, StageRunner stages)
    {
        var options = new FtthOptions(context.Settings);
        var method = ReadMethod(context, options);
        TellOfDetail(context, options);
        var areas = stages.Import(budget => GivenAreas.Read(context, budget));
        var input = Import(context, options, stages);
        var search = new FtthSearch(options, method, areas, stages);
        var covered = stages.Within(search.DesignShare, () =>
            new FtthCoverage(input, search, options).Run(context, stages)
        );
        var finished = search.Finish(covered.Design);
        var built = finished.Built;
        var plan = built.Plan;
        var town = plan.Town;
        context.Findings.AddAll(plan.Findings);
        context.Findings.AddAll(built.Findings);
        var figures = MaintenanceRuleCost.Measure(plan.Solved, options, method, stages.Search, context.Findings);
        stages.EndSearch();

        var network = built.Network;
        network = network with
        {
            Sites =
            [
                .. network.Sites.Select(
                    (site, position) => MarkLeftOut(site, covered.LeftOut.GetValueOrDefault(position))
                ),
            ],
            Areas = AreaOutlines.Draw(
                network,
                plan.Earlier.Network.Areas,
                areas,
                joinsPieces: options.IsConstruction,
                stages.Search
            ),
        };

        if (!BackgroundRoads.AreShown(context.Settings))
            network = network with { Carriageways = [] };

        FibreChanges.Report(plan.Earlier, network, plan.Town, context.Findings);

        return new ChainResult(
            network,
            FtthStages.Results(plan, network, finished.TrenchBound, options, stages),
            town.Planted.Network,
            [.. town.List.HubIds]
        )
        {
            CentreLines = plan.Ground?.CentreLines,
            Total = FtthStages.MeasureTotal(built, finished.RouteBound, options, stages),
            Homes = network.Homes.Count,
            ChosenWeight = covered.Weight,
            Figures = [.. figures, .. covered.Figures],
            Highlights = options.IsConstruction ? ListHighlights(network) : [],
        };
    }

    public override ChainResult Appraise(ChainResult result, DesignContext context) =>
        FtthAppraisal.AddTo(result, context);

    public override Pricing Pricing(SettingValues settings) => FtthPricing.For(new FtthOptions(settings));

    public override void Check(Design design, Verifier verifier) =>
        FtthRules.Check((FtthNetwork)design.Network, new FtthOptions(design.Settings), verifier);

    public override NetworkLayers Layers(SettingValues settings) =>
        FtthLayers.Create(FtthSettings.IsConstruction(settings));

    public override double UsualFacilityCost(SettingValues settings) => new FtthOptions(settings).CabinetCost;

    private static FtthSite MarkLeftOut(FtthSite site, LeftOutSite? leftOut) =>
        leftOut is null ? site : site with { CostToAdd = leftOut.CostToAdd, PricePerHome = leftOut.Price };

    private static List<Highlight> ListHighlights(FtthNetwork network)
    {
        double toConnect = network.CostToConnect() ?? 0;
        return
        [
            Describe("Cost to pass a home", network.TotalCost - toConnect),
            Describe("Cost to connect it", toConnect),
        ];

        Highlight Describe(string label, double cost) => new(label, $"{cost / Math.Max(1, network.Homes.Count):N0}");
    }

    private static DuctMethod ReadMethod(DesignContext context, FtthOptions options)
    {
        string ruleSource = context.Settings.SourceOf(FtthSettings.Rule);
        return FtthMethod.Parse(context.Job.Method, options.HasMaintenanceRule, ruleSource);
    }

    /// <summary>Nothing that the planner gives for the other detail is passed over in silence.</summary>
    private static void TellOfDetail(DesignContext context, FtthOptions options)
    {
        var settings = context.Settings;
        var file = GroundFiles.All.FirstOrDefault(file => context.Job.Files.ContainsKey(file.Role));
        if (!options.IsConstruction && file is not null)
            throw new InputException(
                $"An estimate makes no use of --{file.Role}. Add --detail construction, or leave it out."
            );

        var idle = settings
            .Declared.Where(setting => !setting.IsInForce(settings) && !settings.HasDefault(setting))
            .ToList();
        if (idle.Count > 0)
        {
            string keys = string.Join(", ", idle.Select(setting => setting.Key));
            context.Findings.Warn(
                $"With --detail {settings.Get(FtthSettings.Detail)}, these settings have no effect: {keys}."
            );
        }
        if (!options.IsConstruction)
            context.Findings.Note(
                "This is an estimate on the roads' centre lines. For a design to build from, add --detail construction."
            );
        else
            TellOfLimits(settings, options, context.Findings);
    }

    private static void TellOfLimits(SettingValues settings, FtthOptions options, Findings findings)
    {
        if (options.CabinetCapacity < settings.Get(FtthSettings.CabinetCapacity))
            findings.Note(
                $"A cabinet takes at most {options.CabinetCapacity:N0} homes, "
                    + "as cabinets.sizes and cabinets.fill allow no more."
            );
        if (options.Ports < settings.Get(FtthSettings.Ports))
            findings.Note(
                $"A point in the street takes at most {options.Ports:N0} homes, "
                    + "as drops.sizes and drops.fill allow no more."
            );
    }

    private static FtthInput Import(DesignContext context, FtthOptions options, StageRunner stages)
    {
        var sites = stages.Import(budget => TownImport.ReadSites(context, FtthSettings.Homes, budget));
        if (options.IsConstruction)
        {
            var ground = stages.Import(budget => new GroundImport(context, options, budget).Read(sites));
            stages.ReserveForWriting(ImportsToWrite / 2);
            return new FtthInput(ground.Town, ground);
        }
        var town = stages.Import(budget =>
            TownImport.JoinToRoads(
                context,
                sites,
                new TownLayout(Cabinet.Kind) { Rejoin = ShiftedRoads.Rejoin },
                budget
            )
        );
        stages.ReserveForWriting(ImportsToWrite);
        return new FtthInput(town, Ground: null);
    }
}
