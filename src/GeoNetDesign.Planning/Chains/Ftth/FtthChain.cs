using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>From files to a verified passive optical network: import, distribution points, cabinets, trenches, cables.</summary>
internal static class FtthChain
{
    // Drawing, verifying and writing take about so many times as long as the import, which shows the machine's speed.
    private const double ImportsToWrite = 3;

    public static Chain Chain { get; } =
        new("ftth", FtthMethod.Choices, FtthSettings.Defaults, FtthLayers.All, Stages, FtthBill.Of, FtthRules.Check)
        {
            Facility = FtthLayers.Cabinets,
            OwnFiles =
            [
                new(
                    "cabinets",
                    GeometryKind.Places,
                    "Use cabinets at these points only, each with its cost and its capacity in homes if it has such fields."
                ),
            ],
            UsualFacilityCost = settings => settings.Get(FtthSettings.CabinetCost),
        };

    private static ChainResult Stages(DesignContext work, SearchBudget effort)
    {
        var (prices, findings) = (new FtthPrices(work.Settings), work.Findings);
        bool hasRule = prices.Rule != MaintenanceRule.Dropped;
        var method = FtthMethod.Parse(work.Job.Method, hasRule, work.Settings.SourceOf(FtthSettings.Rule));
        var premises = effort.Unhurried(whole => FtthInput.Import(work, whole));
        var search = effort.Reserving(ImportsToWrite);

        var (lots, sharing) = effort.Time(() =>
            premises.Cabinets.IsRestricted
                ? GivenCabinets.Share(premises, prices, findings, search.Share(0.3))
                :
                [
                    .. premises.Demands.SelectMany(site =>
                        PointStage.Parts(site, premises.Homes[site], prices.Capacity)
                    ),
                ]
        );
        var (points, grouping) = effort.Time(() => PointStage.Solve(premises, lots, prices, search.Share(0.4)));
        var streets = CabinetStage.Streets(premises, points);
        var (cabinets, placing) = effort.Time(() =>
            CabinetStage.Solve(premises, streets.Graph, points, prices, search.Share(0.6))
        );
        var (trenches, routing) = effort.Time(() =>
            TrenchStage.Solve(streets.Graph, premises.Exchanges, cabinets, prices, search.Share(0.8))
        );
        var fed = cabinets.ConvertAll(cabinet => (cabinet.Node, prices.ModulesFor(prices.SplittersFor(cabinet.Homes))));
        DuctTree[] trees =
        [
            .. premises.Exchanges.Select(exchange => new DuctTree(
                streets.Graph,
                trenches.Feeder,
                exchange,
                fed,
                prices
            )),
            .. cabinets.Zip(trenches.Distribution, (cabinet, own) =>
                new DuctTree(
                    streets.Graph,
                    own,
                    cabinet.Node,
                    cabinet.Points.Select(point => (point.Node, prices.ModulesFor(point.Homes))),
                    prices
                )
            ),
        ];
        var (laid, laying) = effort.Time(() =>
            CableStage.Solve(trees, hasRule, method, search.Share(prices.Rule == MaintenanceRule.Compared ? 0.5 : 1))
        );
        var ruleCost =
            prices.Rule == MaintenanceRule.Kept
                ? []
                : RuleCost(
                    !hasRule && method != DuctMethod.Dp
                        ? laid
                        : CableStage.Solve(trees, false, DuctMethod.Best, search),
                    findings
                );

        effort.Report("Verifying", 0);
        var layers = new FtthDrawing(
            premises,
            streets,
            cabinets,
            [.. trees.Zip(laid, (tree, solved) => (tree, solved.Solution.Plan))],
            prices
        ).Layers(findings);
        var design = new Design(Chain.Name, layers, work.Settings)
        {
            Homes = cabinets.Sum(cabinet => cabinet.Homes),
            Figures = ruleCost,
        };

        double CostOf(params LayerSchema[] parts) =>
            parts.Sum(part => design[part].Rows.Sum(row => row.Number("cost")));

        // Cabinets of many sizes and prices leave only the splitters to count on.
        double leastCabinets =
            prices.SplittersFor(design.Homes.Value) * prices.Splitter
            + (
                premises.Cabinets.Sites.Count > 0
                    ? 0
                    : Math.Ceiling((double)design.Homes / prices.Capacity) * prices.Cabinet
            );
        StageResult[] stages =
        [
            StageResult.Of(
                "drops",
                "distribution points and drops",
                "grouping",
                CostOf(FtthLayers.Points, FtthLayers.Drops),
                null,
                grouping
            ),
            StageResult.Of(
                "cabinets",
                "cabinets and splitters",
                premises.Cabinets.IsRestricted ? "given" : "grouping",
                CostOf(FtthLayers.Cabinets),
                Units.Money(CostOf(FtthLayers.Cabinets) - leastCabinets),
                sharing + placing
            ),
            StageResult.Of(
                "trenches",
                "trenches to the points and cabinets",
                "steiner",
                CostOf(CommonLayers.Trenches),
                trenches.Cost - trenches.Bound,
                routing
            ),
            StageResult.Of(
                "cables",
                "cables, closures and welds",
                laid[0].Method,
                CostOf(FtthLayers.Cables, FtthLayers.Closures),
                laid.Sum(tree => tree.Cost - tree.LowerBound),
                laying
            ),
        ];
        return new(design with { Stages = stages }, premises.Planted.Network, premises.List.HubIds);
    }

    /// <summary>What the maintenance rule costs, from the trees as solved without it.</summary>
    private static (string, object?)[] RuleCost(Solved<DuctResult>[] free, Findings findings)
    {
        double Total(Func<Solved<DuctResult>, long> part) => Units.Cents(free.Sum(part) / Units.PerMoney);
        var (with, without, bound) = (
            Total(tree => tree.Solution.CostWithRule),
            Total(tree => tree.Cost),
            Total(tree => tree.LowerBound!.Value)
        );
        findings.Note(
            $"The maintenance rule costs {with - without:N0}{(bound < without ? $", and at most {with - bound:N0}" : "")}: cables, closures and welds come to {with:N0} with it and {without:N0} without."
        );
        return
        [
            (
                "maintenance_rule",
                Summary.ObjectOf([
                    ("cost", Units.Cents(with - without)),
                    ("cables_with", with),
                    ("cables_without", without),
                    ("lower_bound_without", bound),
                ])
            ),
        ];
    }
}
