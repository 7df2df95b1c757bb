namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The streets that each tree of ducts runs in. Trees may share streets, which are then dug once.</summary>
/// <param name="Feeder">The streets of the trees from all exchanges.</param>
/// <param name="Distribution">By cabinet, the streets of its tree.</param>
/// <param name="Cost">Of digging them, as the street graph has it.</param>
/// <param name="Bound">No design digs for less. Both are in the solvers' money.</param>
internal sealed record TrenchRoutes(int[] Feeder, IReadOnlyList<int[]> Distribution, long Cost, long Bound);
