namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A cable of a plan.</summary>
/// <param name="From">The node where it starts: the source, or a splice.</param>
/// <param name="To">The node where it ends.</param>
/// <param name="Active">Its buffer tubes in use.</param>
/// <param name="IsSpliced">Whether it is spliced at its end. Otherwise it serves that node alone.</param>
internal readonly record struct Lay(int From, int To, int Active, bool IsSpliced);
