namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A smaller problem that stands for a larger one.</summary>
/// <param name="Problem">
/// It is connected, and has no loops, parallel or free edges, leaves, or non-terminals with two edges.
/// </param>
/// <param name="FixedCost">This and the smaller problem's optimum make the original's.</param>
/// <param name="FixedTrail">The original edges that the fixed cost pays for.</param>
/// <param name="EdgeTrails">The original edges that each edge of the smaller problem stands for.</param>
/// <param name="Trails">Unfolds the trails.</param>
/// <param name="Original">The larger problem.</param>
internal sealed record Reduction(
    SteinerProblem Problem,
    long FixedCost,
    int FixedTrail,
    int[] EdgeTrails,
    Trails Trails,
    SteinerProblem Original
)
{
    public bool IsSolved => Problem.Terminals.Length <= 1;

    /// <summary>
    /// Simplifies the problem on some of its edges, or on all by default. Null if they do not connect the terminals.
    /// </summary>
    public static Reduction? Simplify(SteinerProblem problem, IEnumerable<int>? edges = null)
    {
        var unreduced = new Reduction(
            problem,
            FixedCost: 0,
            FixedTrail: Trails.Empty,
            EdgeTrails: [.. Enumerable.Range(0, problem.EdgeCount)],
            new Trails(problem.EdgeCount),
            Original: problem
        );
        var edit = new GraphEdit(unreduced);
        if (edges is not null)
            edit.KeepOnly(edges);
        for (int edge = 0; edge < problem.EdgeCount; edge++)
        {
            if (problem.Graph.Edges[edge].Cost == 0 && !edit.IsDeleted(edge))
                edit.MergeEnds(edge);
        }
        return edit.Finish();
    }

    /// <summary>
    /// The original's tree for some of this problem's edges. It costs no more than they and the fixed cost.
    /// </summary>
    public SteinerTree Expand(IEnumerable<int> edges)
    {
        var trails = edges.Select(edge => EdgeTrails[edge]).Append(FixedTrail);
        return SteinerTree.FromEdges(Original, Trails.Unfold(trails))
            ?? throw new InvalidOperationException("A reduced tree does not connect the original's terminals.");
    }
}
