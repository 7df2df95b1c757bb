using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Diverse;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>From files to a verified city-centre network: import, street, path, cover.</summary>
internal static class MetroChain
{
    private const double PathShareOfTime = 0.7;
    private const double BundlingShareOfTheRest = 0.3;

    // Drawing, verifying and writing take about so many times as long as the import, which shows the machine's speed.
    private const double ImportsToWrite = 2.5;

    public static Chain Chain { get; } =
        new(
            "metro",
            MetroMethod.Choices,
            MetroSettings.Defaults,
            MetroLayers.All,
            Stages,
            MetroBill.Of,
            MetroRules.Check
        )
        {
            Facility = MetroLayers.Vaults,
            OwnFiles =
            [
                new(
                    "multiplexers",
                    GeometryKind.Places,
                    "Low-speed buildings may hold a multiplexer at these points only. A field called cost gives the price of the room."
                ),
            ],
            UsualFacilityCost = settings => settings.Get(MetroSettings.VaultCost),
            Sited = MetroLayers.Multiplexers,
        };

    private static ChainResult Stages(DesignContext work, SearchBudget effort)
    {
        var (job, findings, prices) = (work.Job, work.Findings, new MetroPrices(work.Settings));
        var method = MetroMethod.Parse(
            job.Method,
            prices.MaxCovers is null ? null : job.Settings.SourceOf(MetroSettings.MaxCovers)
        );
        var city = effort.Unhurried(whole => MetroInput.Import(work, whole));
        var imported = effort.Elapsed;
        var search = effort.Reserving(ImportsToWrite);

        var streets = StreetStage.Solve(city, prices, search);
        var multiplexed = effort.Elapsed;
        var problem = PathProblemOf(city, streets, prices, job.Settings);
        var paths = PathSolver.Solve(problem, method.Path != PathMethod.Flow, search.Share(PathShareOfTime));
        var bundled =
            method.Path == PathMethod.Best
                ? Bundling.Of(problem, paths.Solution, prices.CoversForSolvers, search.Share(BundlingShareOfTheRest))
                : null;
        var routed = effort.Elapsed;
        var (network, covers) = MetroNetwork.Covered(
            [
                .. new[] { paths.Solution, bundled }
                    .OfType<RoutePair[]>()
                    .Select(routes => new MetroNetwork(problem, routes, city.Vaults, prices)),
            ],
            method.Cover,
            search
        );
        var covered = effort.Elapsed;

        if (
            covers.Solution.Counts.Select(counts => counts.Sum()).Where(count => count > prices.MaxCovers).ToList()
            is [_, ..] over
        )
            findings.Warn(
                $"{Spelling.Count(over.Count, "cable needs", "cables need")} more covers than the limit of {prices.MaxCovers}, up to {over.Max()}. Each has the fewest that work; a larger cover size would help."
            );
        effort.Report("Verifying", 0);
        var design = new Design(
            Chain.Name,
            new MetroDrawing(city, streets, network, prices).Layers(covers.Solution, findings),
            job.Settings
        );

        double coverCost =
            design[MetroLayers.Covers].Rows.Sum(cover => cover.Number("cost"))
            + design[MetroLayers.Vaults].Rows.Sum(vault => prices.WeldCost(vault.Number("welds")));
        long pathCost = problem.CostOf(network.Routes);
        StageResult[] stages =
        [
            StageResult.Of(
                "street",
                "multiplexers, copper, and fibre with an estimate beyond the vaults",
                "lot-sizing",
                streets.Sum(street => street.Cost) / Units.PerMoney,
                0,
                multiplexed - imported
            ),
            StageResult.Of(
                "path",
                "trenches along streets, and an estimate of the fibre in them",
                method.Path.ToString().ToLowerInvariant(),
                pathCost / Units.PerMoney,
                pathCost - paths.LowerBound,
                routed - multiplexed
            ),
            StageResult.Of(
                "cover",
                "covers and welds",
                covers.Method,
                coverCost,
                covers.Cost - covers.LowerBound,
                covered - routed
            ),
        ];
        return new(design with { Stages = stages }, city.Network, city.List.HubIds);
    }

    public static PathProblem PathProblemOf(
        MetroInput city,
        ServedStreet[] streets,
        MetroPrices prices,
        SettingValues settings
    ) =>
        new(
            city.Streets.Map,
            streets.Select(street => new StreetLoad(
                street.Street,
                MetroPrices.InTubes(street.Fibres, prices.StreetTube)
            )),
            Units.MoneyPerMillimetre(prices.CarriedFibre),
            settings.Get(MetroSettings.Diversity) == "vault"
        );
}
