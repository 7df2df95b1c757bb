using System.Diagnostics;
using GeoNetDesign.Planning.Chains.Ftth.Bounding;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Planning.Searching;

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

    public static Stage Total { get; } = new("whole", "all of it at once");

    /// <summary>The stages' costs add up to that of the network.</summary>
    public static StageResult[] Results(
        FtthPlan plan,
        FtthNetwork network,
        long trenchBound,
        FtthOptions options,
        StageRunner stages
    )
    {
        var town = plan.Town;
        double dropCost = network.CostOf(DistributionPoint.Kind) + network.CostOf(Drop.Kind);
        double cableCost =
            network.CostOf(FtthCable.Kind) + network.CostOf(SpliceClosure.Kind) - SlackCost(network, options);
        double trenchCost = network.CostOf(Trench.Kind) + network.CostOf(Pole.Kind);
        double cabinetCost = network.CostOf(Cabinet.Kind);
        double cabinetBound = BoundCabinets(plan, network, options);
        long cabinetExcess = Units.ToMoneyUnits(cabinetCost - cabinetBound);
        string cabinetMethod = town.Facilities.IsRestricted ? "given" : "grouping";
        long trenchExcess = TrenchCost(network, plan) - trenchBound;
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

    /// <summary>The bound on the total.</summary>
    /// <param name="built">The design.</param>
    /// <param name="routeBound">From <see cref="WholeBound.BoundRoutes"/>.</param>
    /// <param name="options">The prices.</param>
    /// <param name="stages">Has the time of the search.</param>
    public static StageResult MeasureTotal(BuiltPlan built, long routeBound, FtthOptions options, StageRunner stages)
    {
        var (plan, network, _) = built;
        double bound = new WholeBound(plan, options).Total(routeBound, BoundCabinets(plan, network, options));
        double cost = built.Billed.TotalCost;

        // Each element's cost is rounded to a cent, and another design's may be rounded down.
        double rounding = Cent * network.All<NetworkElement>().Count();
        Debug.Assert(bound <= cost + rounding, "The bound lies above the cost of a design.");
        return stages.Result(
            Total,
            plan.IsSearchedWhole ? "annealing" : "staged",
            cost,
            Units.ToMoneyUnits(cost - bound + rounding)
        );
    }

    private static double BoundCabinets(FtthPlan plan, FtthNetwork network, FtthOptions options) =>
        CabinetBound.Compute(plan.Town.Facilities, ListStanding(plan, network), network.Homes.Count, options);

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
    /// What the trenches, spans and poles cost, in the solvers' money. What the planner keeps is paid
    /// in any case, and the bound does not count it.
    /// </summary>
    private static long TrenchCost(FtthNetwork network, FtthPlan plan)
    {
        var roads = plan.Town.Roads;
        if (plan.Ground is null)
        {
            var dug = plan.AllCables.SelectMany(cable => cable.Way.Edges).Distinct();
            return dug.Sum(edge => roads.Graph.Edges[edge].Cost);
        }

        // This errs upwards by the rounding of each trench to a cent.

        double cost = network.CostOf(Trench.Kind) + network.CostOf(Pole.Kind) - TrenchBound.KeptCost(roads);
        return Units.ToMoneyUnits(cost + Cent / 2 * network.Trenches.Count);
    }
}
