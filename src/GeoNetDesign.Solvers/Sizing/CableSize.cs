namespace GeoNetDesign.Solvers.Sizing;

/// <summary>A cable size, with its cost for a unit of length.</summary>
internal readonly record struct CableSize(int Fibres, double CostPerLength);
