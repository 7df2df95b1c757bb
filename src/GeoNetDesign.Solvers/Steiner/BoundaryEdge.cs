namespace GeoNetDesign.Solvers.Steiner;

/// <summary>An edge between two Voronoi cells, with the cost of the path from base to base through it.</summary>
internal readonly record struct BoundaryEdge(long Cost, int From, int To, int Edge);
