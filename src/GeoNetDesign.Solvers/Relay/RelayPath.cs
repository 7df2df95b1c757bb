namespace GeoNetDesign.Solvers.Relay;

/// <summary>A walk with regenerations. It may repeat edges, to get to a shelter and back.</summary>
/// <param name="Edges">Its edges in order.</param>
/// <param name="Shelters">The nodes where it regenerates, in order.</param>
/// <param name="EdgesBefore">How many of the edges come before each shelter.</param>
/// <param name="End">Its last node.</param>
/// <param name="Cost">What it costs at the search's prices.</param>
internal sealed record RelayPath(int[] Edges, int[] Shelters, int[] EdgesBefore, int End, long Cost);
