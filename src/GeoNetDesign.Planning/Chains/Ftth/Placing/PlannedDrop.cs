using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>Some homes of one site, and the way to them from their distribution point in the road graph.</summary>
internal sealed record PlannedDrop(int Site, int Homes, Run Way);
