namespace GeoNetDesign.Solvers.Graphs;

/// <summary>The length of an edge along which one route of a pair runs beside the other.</summary>
internal readonly record struct EdgeExposure(int Edge, long Length);
