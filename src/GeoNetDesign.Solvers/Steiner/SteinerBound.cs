using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A quick lower bound on a Steiner tree's cost, by the reductions and one dual ascent.</summary>
internal static class SteinerBound
{
    // The reductions go on while a round takes out this share of the edges.
    private const double WorthAnotherReduction = 0.1;
    private const double ReductionTimeShare = 0.5;

    /// <summary>The terminals must be connected.</summary>
    public static long Compute(SteinerProblem problem, SearchBudget budget)
    {
        var simplified = Reduction.Simplify(problem)!;
        var reduction = Reducer.Reduce(simplified, WorthAnotherReduction, budget.Share(ReductionTimeShare));
        if (reduction.IsSolved)
            return reduction.FixedCost;

        int root = reduction.Problem.Terminals[0];
        var ascent = DualAscent.Run(reduction.Problem, root, guide: null, budget);
        return reduction.FixedCost + ascent.Bound;
    }
}
