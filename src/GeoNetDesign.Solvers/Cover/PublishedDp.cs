using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The papers' dynamic programme: within their capacity bounds, and with each copy of a vault paying the fixed cost in
/// full. So it is a heuristic where cables share a vault. The plan is priced again with each vault paid once.
/// </summary>
internal static class PublishedDp
{
    /// <summary>The capacity bounds are lifted if they leave no covering. Null if there is still none.</summary>
    public static CoverPlan? Solve(CoverProblem problem, int[] mostCovers, SearchBudget budget) =>
        SolveWithin(problem, mostCovers, CapacityBounds.UpperBounds(problem), budget)
        ?? SolveWithin(problem, mostCovers, mostCapacities: null, budget);

    private static CoverPlan? SolveWithin(
        CoverProblem problem,
        int[] mostCovers,
        int[]? mostCapacities,
        SearchBudget budget
    )
    {
        var passes = new PricedPasses(problem, mostCovers, mostCapacities, budget);
        var schedule = new PassSchedule(passes, budget);
        long[] paidInFull = Array.ConvertAll(problem.Cables, _ => problem.SpliceFixed);
        var cheapest = passes.Tune(paidInFull);
        while (!IsProven(cheapest) && schedule.MayGoOn())
        {
            var pass = schedule.RunPass(paidInFull, margin: 0);
            if (pass is not null && (cheapest is null || pass.Cost <= cheapest.Cost))
                cheapest = pass;
            schedule.Widen();
            schedule.NextRound();
        }
        return cheapest is null ? null : StateGraphBuilder.BestPlan(cheapest);
    }

    private static bool IsProven(TreePass? pass) => pass is not null && pass.Bound >= pass.Cost;
}
