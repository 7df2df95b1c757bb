namespace GeoNetDesign.Solvers.Equip;

/// <summary>A technology for each hop, with what that costs.</summary>
internal sealed record TechnologyChoice(byte[] Technologies, long Cost);
