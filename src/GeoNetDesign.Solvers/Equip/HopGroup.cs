namespace GeoNetDesign.Solvers.Equip;

/// <summary>The hops that one move puts into one technology.</summary>
/// <param name="Members">
/// Their numbers. A signal's hops stand together and in order, and signals that come the same way follow each other.
/// </param>
/// <param name="Hops">A copy of each, since reading them from all over memory would take most of a search.</param>
/// <param name="Links">The links that they lie on.</param>
internal readonly record struct HopGroup(int[] Members, Hop[] Hops, int[] Links);
