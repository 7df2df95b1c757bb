namespace GeoNetDesign.Solvers.Joint;

/// <summary>An edge with the direction in which it is passed. Forward is towards the edge's own far end.</summary>
internal readonly record struct DirectedEdge(int Edge, bool IsForward);
