namespace GeoNetDesign.Solvers.Graphs;

/// <summary>One direction of an edge, as seen from the node that it leaves.</summary>
internal readonly record struct Arc(int To, int Edge, long Length);
