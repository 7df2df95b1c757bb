using GeoNetDesign.Planning.Plants;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>What a shelter costs the solvers at each node.</summary>
internal sealed class Sheltering(FacilityTerms terms, IEnumerable<int> hubNodes, double usual)
{
    /// <summary>The nodes that have a shelter whatever happens there: the hubs, and those that the planner keeps.</summary>
    public IReadOnlySet<int> Standing { get; } = hubNodes.Concat(terms.Kept).ToHashSet();

    /// <summary>Null where none may stand.</summary>
    public long? CostAt(int node) => Standing.Contains(node) ? 0 : terms.Allows(node) ? Units.Money(terms.OpeningCostAt(node, usual)) : null;
}
