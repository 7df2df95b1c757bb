namespace GeoNetDesign.Solvers.Cover;

/// <summary>A cover that starts at a vault, and how many covers of each size are spliced into it.</summary>
internal sealed record NewCover(int Size, int[] Holds);
