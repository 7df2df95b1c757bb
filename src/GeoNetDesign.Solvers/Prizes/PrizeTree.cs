namespace GeoNetDesign.Solvers.Prizes;

/// <summary>A tree from the root. Its cost is that of its edges, plus the prizes that it leaves.</summary>
internal sealed record PrizeTree(int[] Edges, long Cost);
