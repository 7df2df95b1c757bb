namespace GeoNetDesign.Solvers.Pon;

/// <summary>A solution of a <see cref="PonProblem"/>.</summary>
/// <param name="FeederEdges">A forest from the exchanges to all cabinets.</param>
/// <param name="Cabinets">Those that have points.</param>
internal sealed record PonLayout(int[] FeederEdges, IReadOnlyList<PonCabinet> Cabinets);
