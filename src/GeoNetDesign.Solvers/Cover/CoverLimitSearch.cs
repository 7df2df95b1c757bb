using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Finds the most covers that each cable may have: the problem's limit or, where that leaves a cable no choice, the
/// fewest that work. It is the dynamic programme, with prices that favour small capacities in many covers.
/// </summary>
internal sealed class CoverLimitSearch
{
    private const int Width = 96;
    private const long ThresholdInLargestCovers = 3;

    // Each cover takes 1 off the price. A fibre of capacity outweighs any number of covers.
    private const long PricePerFibre = 1 << 23;

    private readonly CoverProblem problem;
    private readonly int limit;
    private readonly BeamLimits beamLimits;
    private readonly CableTerms[] terms;

    private CoverLimitSearch(CoverProblem problem, int limit)
    {
        this.problem = problem;
        this.limit = limit;
        beamLimits = new BeamLimits(ThresholdInLargestCovers * problem.Sizes[^1] * PricePerFibre, Width);

        long[] free = new long[problem.Sizes.Length];
        long[] prices = Array.ConvertAll(problem.Sizes, fibres => fibres * PricePerFibre - 1);
        terms = Array.ConvertAll(problem.Fibres, fibres => new CableTerms(free, prices, prices)
        {
            Fibres = fibres,
            LeastCapacity = 0,
        });
    }

    public static CoverLimits Solve(CoverProblem problem, SearchBudget budget)
    {
        if (problem.MaxCovers is { } limit)
            return new CoverLimitSearch(problem, limit).Run(budget);

        int[] unlimited = Array.ConvertAll(problem.Cables, _ => int.MaxValue);
        return new CoverLimits(unlimited, FirstFit.Plan(problem));
    }

    private CoverLimits Run(SearchBudget budget)
    {
        // No design keeps the rules before this is done, so no time limit may cut it short.
        var untimed = budget with { TimeLimit = null, Hurry = default };
        var arrivalLimits = Array.ConvertAll(terms, _ => beamLimits);
        var pass = TreePass.Run(problem, terms, arrivalLimits, FindLeavingInFewest, untimed);
        if (pass is null)
            throw new OverflowException("More covers meet at a vault than can be counted.");

        int[] mostCovers = Array.ConvertAll(terms, cable => cable.MostCovers);
        return new CoverLimits(mostCovers, StateGraphBuilder.BestPlan(pass));
    }

    /// <summary>Raises a cable's limit until some covering keeps it, and leaves that limit in its terms.</summary>
    private Beam FindLeavingInFewest(int cable, Beam arriving, VaultSearch search)
    {
        int largest = problem.Sizes[^1];
        int capacity = Math.Max(problem.Fibres[cable], arriving.Best.Capacity);
        int fewestPossible = (capacity + largest - 1) / largest;
        int mostCovers = Math.Max(limit, fewestPossible);
        while (true)
        {
            terms[cable] = terms[cable] with { MostCovers = mostCovers };
            var leaving = search.FindLeaving(arriving, terms[cable], beamLimits);
            if (!leaving.IsEmpty)
                return leaving;
            mostCovers++;
        }
    }
}
