using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The edges that a cable runs along, and whether it ends in a closure.</summary>
internal readonly record struct CableWay(Run Way, bool IsSpliced);
