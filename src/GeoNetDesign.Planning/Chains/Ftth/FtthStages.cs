using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The stages of the search, and what each comes to.</summary>
internal static class FtthStages
{
    public static Stage Drops { get; } = new("drops", "distribution points and drops");

    public static Stage Cabinets { get; } = new("cabinets", "cabinets and splitters");

    public static Stage Trenches { get; } = new("trenches", "trenches to the points and cabinets");

    public static Stage Cables { get; } = new("cables", "cables, closures and welds");

    public static Stage Fittings { get; } = new("fittings", "ducts, chambers, slack and the exchange");

    /// <summary>The stages' costs add up to that of the network.</summary>
    public static StageResult[] Results(FtthPlan plan, FtthNetwork network, FtthOptions options, StageRunner stages)
    {
        var town = plan.Town;
        double dropCost = network.CostOf(DistributionPoint.Kind) + network.CostOf(Drop.Kind);
        double cableCost =
            network.CostOf(FtthCable.Kind) + network.CostOf(SpliceClosure.Kind) - SlackCost(network, options);
        double trenchCost = network.CostOf(Trench.Kind) + network.CostOf(Pole.Kind);
        double cabinetCost = network.CostOf(Cabinet.Kind);
        double cabinetBound = CabinetStage.LowerBound(town, network.Homes.Count, options);
        long cabinetExcess = Units.ToMoneyUnits(cabinetCost - cabinetBound);
        string cabinetMethod = town.Facilities.IsRestricted ? "given" : "grouping";
        long trenchExcess = (plan.Ground is null ? plan.Routes.Cost : AvoidableCost(network, plan)) - plan.Routes.Bound;
        StageResult[] results =
        [
            stages.Result(Drops, "grouping", dropCost, excess: null),
            stages.Result(Cabinets, cabinetMethod, cabinetCost, cabinetExcess),
            stages.Result(Trenches, "steiner", trenchCost, trenchExcess),
            stages.Result(Cables, plan.Cables.Method, cableCost, plan.Cables.Excess),
        ];
        if (plan.Ground is null)
            return results;
        double rest = network.TotalCost - results.Sum(result => result.Cost);
        return [.. results, stages.Result(Fittings, "rules", rest, excess: null)];
    }

    /// <summary>The cable solver knows nothing of slack, so its bound cannot speak of it.</summary>
    private static double SlackCost(FtthNetwork network, FtthOptions options) =>
        network.Cables.Sum(cable => cable.SlackMetres * options.Catalogue.FindCable(cable.BufferTubes)!.CostPerMetre);

    /// <summary>
    /// The trenches, spans and poles but for what the planner keeps, which the bound does not count. It is in the
    /// solvers' money, and errs upwards by the rounding of each trench to a cent.
    /// </summary>
    private static long AvoidableCost(FtthNetwork network, FtthPlan plan)
    {
        const double HalfCent = 0.005;
        var roads = plan.Town.Roads;
        var kept = Enumerable.Range(0, roads.Graph.Edges.Length).Where(edge => roads.RouteCostOf(edge).Status.IsKept);
        double keptCost = kept.Sum(edge => roads.MetresOf([edge]) * roads.RouteCostOf(edge).CostPerMetre);
        double cost = network.CostOf(Trench.Kind) + network.CostOf(Pole.Kind) - keptCost;
        return Units.ToMoneyUnits(cost + HalfCent * network.Trenches.Count);
    }
}
