using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>Poses the backbone as one problem, in the solvers' units. Each stage solves a part of it.</summary>
internal static class JointProblem
{
    // Keeps a reach of whole millimetres from being rounded down by the conversion.
    private const double RoundingSlack = 1e-6;

    /// <summary>It has no circuits yet, since those depend on the hubs and radio links that are chosen.</summary>
    public static JointBackboneProblem Pose(BackboneInput input)
    {
        var graph = input.Roads.Graph;
        var catalogue = input.Catalogue;
        long reach = (long)(input.Reach * Units.PerMetre + RoundingSlack);
        long[] shelterCosts = [.. Enumerable.Range(0, graph.NodeCount).Select(node => ShelterCostAt(input, node))];
        CableSize[] cables = [.. catalogue.Cables.Select(PricedByMillimetre)];
        long maxDelay = Units.ToQuantityUnits(catalogue.MaxDelay);

        return new JointBackboneProblem(graph, reach, shelterCosts, catalogue.ForSolvers, cables, maxDelay, [])
        {
            StandingShelters = input.StandingShelters,
            IsSpliced = catalogue.IsSpliced,
            ClosureCost = Units.ToMoneyUnits(catalogue.ClosureCost),
            InPlace = ListFibresInPlace(input),
            Installed = input.Earlier.Installed,
        };
    }

    public static bool HasLeases(this JointBackboneProblem problem) =>
        problem.InPlace is not null && problem.InPlace.Any(fibres => fibres.IsLeased);

    private static long ShelterCostAt(BackboneInput input, int node)
    {
        if (input.StandingShelters.Contains(node))
            return 0;
        if (!input.Shelters.Allows(node))
            return EquipProblem.NoShelter;
        return Units.ToMoneyUnits(input.Shelters.OpeningCostAt(node, input.Catalogue.ShelterCost));
    }

    private static CableSize PricedByMillimetre(CableSize cable) =>
        cable with
        {
            CostPerLength = Units.MoneyPerMillimetre(cable.CostPerLength),
        };

    /// <summary>By edge. Null if no edge has any.</summary>
    private static FibresInPlace[]? ListFibresInPlace(BackboneInput input)
    {
        var inPlace = new FibresInPlace[input.Roads.Graph.Edges.Length];
        for (int edge = 0; edge < inPlace.Length; edge++)
        {
            var lease = input.Roads.RouteCostOf(edge).Status.Lease;
            int fibres = lease?.Strands ?? input.Earlier.CablesOn(edge).Sum();
            inPlace[edge] = new FibresInPlace(fibres, IsLeased: lease is not null);
        }
        return Array.Exists(inPlace, fibres => fibres != default) ? inPlace : null;
    }
}
