using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The four stages of the search, and what each comes to.</summary>
internal static class FtthStages
{
    public static Stage Drops { get; } = new("drops", "distribution points and drops");

    public static Stage Cabinets { get; } = new("cabinets", "cabinets and splitters");

    public static Stage Trenches { get; } = new("trenches", "trenches to the points and cabinets");

    public static Stage Cables { get; } = new("cables", "cables, closures and welds");

    /// <summary>The stages' costs add up to that of the network.</summary>
    public static StageResult[] Results(
        Town town,
        FtthPlan plan,
        FtthNetwork network,
        FtthOptions options,
        StageRunner stages
    )
    {
        double dropCost = network.CostOf(DistributionPoint.Kind) + network.CostOf(Drop.Kind);
        double cableCost = network.CostOf(FtthCable.Kind) + network.CostOf(SpliceClosure.Kind);
        double trenchCost = network.CostOf(Trench.Kind);
        double cabinetCost = network.CostOf(Cabinet.Kind);
        double cabinetBound = CabinetStage.LowerBound(town, network.Homes.Count, options);
        long cabinetExcess = Units.ToMoneyUnits(cabinetCost - cabinetBound);
        string cabinetMethod = town.Facilities.IsRestricted ? "given" : "grouping";
        return
        [
            stages.Result(Drops, "grouping", dropCost, excess: null),
            stages.Result(Cabinets, cabinetMethod, cabinetCost, cabinetExcess),
            stages.Result(Trenches, "steiner", trenchCost, plan.Routes.Excess),
            stages.Result(Cables, plan.Cables.Method, cableCost, plan.Cables.Excess),
        ];
    }
}
