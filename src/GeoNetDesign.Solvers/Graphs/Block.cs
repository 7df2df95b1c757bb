namespace GeoNetDesign.Solvers.Graphs;

/// <summary>Edges that the loss of no single node can separate. A block of one edge is a bridge.</summary>
/// <param name="CutNode">The node through which they reach the root.</param>
/// <param name="Edges">The block's edges.</param>
internal sealed record Block(int CutNode, int[] Edges);
