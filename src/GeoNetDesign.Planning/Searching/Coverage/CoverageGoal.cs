using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Costing;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>
/// Whom the planner wants served. The choice grows, cheapest first, until it meets one of the limits.
/// </summary>
/// <param name="Share">Of all weight, from 0 to 1.</param>
/// <param name="Budget">The most that the design may cost, or null.</param>
/// <param name="Unit">What the weights count, for messages.</param>
internal sealed record CoverageGoal(double Share, double? Budget, string Unit)
{
    /// <summary>The most that a unit of weight may add to the cost, or null.</summary>
    public double? MaxPrice { get; init; }

    /// <summary>Null unless only what adds to the net present value is served.</summary>
    public BusinessTerms? Business { get; init; }

    public bool ServesAll => Share >= 1 && Budget is null && MaxPrice is null && Business is null;

    /// <summary>The share of some total, less what rounding may have added to it.</summary>
    public double WeightWanted(double total) => Share * total * (1 - 1e-12);

    public NoDesignException NothingIsWorthServing() =>
        new(
            Business is { } business
                ? $"No site is worth serving, as a home passed is worth {business.ValueOfAHomePassed:N0}. "
                    + "Check the section business of the settings, and any --max-cost-per-home."
                : $"No site can be served for {MaxPrice:N0} a home. Raise --max-cost-per-home."
        );

    /// <summary>A setting of 0 is no limit.</summary>
    public static double? Limit(double value) => value > 0 ? value : null;
}
