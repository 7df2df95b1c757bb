using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

internal static class SteinerBound
{
    /// <summary>A quick bound, by the reductions and one dual ascent. The terminals must be connected.</summary>
    public static long Of(SteinerProblem problem, SearchBudget effort)
    {
        var reduction = Reducer.Reduce(Reduction.Of(problem)!, 0.1, effort.Share(0.5));
        return reduction.FixedCost
            + (
                reduction.IsSolved
                    ? 0
                    : new DualAscent(reduction.Problem, reduction.Problem.Terminals[0], null, effort).Bound
            );
    }
}
