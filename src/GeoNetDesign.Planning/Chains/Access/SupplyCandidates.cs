using GeoNetDesign.Planning.Inputs.Plant;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Where one level may be fed: by an exchange for the first level, and else by a concentrator.</summary>
/// <param name="Nodes">The candidates.</param>
/// <param name="Terms">The planner's sites for this level, and their prices.</param>
internal sealed record SupplyCandidates(int[] Nodes, FacilityTerms Terms);
