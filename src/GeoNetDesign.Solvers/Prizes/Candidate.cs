namespace GeoNetDesign.Solvers.Prizes;

/// <summary>Something that a tree may serve or leave out.</summary>
/// <param name="Node">The tree has to reach this to serve it.</param>
/// <param name="Weight">What serving it counts for, such as its homes.</param>
/// <param name="Cost">What it costs beside the tree.</param>
/// <param name="IsRequired">Whether it is served at any price.</param>
internal readonly record struct Candidate(int Node, double Weight, double Cost, bool IsRequired);
