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
    private const double Cent = 0.01;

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
        double cabinetBound = CabinetBound.Compute(
            town.Facilities,
            ListStanding(plan, network),
            network.Homes.Count,
            options
        );
        long cabinetExcess = Units.ToMoneyUnits(cabinetCost - cabinetBound);
        string cabinetMethod = town.Facilities.IsRestricted ? "given" : "grouping";
        long trenchExcess = TrenchExcess(network, plan);
        StageResult[] results =
        [
            stages.Result(Drops, "grouping", dropCost, excess: null),
            stages.Result(Cabinets, cabinetMethod, cabinetCost, cabinetExcess),
            stages.Result(Trenches, "steiner", trenchCost, trenchExcess),
            stages.Result(Cables, plan.Solved.Method, cableCost, CableExcess(plan, network, cableCost)),
        ];
        if (plan.Ground is null)
            return results;
        double rest = network.TotalCost - results.Sum(result => result.Cost);
        return [.. results, stages.Result(Fittings, "rules", rest, excess: null)];
    }

    /// <summary>The network lists the planned cabinets first, and then those that are kept without a use.</summary>
    private static List<Cabinet> ListStanding(FtthPlan plan, FtthNetwork network)
    {
        bool Stands(int position) =>
            position >= plan.Cabinets.Count
            || (plan.Cabinets[position] is { IsGiven: true } planned && plan.Town.Facilities.Stands(planned.Node));

        return [.. network.Cabinets.Where((_, position) => Stands(position))];
    }

    /// <summary>Cables that are added to earlier ones may leave the solver's model, and its bound.</summary>
    private static long? CableExcess(FtthPlan plan, FtthNetwork network, double cost)
    {
        if (!plan.KeepsCables)
            return plan.Solved.Excess;
        if (network.Closures.Any(closure => closure.SplicedBefore > 0))
            return null;
        long excess = Units.ToMoneyUnits(cost) - plan.Solved.LowerBound;
        long rounding = Units.ToMoneyUnits(Cent * (network.Cables.Count + network.Closures.Count));
        return excess < -rounding ? null
            : excess <= rounding && IsAsSolved(plan) ? 0
            : Math.Max(excess, rounding);
    }

    /// <summary>Whether the solver has proven its cables, and has as many.</summary>
    private static bool IsAsSolved(FtthPlan plan) =>
        plan.Solved.Excess == 0 && plan.AllCables.Count() == plan.Solved.Trees.Sum(tree => tree.Plan.Cables.Length);

    /// <summary>The cable solver knows nothing of slack, so its bound cannot speak of it.</summary>
    private static double SlackCost(FtthNetwork network, FtthOptions options) =>
        network.Cables.Sum(cable => cable.SlackMetres * options.Catalogue.FindCable(cable.BufferTubes)!.CostPerMetre);

    /// <summary>
    /// What the trenches, spans and poles cost above the bound, in the solvers' money. What the planner keeps is paid
    /// in any case, and the bound does not count it.
    /// </summary>
    private static long TrenchExcess(FtthNetwork network, FtthPlan plan)
    {
        var roads = plan.Town.Roads;
        if (plan.Ground is null)
        {
            var dug = plan.AllCables.SelectMany(cable => cable.Way.Edges).Distinct();
            return dug.Sum(edge => roads.Graph.Edges[edge].Cost) - plan.TrenchBound;
        }

        // This errs upwards by the rounding of each trench to a cent.
        var kept = Enumerable.Range(0, roads.Graph.Edges.Length).Where(edge => roads.RouteCostOf(edge).Status.IsKept);
        double keptCost = kept.Sum(edge => roads.MetresOf([edge]) * roads.RouteCostOf(edge).CostPerMetre);
        double cost = network.CostOf(Trench.Kind) + network.CostOf(Pole.Kind) - keptCost;
        return Units.ToMoneyUnits(cost + Cent / 2 * network.Trenches.Count) - plan.TrenchBound;
    }
}
