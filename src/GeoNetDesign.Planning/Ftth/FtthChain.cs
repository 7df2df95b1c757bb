using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Ftth;

/// <summary>From files to a verified passive optical network: import, distribution points, cabinets, trenches, cables.</summary>
internal static class FtthChain
{
    // Drawing, verifying and writing take about so many times as long as the import, which shows the machine's speed.
    private const double ImportsToWrite = 3;

    public static Chain Chain { get; } = new("ftth", FtthMethod.Choices, FtthSettings.Defaults, FtthLayers.All, Design);

    public static Design Design(DesignJob job, Findings findings, Effort effort)
    {
        var prices = new FtthPrices(job.Settings);
        bool hasRule = prices.Rule != MaintenanceRule.Dropped;
        var method = FtthMethod.Parse(job.Method, hasRule, job.Settings.SourceOf(FtthSettings.Rule));
        List<Input> inputs = [];
        var premises = effort.Unhurried(whole => Premises.Import(job, findings, inputs, whole));
        var search = effort with { TimeLimit = effort.TimeLimit - effort.Elapsed * ImportsToWrite };

        var (points, grouping) = effort.Time(() => PointStage.Solve(premises, prices, search.Share(0.4)));
        var streets = CabinetStage.Streets(premises, points);
        var (cabinets, placing) = effort.Time(() => CabinetStage.Solve(premises, streets.Graph, points, prices, findings, search.Share(0.6)));
        var (trenches, routing) = effort.Time(() => TrenchStage.Solve(streets.Graph, premises.Exchanges, cabinets, prices, search.Share(0.8)));
        var fed = cabinets.ConvertAll(cabinet => (cabinet.Node, prices.ModulesFor(prices.SplittersFor(cabinet.Homes))));
        DuctTree[] trees =
        [
            .. premises.Exchanges.Select(exchange => new DuctTree(streets.Graph, trenches.Feeder, exchange, fed, prices)),
            .. cabinets.Zip(trenches.Distribution, (cabinet, own) => new DuctTree(streets.Graph, own, cabinet.Node, cabinet.Points.Select(point => (point.Node, prices.ModulesFor(point.Homes))), prices)),
        ];
        var (laid, laying) = effort.Time(() => CableStage.Solve(trees, hasRule, method, search.Share(prices.Rule == MaintenanceRule.Compared ? 0.5 : 1)));
        var ruleCost = prices.Rule == MaintenanceRule.Kept ? [] : RuleCost(!hasRule && method != DuctMethod.Dp ? laid : CableStage.Solve(trees, false, DuctMethod.Best, search), findings);

        effort.Report("Verifying", 0);
        var layers = new FtthDrawing(premises, streets, cabinets, [.. trees.Zip(laid, (tree, solved) => (tree, solved.Solution.Plan))], prices).Layers(findings);
        var design = new Design(Chain.Name, layers, job.Settings) { Homes = cabinets.Sum(cabinet => cabinet.Homes), Figures = ruleCost };
        design = design with { Bill = FtthBill.Of(design, prices), Background = CommonLayers.RoadsLayer(premises.Network, design) };
        FtthRules.Check(design).ThrowIfBroken();

        double CostOf(params LayerSchema[] parts) => parts.Sum(part => design[part].Rows.Sum(row => row.Number("cost")));
        double leastCabinets = Math.Ceiling((double)design.Homes / (premises.Cabinets?.Max(cabinet => cabinet.Capacity) ?? prices.Capacity)) * prices.Cabinet + prices.SplittersFor(design.Homes.Value) * prices.Splitter;
        Stage[] stages =
        [
            Stage.Of("drops", "distribution points and drops", "grouping", CostOf(FtthLayers.Points, FtthLayers.Drops), null, grouping),
            Stage.Of("cabinets", "cabinets and splitters", premises.Cabinets is null ? "grouping" : "given", CostOf(FtthLayers.Cabinets), Units.Money(CostOf(FtthLayers.Cabinets) - leastCabinets), placing),
            Stage.Of("trenches", "trenches to the points and cabinets", "steiner", CostOf(CommonLayers.Trenches), trenches.Cost - trenches.Bound, routing),
            Stage.Of("cables", "cables, closures and welds", laid[0].Method, CostOf(FtthLayers.Cables, FtthLayers.Closures), laid.Sum(tree => tree.Cost - tree.LowerBound), laying),
        ];
        return design.Recording(stages, job.Method, premises.List.Hubs.Select(hub => premises.List.Sites[hub].Id), inputs, findings, effort);
    }

    /// <summary>What the maintenance rule costs, from the trees as solved without it.</summary>
    private static (string, object?)[] RuleCost(Solved<DuctResult>[] free, Findings findings)
    {
        double Total(Func<Solved<DuctResult>, long> part) => Units.Cents(free.Sum(part) / Units.PerMoney);
        var (with, without, bound) = (Total(tree => tree.Solution.CostWithRule), Total(tree => tree.Cost), Total(tree => tree.LowerBound!.Value));
        findings.Note($"The maintenance rule costs {with - without:N0}{(bound < without ? $", and at most {with - bound:N0}" : "")}: cables, closures and welds come to {with:N0} with it and {without:N0} without.");
        return [("maintenance_rule", Summary.ObjectOf([("cost", Units.Cents(with - without)), ("cables_with", with), ("cables_without", without), ("lower_bound_without", bound)]))];
    }
}
