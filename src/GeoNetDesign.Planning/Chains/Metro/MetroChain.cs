using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Chains.Metro.Layers;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Chains.Metro.Resilience;
using GeoNetDesign.Planning.Chains.Metro.Rules;
using GeoNetDesign.Planning.Chains.Metro.Stages;
using GeoNetDesign.Planning.Checking;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>
/// Designs a city-centre network in three stages: the multiplexers of each street, two diverse routes from each street
/// to an exchange, and the covers that hold those routes' fibres.
/// </summary>
internal sealed class MetroChain : Chain
{
    // Building, verifying and writing take about so many times as long as the import.
    private const double ImportsToWrite = 2.5;

    private static readonly Stage Streets = new(
        "street",
        "multiplexers, copper, and fibre with an estimate beyond the vaults"
    );
    private static readonly Stage Paths = new("path", "trenches along streets, and an estimate of the fibre in them");
    private static readonly Stage Covers = new("cover", "covers and welds");

    public override ChainDescription Description { get; } =
        new()
        {
            Name = "metro",
            Purpose =
                "Design a city-centre network: multiplexers, two diverse routes for each street, vaults and covers.",
            SitesHelp = "The buildings, as outlines or points.",
            HubHelp = ChainDescription.ExchangeHelp,
            Methods = MetroMethod.Choices,
            MethodNames = MetroMethod.Names,
            Defaults = MetroSettings.Defaults,
            Shortcuts =
            [
                new("--diversity", "trench|vault", MetroSettings.Diversity),
                new("--trench-cost", "N", TrenchSettings.Cost),
                new("--copper-reach", "300m", MetroSettings.CopperReach),
                new("--street-tube", "N", MetroSettings.StreetTube),
                new("--vault-tube", "N", MetroSettings.VaultTube),
                new("--max-covers", "N", MetroSettings.MaxCovers),
                new("--max-lateral", "300m", SiteSettings.MaxLateral),
                new("--class-field", "FIELD", MetroSettings.ClassField),
            ],
            OwnFiles =
            [
                new(
                    Multiplexer.Kind.Name,
                    GeometryKind.Places,
                    "Low-speed buildings may hold a multiplexer at these points only. "
                        + "A field called cost gives the price of the room."
                ),
            ],
            Facility = Vault.Kind,
            SteeredStages = [Paths.Name],
            Sited = Multiplexer.Kind,
        };

    public override ChainResult Design(DesignContext context, StageRunner stages)
    {
        var options = new MetroOptions(context.Settings);
        var method = MetroMethod.Parse(context.Job.Method, options.CoverLimitSource);
        var input = stages.Import(budget => MetroImport.Read(context, budget));
        stages.ReserveForWriting(ImportsToWrite);

        var untold = context with { Findings = new Findings() };
        var division = new StreetDivision(
            (trial, runner) => (MetroNetwork)Solve(untold, trial, options, method, runner).Network
        );
        input = stages.Run(Paths, share: 0.5, budget => division.Choose(input, context.Findings, budget));
        return Solve(context, input, options, method, stages);
    }

    private static ChainResult Solve(
        DesignContext context,
        MetroInput input,
        MetroOptions options,
        MetroMethod method,
        StageRunner stages
    )
    {
        var streets = stages.Run(Streets, share: 1, budget => StreetStage.Solve(input, options, budget));
        var paths = stages.Run(Paths, share: 1, budget =>
            PathStage.Solve(input, streets, options, method.Path, budget)
        );
        var covered = stages.Run(Covers, share: 1, budget =>
            CoverStage.Solve(input, paths, options, method.Cover, budget)
        );
        CoverStage.WarnOfCablesOverLimit(covered, options, context.Findings);
        stages.EndSearch();

        var routed = RoutedStreet.PairUp(input.Streets, streets, covered.Tree.Routes);
        var onlyWays = new OnlyWays(input.Streets, routed);
        onlyWays.Warn(context.Findings);
        var network = MetroNetworkBuilder.Build(input, routed, onlyWays, covered, options);
        var exposure = MetroExposure.Measure(network, options.Separation);
        network = ExposureReport.AddTo(network, exposure, context.Plant.Predecessor);
        SideBySideWarning.Report(network, exposure, options.Separation, context.Findings);

        StageResult[] results =
        [
            StreetResult(stages, streets),
            PathResult(stages, input.Streets, paths, covered.Tree, method.Path),
            CoverResult(stages, covered, network, options),
        ];
        return new ChainResult(network, results, input.Town.Planted.Network, [.. input.Town.List.HubIds]);
    }

    public override Pricing Pricing(SettingValues settings) => new MetroPricing(new MetroOptions(settings));

    public override void Check(Design design, Verifier verifier) =>
        MetroRules.Check((MetroNetwork)design.Network, new MetroOptions(design.Settings), verifier);

    public override NetworkLayers Layers(SettingValues settings) => MetroLayers.Create();

    public override double UsualFacilityCost(SettingValues settings) => settings.Get(MetroSettings.VaultCost);

    private static StageResult StreetResult(StageRunner stages, ServedStreet[] streets)
    {
        double cost = streets.Sum(street => street.Cost) / Units.PerMoney;
        return stages.Result(Streets, "lot-sizing", cost, excess: 0);
    }

    /// <summary>The cost is that of the routes that the cover stage has chosen.</summary>
    private static StageResult PathResult(
        StageRunner stages,
        StreetPlan plan,
        PathChoices paths,
        CableTree chosen,
        PathMethod method
    )
    {
        long cost = paths.Problem.CostOf(chosen.Routes);
        string methodName = method.ToString().ToLowerInvariant();

        // In a revision, the streets that were dug before have cost the solver nothing.
        var dug = paths.Problem.DugStreets(chosen.Routes).SelectMany(street => plan.OnRoads(street).Edges);
        long steered = dug.Where(edge => plan.Roads.Graph.Edges[edge].Cost == 0)
            .Sum(edge => plan.Roads.RouteCostOf(edge).MoneyUnitsFor(plan.Roads.MetresOf([edge])));
        return stages.Result(Paths, methodName, (cost + steered) / Units.PerMoney, excess: cost - paths.LowerBound);
    }

    private static StageResult CoverResult(
        StageRunner stages,
        CoveredTree covered,
        MetroNetwork network,
        MetroOptions options
    )
    {
        double coverCost = network.Covers.Sum(cover => cover.Cost);
        double spliceCost = network.Vaults.Sum(vault => options.SpliceCost(vault.SplicedFibres));
        var solved = covered.Covers;
        return stages.Result(Covers, solved.Method, coverCost + spliceCost, excess: solved.Cost - solved.LowerBound);
    }
}
