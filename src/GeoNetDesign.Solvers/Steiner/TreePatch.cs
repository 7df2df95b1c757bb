namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Edges to take out of a tree, and cheaper ones to put in.</summary>
internal sealed record TreePatch(int[] Removed, int[] Added)
{
    /// <summary>
    /// The patch may have been made for an earlier tree. If it no longer fits or gains, the tree is returned as it is.
    /// </summary>
    public SteinerTree ApplyTo(SteinerProblem problem, SteinerTree tree)
    {
        var edges = tree.Edges.Except(Removed).Concat(Added);
        var patched = SteinerTree.FromEdges(problem, edges);
        return patched is not null && patched.Cost < tree.Cost ? patched : tree;
    }
}
