namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A street with demand, and the fibres on each of its routes.</summary>
internal readonly record struct StreetLoad(int Street, int Fibres);
