namespace GeoNetDesign.Solvers.Ducts;

/// <summary>A node of a duct tree: the duct that leads to it from its parent, and the buffer tubes it needs.</summary>
internal readonly record struct Duct(int Parent, double Length, int Demand);
