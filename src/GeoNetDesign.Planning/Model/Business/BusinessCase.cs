namespace GeoNetDesign.Planning.Model.Business;

/// <summary>What a design is worth, and in which order to build it.</summary>
/// <param name="Total">Of the homes that no earlier phase has passed.</param>
/// <param name="RollOut">The cabinets in the order of building.</param>
/// <param name="Coverage">The cheapest homes first.</param>
internal sealed record BusinessCase(
    Appraisal Total,
    IReadOnlyList<RollOutStep> RollOut,
    IReadOnlyList<CoveragePoint> Coverage
)
{
    /// <summary>Only the years in which a cabinet is built.</summary>
    public IReadOnlyList<RollOutYear> Years => [.. RollOut.GroupBy(step => step.Year).Select(SumUp)];

    private static RollOutYear SumUp(IGrouping<int?, RollOutStep> steps)
    {
        int homes = steps.Sum(step => step.Appraisal.HomesPassed);
        return new RollOutYear(steps.Key, steps.Count(), homes, steps.Sum(step => step.Investment));
    }
}
