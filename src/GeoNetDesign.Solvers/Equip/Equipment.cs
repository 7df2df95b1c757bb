namespace GeoNetDesign.Solvers.Equip;

/// <summary>A multiplexer (the same technology in and out) or a converter, by the technologies' positions.</summary>
internal readonly record struct Equipment(int From, int To, long Cost, long Delay);
