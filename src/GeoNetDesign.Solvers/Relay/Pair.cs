namespace GeoNetDesign.Solvers.Relay;

/// <summary>Two nodes that are to be connected.</summary>
internal readonly record struct Pair(int From, int To);
