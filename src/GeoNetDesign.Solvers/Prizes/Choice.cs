namespace GeoNetDesign.Solvers.Prizes;

/// <summary>Some candidates that are to be served.</summary>
/// <param name="IsChosen">By candidate.</param>
/// <param name="Sum">Their weight, and their cost with the edges that lead to them.</param>
/// <param name="Tree">It serves them, and goes on to the others.</param>
internal sealed record Choice(bool[] IsChosen, Amounts Sum, CandidateTree Tree);
