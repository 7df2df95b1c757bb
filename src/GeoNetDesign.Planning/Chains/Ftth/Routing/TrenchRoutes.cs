namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The trees of ducts that are still to get cables.</summary>
/// <param name="Extensions">For a first design, the whole tree of each exchange and each cabinet.</param>
/// <param name="Bound">No trenches that join all points and cabinets cost less, in the solvers' money.</param>
internal sealed record TrenchRoutes(IReadOnlyList<Extension> Extensions, long Bound);
