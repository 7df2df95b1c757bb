namespace GeoNetDesign.Solvers.Joint;

/// <summary>The paths of a solution, by slot, with its total cost.</summary>
internal sealed record PricedPaths(Leg[][] Paths, long Cost);
