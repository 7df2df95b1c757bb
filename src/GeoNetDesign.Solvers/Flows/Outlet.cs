namespace GeoNetDesign.Solvers.Flows;

/// <summary>A node that a duct tree must reach.</summary>
/// <param name="Node">The node.</param>
/// <param name="BufferTubes">The buffer tubes that it needs.</param>
/// <param name="MaxLength">The longest that its path from a source may be.</param>
internal readonly record struct Outlet(int Node, int BufferTubes, long MaxLength);
