namespace GeoNetDesign.Solvers.Pon;

/// <summary>A node of the streets as one tree of a <see cref="DuctForest"/> passes it.</summary>
/// <param name="Node">Its place.</param>
/// <param name="Tree">The number of its tree.</param>
/// <param name="Parent">The tree node towards the source, or -1.</param>
/// <param name="Edge">The street to that parent.</param>
/// <param name="Depth">The length from the source.</param>
/// <param name="NextAtNode">Another tree's node in the same place, or -1.</param>
internal record struct TreeNode(int Node, int Tree, int Parent, int Edge, long Depth, int NextAtNode)
{
    /// <summary>Its children and all else that holds on to it.</summary>
    public int Holders { get; set; }
}
