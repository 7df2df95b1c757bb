namespace GeoNetDesign.Solvers.Flows;

/// <summary>The cheapest path from a flow network's root to each node.</summary>
/// <param name="Costs">What each path costs, or <see cref="FlowNetwork.Unreached"/>.</param>
/// <param name="Parents">Each path's last link, or <see cref="Link.None"/>.</param>
internal readonly record struct RootPaths(long[] Costs, int[] Parents);
