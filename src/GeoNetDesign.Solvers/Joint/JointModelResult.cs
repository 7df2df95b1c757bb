namespace GeoNetDesign.Solvers.Joint;

/// <summary>The best paths that the integrated model found, by slot, and a bound for its shelter sites.</summary>
internal sealed record JointModelResult(Leg[][] Paths, long Bound, bool IsOptimal);
