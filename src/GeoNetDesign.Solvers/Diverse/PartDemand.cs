namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A demand, and the part of the map that it has to cross.</summary>
internal sealed record PartDemand(MeshPart Part, PairDemand Demand);
