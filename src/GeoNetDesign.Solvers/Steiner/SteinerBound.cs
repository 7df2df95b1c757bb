using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A lower bound on a Steiner tree's cost, by the reductions and dual ascent.</summary>
internal static class SteinerBound
{
    // The reductions go on while a round takes out this share of the edges.
    private const double WorthAnotherReduction = 0.1;
    private const double ReductionTimeShare = 0.5;

    // A larger problem gets one guided ascent only.
    private const int MostEdgesForSeveral = 100_000;
    private const int GuidedAscents = 3;

    /// <summary>By one ascent. The terminals must be connected.</summary>
    public static long Compute(SteinerProblem problem, SearchBudget budget) =>
        Compute(problem, isGuided: false, budget);

    /// <summary>By further ascents, which a good tree guides. That is slower, and about halves the gap.</summary>
    public static long ComputeGuided(SteinerProblem problem, SearchBudget budget) =>
        Compute(problem, isGuided: true, budget);

    private static long Compute(SteinerProblem problem, bool isGuided, SearchBudget budget)
    {
        var simplified = Reduction.Simplify(problem)!;
        var reduction = Reducer.Reduce(simplified, WorthAnotherReduction, budget.Share(ReductionTimeShare));
        if (reduction.IsSolved)
            return reduction.FixedCost;

        int root = reduction.Problem.Terminals[0];
        var ascent = DualAscent.Run(reduction.Problem, root, guide: null, budget);
        long guided = isGuided && !budget.IsSpent() ? AscendAgain(reduction.Problem, ascent, budget) : 0;
        return reduction.FixedCost + Math.Max(ascent.Bound, guided);
    }

    private static long AscendAgain(SteinerProblem problem, DualAscent first, SearchBudget budget)
    {
        var guide = LocalSearch.Improve(problem, AscendAndPrune.GrowTree(problem, first), budget.Share(0.5));
        var random = new SeededRandom(budget.Seed);
        int count = problem.EdgeCount <= MostEdgesForSeveral ? GuidedAscents : 1;
        var roots = Enumerable.Range(0, count).Select(_ => problem.RandomTerminal(random));
        return roots.Max(root => DualAscent.Run(problem, root, guide, budget).Bound);
    }
}
