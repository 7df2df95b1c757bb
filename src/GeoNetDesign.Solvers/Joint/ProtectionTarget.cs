namespace GeoNetDesign.Solvers.Joint;

/// <summary>What is gained once all these circuits have two paths that share nothing.</summary>
internal sealed record ProtectionTarget(double Worth, int[] Circuits);
