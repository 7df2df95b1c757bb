namespace GeoNetDesign.Solvers.Equip;

/// <summary>A technology for each hop, and a cost that no choice can beat.</summary>
internal sealed record EquipModelResult(byte[] Technologies, long Bound);
