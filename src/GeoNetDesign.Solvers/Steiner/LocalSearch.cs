using System.Diagnostics;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

internal static class LocalSearch
{
    /// <summary>Applies key moves and vertex insertions until none gains, or the time is up.</summary>
    public static SteinerTree Improve(SteinerProblem problem, SteinerTree tree, SearchBudget budget)
    {
        var keyMoves = new KeyMoves(problem);
        while (tree.Edges.Length > 0 && !budget.IsSpent())
        {
            var better = keyMoves.Improve(tree) ?? VertexInsertion.Improve(problem, tree);
            if (better is null)
                break;
            Debug.Assert(better.Cost < tree.Cost, "A move did not gain what it promised.");
            tree = better;
        }
        return tree;
    }
}
