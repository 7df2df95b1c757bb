namespace GeoNetDesign.Solvers.Levels;

/// <summary>A supply that is used, by its position among its level's supplies.</summary>
internal readonly record struct OpenSupply(int Level, int Supply, long Units);
