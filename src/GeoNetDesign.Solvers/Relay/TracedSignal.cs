namespace GeoNetDesign.Solvers.Relay;

/// <summary>A signal's path through a built network.</summary>
/// <param name="Stops">Its start, the shelters where it regenerates, and its end.</param>
/// <param name="Length">Its length from end to end.</param>
internal readonly record struct TracedSignal(int[] Stops, long Length);
