namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A cable of a plan.</summary>
/// <param name="From">The node where it starts: the source, or a splice.</param>
/// <param name="To">The node where it ends.</param>
/// <param name="TubesUsed">Its buffer tubes in use.</param>
/// <param name="IsSpliced">Whether it is spliced at its end. Otherwise it serves that node alone.</param>
internal readonly record struct LaidCable(int From, int To, int TubesUsed, bool IsSpliced);
