using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>A tree of ducts that is still to get its cables.</summary>
/// <param name="Wiring">Is given them.</param>
/// <param name="Ducts">It starts at a source, or where the feed ends.</param>
/// <param name="Feed">Null at a source.</param>
/// <param name="InTown">Gives a way of the tree's graph in the town's.</param>
internal sealed record Extension(Wiring Wiring, DuctTree Ducts, WiredCable? Feed, Func<Run, Run> InTown);
