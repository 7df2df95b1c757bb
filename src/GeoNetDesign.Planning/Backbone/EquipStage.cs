using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Backbone;

internal sealed record Equipped(Layout Layout, Solved<EquipPlan> Plan)
{
    public long Cost => Layout.RouteCost + Layout.ClosureCost + Plan.Cost;

    /// <summary>The most that other technologies on these spans could save; null if that is not known.</summary>
    public long? Excess => Plan.Cost - Plan.LowerBound + Layout.Overpriced;
}

/// <summary>
/// Equips a routed network. The trenches leave two things open that change the price, and both are settled by equipping
/// each choice: where connections regenerate, and which hub a site goes to.
/// </summary>
internal sealed class EquipStage(RoadGraph roads, Traffic traffic, RelayNetwork network, long reach, Sheltering sheltering, BackbonePrices prices)
{
    // Bounds the hub search: each trial equips every connection once.
    private const int ConnectionsForHubTrials = 30_000;

    private readonly LightPaths paths = new(
        roads.Graph, reach, network.Edges, network.Shelters.Concat(sheltering.Standing), roads.SiteNodes.Where(node => node >= 0));

    private Connection? late;

    public Equipped Solve(EquipMethod method, Effort effort)
    {
        var quick = method == EquipMethod.Best ? EquipMethod.Quick : method;
        var choosing = effort.Share(0.5);
        var (nearest, onTheWay) = Destinations();
        Equipped? best = null;
        int[] chosen = onTheWay;
        bool Try(int[] destinations, Preference preference)
        {
            if ((choosing.IsSpent() && best is not null) || Equip(destinations, preference, quick, choosing) is not { } tried || tried.Cost >= best?.Cost)
                return false;
            (best, chosen) = (tried, destinations);
            return true;
        }

        foreach (var preference in Enum.GetValues<Preference>().TakeWhile(_ => method == EquipMethod.Best || best is null))
            Try(onTheWay, preference);
        if (!nearest.SequenceEqual(onTheWay))
            Try(nearest, best?.Layout.Preference ?? Preference.FewestRegenerations);
        if (best is null)
        {
            throw new NoDesignException($"No technologies keep the connection from {traffic.Sites[late!.Value.From]} to {traffic.Sites[late.Value.To]} "
                + $"within the delay limit of {prices.MaxDelay}. Raise equip.max_delay or the reach, or offer equipment with less delay.");
        }

        // Sites with the same two candidates change hub together, since it is a shared span or converter that saves money.
        var groups = Enumerable.Range(0, chosen.Length).Where(d => nearest[d] != onTheWay[d]).GroupBy(d => (nearest[d], onTheWay[d])).ToList();
        int trials = groups.Count > 1 ? ConnectionsForHubTrials / chosen.Length : 0;
        foreach (var (trial, group) in groups.OrderByDescending(group => group.Count()).Take(trials).Index())
        {
            effort.Report("Choosing hubs", (double)trial / Math.Min(trials, groups.Count));
            int[] destinations = [.. chosen];
            foreach (int d in group)
                destinations[d] = chosen[d] == nearest[d] ? onTheWay[d] : nearest[d];
            Try(destinations, best.Layout.Preference);
        }

        if (method != quick && EquipSolver.Solve(best.Layout.Problem, method, effort.Share(1)) is var plan)
            best = best with { Plan = plan.Cost <= best.Plan.Cost ? plan : best.Plan with { Method = plan.Method, LowerBound = plan.LowerBound } };
        return best;
    }

    private Equipped? Equip(int[] destinations, Preference preference, EquipMethod method, Effort effort)
    {
        var layout = new Layout(roads, paths, traffic.Connect(destinations), sheltering, preference, prices);
        try
        {
            return new Equipped(layout, EquipSolver.Solve(layout.Problem, method, effort with { Progress = null }));
        }
        catch (InfeasibleException infeasible)
        {
            late = layout.Connections[infeasible.Demand];
            return null;
        }
    }

    /// <summary>For each demand, its nearest hub through the trenches, and the nearest of those that add least to its way to the first hub.</summary>
    private (int[] Nearest, int[] OnTheWay) Destinations()
    {
        long Length(int from, int to) => paths.Trace(new Pair(roads.SiteNodes[from], roads.SiteNodes[to]), Preference.Shortest)!.Value.Length;
        var uplinks = traffic.Uplinks.ToDictionary(uplink => uplink.From, uplink => Length(uplink.From, uplink.To));
        var ways = traffic.Demands.Select(demand => demand.To.Select(hub => (Hub: hub, Length: demand.To.Length > 1 ? Length(demand.From, hub) : 0)).ToList()).ToList();
        return (
            [.. ways.Select(way => way.MinBy(to => to.Length).Hub)],
            [.. ways.Select(way => way.MinBy(to => (to.Length + uplinks.GetValueOrDefault(to.Hub), to.Length)).Hub)]);
    }
}
