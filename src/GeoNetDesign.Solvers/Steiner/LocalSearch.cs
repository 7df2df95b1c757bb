using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

internal static class LocalSearch
{
    /// <summary>Applies key moves and vertex insertions until none gains, or the time is up.</summary>
    public static SteinerTree Improve(SteinerProblem problem, SteinerTree tree, SearchBudget effort)
    {
        var keyMoves = new KeyMoves(problem);
        while (
            tree.Edges.Length > 0
            && !effort.IsSpent()
            && (keyMoves.Improve(tree) ?? VertexInsertion.Improve(problem, tree)) is { } better
        )
        {
            System.Diagnostics.Debug.Assert(better.Cost < tree.Cost, "A move did not gain what it promised.");
            tree = better;
        }
        return tree;
    }
}
