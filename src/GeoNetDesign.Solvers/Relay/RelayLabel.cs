namespace GeoNetDesign.Solvers.Relay;

/// <summary>One path to a node, in <see cref="RelayPathSearch"/>.</summary>
/// <param name="Cost">What the path costs.</param>
/// <param name="Run">How far its light has run since it last regenerated.</param>
/// <param name="Node">Where it ends.</param>
/// <param name="Parent">The number of the settled label that it extends.</param>
/// <param name="Edge">The edge by which it extends that label.</param>
internal readonly record struct RelayLabel(long Cost, long Run, int Node, int Parent, int Edge);
