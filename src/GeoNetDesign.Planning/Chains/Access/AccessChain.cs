using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>From files to a verified multi-level access network: import, and then all levels at once.</summary>
internal static class AccessChain
{
    private const string Methods = "best or published";

    // Drawing, verifying and writing take about so many times as long as the import, which shows the machine's speed.
    private const double ImportsToWrite = 2;

    public static Chain Chain { get; } =
        new("access", Methods, AccessSettings.Defaults, AccessLayers.All, Stages, AccessBill.Of, AccessRules.Check)
        {
            Facility = AccessLayers.Concentrators,
            OwnFiles =
            [
                new(
                    "concentrators",
                    GeometryKind.Places,
                    "Concentrators may stand at these points only, instead of at every junction. Fields: cost and level."
                ),
            ],
            UsualFacilityCost = settings => AccessSettings.LevelsOf(settings)[^1].OpeningCost,
        };

    public static bool IsPublished(string method) =>
        MethodName.Parse(method, false, new() { ["published"] = _ => true }, Methods);

    private static ChainResult Stages(DesignContext work, SearchBudget effort)
    {
        var (media, asPublished) = (AccessSettings.LevelsOf(work.Settings), IsPublished(work.Job.Method));
        var area = effort.Unhurried(whole => AccessInput.Import(work, media, whole));
        var search = effort.Reserving(ImportsToWrite);
        var (solved, took) = effort.Time(() =>
            LevelProblem.Solve(
                area.Roads.Graph,
                [.. media.Select((medium, level) => LevelOf(area, medium, level))],
                asPublished,
                search
            )
        );

        effort.Report("Verifying", 0);
        var design = new Design(
            Chain.Name,
            AccessDrawing.Layers(area, solved.Solution, media, work.Findings),
            work.Settings
        );
        var stage = StageResult.Of(
            "levels",
            "concentrators and the cables of every level",
            solved.Method,
            design.TotalCost,
            solved.Cost - solved.LowerBound + Undercounted(area, media, solved.Solution),
            took
        );
        return new(design with { Stages = [stage] }, area.Network, area.List.HubIds);
    }

    private static double Beyond(Medium medium, RouteCost ground) =>
        Math.Max(0, medium.RouteOn(ground) - Medium.PaidOn(ground));

    /// <summary>The solver lets each level in a kept trench count towards its price, which only one can.</summary>
    private static long Undercounted(AccessInput area, IReadOnlyList<Medium> media, LevelNetwork network) =>
        network
            .Flows.GroupBy(flow => flow.Edge, flow => media[flow.Level])
            .Sum(levels =>
            {
                var ground = area.Roads.RouteCostOf(levels.Key);
                double paid = Medium.PaidOn(ground);
                return Units.Money(
                    area.Roads.MetresOf([levels.Key])
                        * (
                            Math.Max(paid, levels.Sum(level => level.RouteOn(ground)))
                            - paid
                            - levels.Sum(level => Beyond(level, ground))
                        )
                );
            });

    private static Level LevelOf(AccessInput area, Medium medium, int level) =>
        new(
            edge => Units.Money(area.Roads.MetresOf([edge]) * Beyond(medium, area.Roads.RouteCostOf(edge))),
            edge => Units.Money(area.Roads.MetresOf([edge]) * medium.LinePerMetre),
            Array.ConvertAll(area.Supplies[level].Nodes, node =>
                (node, Units.Money(area.Supplies[level].Terms.OpeningCostAt(node, medium.OpeningCost)))
            ),
            [
                .. area
                    .Demands.Where(site => area.Levels[site] == level)
                    .Select(site => (area.Roads.SiteNodes[site], (long)area.Lines[site])),
            ]
        );
}
