namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A position in <see cref="DuctProblem.Cables"/>, and what a cable costs in that size.</summary>
internal readonly record struct SizeChoice(int Size, long Cost);
