namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Builds a tree from the edges that a dual ascent made tight. When the bound is nearly optimal, the optimum lies
/// mostly among those.
/// </summary>
internal static class AscendAndPrune
{
    // An edge that is not tight counts this many times its cost, so the tree avoids it.
    private const int SlackEdgePenalty = 4;

    public static SteinerTree GrowTree(SteinerProblem problem, DualAscent ascent)
    {
        long[] costs = problem.Graph.CopyCosts();
        for (int edge = 0; edge < costs.Length; edge++)
            costs[edge] *= SlackEdgePenalty;
        foreach (int edge in ascent.TightEdges())
            costs[edge] = problem.Graph.Edges[edge].Cost;
        return ShortestPathTree.Grow(problem, ascent.Root, costs);
    }
}
