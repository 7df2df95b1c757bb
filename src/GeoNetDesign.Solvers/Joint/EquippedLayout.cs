using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>A layout with its technologies.</summary>
internal sealed record EquippedLayout(BackboneLayout Layout, Solved<EquipPlan> Plan)
{
    public long Cost => Layout.RouteCost + Layout.ClosureCost + Plan.Cost;

    /// <summary>The most that other technologies on these spans could save; null if that is not known.</summary>
    public long? PossibleSaving => Plan.Cost - Plan.LowerBound + Layout.MostOverstatement;

    /// <summary>The layout's paths, by slot, in the plan's technologies.</summary>
    public Leg[][] BuildPaths()
    {
        Leg[][] paths = [.. Layout.Paths];
        foreach (var (signal, slot) in Layout.SlotOfSignal.Index())
            paths[slot] = [.. paths[slot].Zip(Plan.Solution.Technologies[signal], InTechnology)];
        return paths;
    }

    private static Leg InTechnology(Leg leg, int technology) =>
        leg.Technology == technology ? leg : new Leg(leg.Run, technology);
}
