namespace GeoNetDesign.Solvers.Graphs;

/// <summary>The most expensive edge on a path of a spanning tree.</summary>
/// <param name="Cost">Its cost.</param>
/// <param name="Number">Its place in the order in which the tree's edges were added; -1 if there is none.</param>
internal readonly record struct Bottleneck(long Cost, int Number);
