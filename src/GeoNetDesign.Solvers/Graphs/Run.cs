namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Edges end to end, in order from one node to another.</summary>
internal sealed record Run(int From, int To, int[] Edges);
