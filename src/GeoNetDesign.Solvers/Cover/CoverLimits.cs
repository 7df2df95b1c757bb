namespace GeoNetDesign.Solvers.Cover;

/// <summary>The most covers that each cable may have, and a plan that keeps to them.</summary>
internal sealed record CoverLimits(int[] MostCovers, CoverPlan Plan);
