using GeoNetDesign.Planning.Chains.Ftth.Bounding;
using GeoNetDesign.Planning.Chains.Ftth.Building;
using GeoNetDesign.Planning.Chains.Ftth.Fibres;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>A plan as a priced network, with all its fibres. It lacks only the outlines of its areas.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Network">What it comes to.</param>
/// <param name="Findings">What the planner has to be told, if this plan is chosen.</param>
internal sealed record BuiltPlan(FtthPlan Plan, FtthNetwork Network, Findings Findings)
{
    /// <summary>The network, less what earlier phases have paid for.</summary>
    public required Network Billed { get; init; }

    /// <summary>Null unless they were found while the plan was searched for.</summary>
    public RouteBounds? Bounds { get; init; }

    private int FlaggedSites => Network.Sites.Count(site => site.IsOverBudget || site.IsOutOfReach);

    public static BuiltPlan Build(FtthPlan plan, FtthOptions options)
    {
        var findings = new Findings();
        var pricing = FtthPricing.For(options);
        var layout = FtthNetworkBuilder.Build(plan, options, pricing, findings);
        var fibres = FibreAllocation.Assign(layout, EarlierFibres.Of(plan.Earlier, plan.Town.List), options, pricing);
        var network = OpticalBudget.Measure(fibres, options.Optics, findings);
        if (options.IsConstruction)
            network = ExchangeBuilder.Equip(network, fibres.Paths, options, pricing);
        return new BuiltPlan(plan, network, findings)
        {
            Billed = Reuse.Credit(network, plan.Town.Planted.Plant.Phases, pricing),
        };
    }

    /// <summary>No saving is worth more homes that get too little light.</summary>
    public bool IsBetterThan(BuiltPlan other) =>
        Billed.TotalCost < other.Billed.TotalCost && FlaggedSites <= other.FlaggedSites;
}
