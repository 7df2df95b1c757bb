using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// Routes and then equips the wired part of some traffic. A lease that turns out too small may be better left out than
/// worked round, so both are tried.
/// </summary>
internal sealed class WiredSearch(
    BackboneInput input,
    JointBackboneProblem problem,
    Traffic traffic,
    BackboneMethod method
)
{
    private const int MostRounds = 3;
    private const double RouteShareOfTime = 0.8;
    private const double RoundShareWithLeases = 0.6;

    private readonly RouteStage routeStage = new(input, problem, traffic);
    private readonly HashSet<int> excluded = [];
    private StagedBackbone? best;
    private NoDesignException? firstFailure;
    private long? routeBound;
    private TimeSpan routingTime;

    public StagedBackbone Solve(SearchBudget budget)
    {
        for (int round = 1; ; round++)
        {
            int excludedBefore = excluded.Count;
            RunRound(budget);
            if (excluded.Count == excludedBefore)
                break;
            if (best is not null && (round >= MostRounds || budget.IsSpent()))
                break;
        }

        if (best is null)
            throw firstFailure!;
        return best with { RoutingTime = routingTime };
    }

    private void RunRound(SearchBudget budget)
    {
        var roundBudget = budget.Share(problem.HasLeases() ? RoundShareWithLeases : 1);
        var route = Route(roundBudget.Share(RouteShareOfTime));

        budget.Report(RunActivity.Equipping, 0);
        var equipStage = new EquipStage(input, problem, traffic, route.Solution);
        try
        {
            var (flows, equipped) = equipStage.Solve(method.Equip, roundBudget);
            if (best is null || equipped.Cost < best.Equipped.Cost)
                best = new StagedBackbone(traffic, flows, route, equipped);
        }
        catch (NoDesignException failure)
        {
            firstFailure ??= failure;
        }
        excluded.UnionWith(equipStage.Overloaded);
    }

    private Solved<RelayNetwork> Route(SearchBudget budget)
    {
        var route = routeStage.Solve(excluded, method.Route, budget);
        routingTime += budget.Elapsed;

        // Only a bound that was found with no lease excluded holds for every design.
        if (excluded.Count == 0)
            routeBound = route.LowerBound;
        return route with { LowerBound = routeBound };
    }
}
