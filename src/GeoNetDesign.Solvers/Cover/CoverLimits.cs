using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>The most covers that each cable may have: the limit, or where that leaves it no choice, the fewest that work.</summary>
internal static class CoverLimits
{
    private const int Width = 96;
    private const long FibreInCovers = 1 << 23;

    /// <summary>The limits, and a covering that keeps them. It is the dynamic programme, set to favour small capacities in many covers.</summary>
    public static (int[] Limits, CoverPlan Plan) Of(CoverProblem problem, SearchBudget effort)
    {
        var firstFit = FirstFit.Plan(problem);
        if (problem.MaxCovers is not { } limit)
            return ([.. problem.Cables.Select(_ => int.MaxValue)], firstFit);

        int largest = problem.Sizes[^1];
        long[] free = new long[problem.Sizes.Length],
            prices = Array.ConvertAll(problem.Sizes, fibres => fibres * FibreInCovers - 1);
        long depth = 3L * largest * FibreInCovers;
        CableTerms[] terms =
        [
            .. problem.Fibres.Select(fibres => new CableTerms(free, prices, prices)
            {
                Fibres = fibres,
                LeastCapacity = 0,
            }),
        ];
        Front Fewest(int cable, Front arriving, VaultSearch search)
        {
            for (
                int covers = Math.Max(
                    limit,
                    (Math.Max(problem.Fibres[cable], arriving.States[0].Capacity) + largest - 1) / largest
                );
                ;
                covers++
            )
            {
                if (
                    search.Leaving(arriving, terms[cable] = terms[cable] with { MostCovers = covers }, depth, Width) is
                    { States.Length: > 0 } leaving
                )
                    return leaving;
            }
        }

        // No design keeps the rules before this is done, so no time limit may cut it short.
        var pass = TreePass.Run(
            problem,
            terms,
            [.. terms.Select(_ => depth)],
            Width,
            Fewest,
            effort with
            {
                TimeLimit = null,
                Hurry = default,
            }
        ) ?? throw new OverflowException("More covers meet at a vault than can be counted.");
        return (Array.ConvertAll(terms, each => each.MostCovers), Choices.BestOf(pass));
    }
}
