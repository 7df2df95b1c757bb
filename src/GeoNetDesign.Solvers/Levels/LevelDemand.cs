namespace GeoNetDesign.Solvers.Levels;

/// <summary>A node that needs so many units of a level.</summary>
internal readonly record struct LevelDemand(int Node, long Units);
