namespace GeoNetDesign.Solvers.Levels;

/// <summary>The flow of one level along an edge, from one of its ends.</summary>
internal readonly record struct LevelFlow(int Level, int Edge, int From, long Units);
