namespace GeoNetDesign.Solvers.Levels;

/// <summary>A node where a level may be supplied, and what that costs to open.</summary>
internal readonly record struct LevelSupply(int Node, long Cost);
