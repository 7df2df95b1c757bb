using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Bounding;

/// <summary>The searched bounds that depend only on which premises are served, in the solvers' money.</summary>
/// <param name="Whole">From <see cref="WholeBound.BoundRoutes"/>.</param>
/// <param name="Trenches">That of their stage. Null in an estimate, where it depends on the points.</param>
internal sealed record RouteBounds(long Whole, long? Trenches)
{
    public static RouteBounds Compute(FtthPlan plan, FtthOptions options, SearchBudget budget)
    {
        var whole = new WholeBound(plan, options);
        if (plan.Ground is not { } ground)
            return new RouteBounds(whole.BoundRoutes(budget), Trenches: null);

        double share = budget.Threads > 1 ? 1 : 0.5;
        var (routes, trenches) = Trials.Both(
            budget,
            () => whole.BoundRoutes(budget.Share(share)),
            () => TrenchBound.ForConstruction(ground, options, budget)
        );
        return new RouteBounds(routes, trenches);
    }
}
