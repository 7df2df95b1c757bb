using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// Solves a branch without the maintenance rule. It runs a wider <see cref="BundleSearch"/> and improves the
/// <see cref="LagrangeanPrices"/> in turn, until the bound meets the plan or the budget is spent.
/// </summary>
internal sealed class WideningSearch(DuctProblem problem, CableKinds kinds, LagrangeanPrices prices)
{
    private const int FirstWidth = 16;
    private const int FirstIterations = 150;
    private const int MostIterations = 2500;

    // Each round does this many times the work of the last.
    private const int Growth = 3;

    // Every kept bundle stays in memory until the end.
    private const long MostBundles = 3_000_000;

    // A step of the search takes about as long as so many of the prices'.
    private const int StepsInASearchStep = 20;

    // The prices may use this share of the time that is left.
    private const double TimeForPrices = 0.5;

    private long searchSteps;

    /// <param name="best">The plan and the bound to improve on.</param>
    /// <param name="steps">The work allowed, unless the budget says to fill its time.</param>
    /// <param name="budget">The time allowed.</param>
    public BoundedDuctPlan Improve(BoundedDuctPlan best, double steps, SearchBudget budget)
    {
        int iterations = FirstIterations;
        for (long width = FirstWidth; !IsProven(best); width *= Growth)
        {
            var found = Search(width, best.Plan.Cost, budget);
            if (found is null)
                break;
            var cheaper = found.Plan.Cost < best.Plan.Cost ? found.Plan : best.Plan;
            best = new BoundedDuctPlan(cheaper, Math.Max(best.Bound, found.Bound));
            if (IsProven(best) || IsLastRound(width, steps, budget))
                break;

            prices.Improve(iterations, budget.Share(TimeForPrices));
            best = best with { Bound = Math.Max(best.Bound, prices.Bound) };
            iterations = Math.Min(Growth * iterations, MostIterations);
        }
        return best;
    }

    private static bool IsProven(BoundedDuctPlan best) => best.Bound >= best.Plan.Cost;

    private BoundedDuctPlan? Search(long width, long costToBeat, SearchBudget budget)
    {
        long widestInMemory = Math.Max(FirstWidth, MostBundles / problem.Ducts.Length);
        var search = new BundleSearch(problem, kinds, prices, (int)Math.Min(width, widestInMemory), costToBeat);
        var found = search.Run(budget);
        searchSteps += StepsInASearchStep * search.Steps;
        return found;
    }

    private bool IsLastRound(long width, double steps, SearchBudget budget)
    {
        if (width > MostBundles * Growth)
            return true;
        long stepsAfterNextRound = Growth * (searchSteps + prices.Steps);
        return !budget.FillsTime && width > FirstWidth && stepsAfterNextRound > steps;
    }
}
