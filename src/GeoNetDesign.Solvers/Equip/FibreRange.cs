namespace GeoNetDesign.Solvers.Equip;

/// <summary>The fewest and the most fibres that something can need.</summary>
internal readonly record struct FibreRange(long Fewest, long Most);
