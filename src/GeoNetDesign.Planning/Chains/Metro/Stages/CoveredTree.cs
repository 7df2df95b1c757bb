using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>A tree of cables, and the covers that were found for it.</summary>
internal sealed record CoveredTree(CableTree Tree, Solved<CoverPlan> Covers)
{
    /// <summary>Its trenches along streets, vaults, covers and splices, in the solvers' money.</summary>
    public long Cost => Tree.CivilCost + Covers.Cost;
}
