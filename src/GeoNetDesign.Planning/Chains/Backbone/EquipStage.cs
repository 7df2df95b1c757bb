using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>
/// Equips a routed network. The trenches leave two things open that change the price, and both are settled by equipping
/// each choice: where connections regenerate, and which hub a site goes to. A network that cannot be equipped is repaired.
/// </summary>
internal sealed class EquipStage(
    BackboneInput region,
    JointBackboneProblem whole,
    Traffic traffic,
    RelayNetwork network
)
{
    // Bounds the hub search: each trial equips every connection once.
    private const int ConnectionsForHubTrials = 30_000;

    private readonly IReadOnlyList<int> nodes = region.Roads.SiteNodes;
    private readonly LightPaths paths = new(
        whole.Graph,
        whole.Reach,
        network.Edges,
        network.Shelters.Concat(whole.Standing),
        region.Roads.SiteNodes.Where(node => node >= 0)
    );

    /// <summary>The leased edges that the network as routed had too many fibres for, or all that it used if it could not be equipped at all.</summary>
    public HashSet<int> Overloaded { get; } = [];

    public (Connection[] Connections, Equipped Equipped) Solve(EquipMethod method, SearchBudget effort)
    {
        var quick = method == EquipMethod.Best ? EquipMethod.Quick : method;
        var choosing = effort.Share(0.5);
        var (nearest, onTheWay) = Destinations();
        Equipped? best = null;
        var (chosen, preferred) = (nearest, Preference.FewestRegenerations);
        void Try(int[] destinations, Preference preference)
        {
            if (
                (!choosing.IsSpent() || best is null)
                && Equip(LayoutOf(destinations, preference), quick, choosing) is { } tried
                && !(tried.Cost >= best?.Cost)
            )
                (best, chosen, preferred) = (tried, destinations, preference);
        }

        foreach (
            var preference in Enum.GetValues<Preference>().TakeWhile(_ => method == EquipMethod.Best || best is null)
        )
            Try(onTheWay, preference);
        if (!nearest.SequenceEqual(onTheWay))
            Try(nearest, preferred);

        // Sites with the same two candidates change hub together, since it is a shared span or converter that saves money.
        var groups = Enumerable
            .Range(0, chosen.Length)
            .Where(d => nearest[d] != onTheWay[d])
            .GroupBy(d => (nearest[d], onTheWay[d]))
            .ToList();
        int trials = groups.Count > 1 && best is not null ? ConnectionsForHubTrials / chosen.Length : 0;
        foreach (var (trial, group) in groups.OrderByDescending(group => group.Count()).Take(trials).Index())
        {
            effort.Report("Choosing hubs", (double)trial / Math.Min(trials, groups.Count));
            int[] destinations = [.. chosen];
            foreach (int d in group)
                destinations[d] = chosen[d] == nearest[d] ? onTheWay[d] : nearest[d];
            Try(destinations, preferred);
        }

        if (
            best is not null
            && method != quick
            && EquipSolver.Solve(best.Layout.Problem, method, effort.Share(1)) is var plan
        )
            best = best with
            {
                Plan =
                    plan.Cost <= best.Plan.Cost
                        ? plan
                        : best.Plan with
                        {
                            Method = plan.Method,
                            LowerBound = plan.LowerBound,
                        },
            };
        var connections = traffic.Connect(chosen);
        return (
            connections,
            best is { Plan.Solution.IsWithinLeases: true }
                ? best
                : Repaired(best?.Layout ?? LayoutOf(chosen, preferred), best, connections, method, effort)
        );
    }

    private static Equipped? Equip(Layout layout, EquipMethod method, SearchBudget effort)
    {
        try
        {
            return new Equipped(layout, EquipSolver.Solve(layout.Problem, method, effort with { Progress = null }));
        }
        catch (InfeasibleException)
        {
            return null;
        }
    }

    private Layout LayoutOf(int[] destinations, Preference preference) =>
        Layout.Through(
            whole with
            {
                Circuits = Array.ConvertAll(traffic.Connect(destinations), c => new Circuit(
                    nodes[c.From],
                    nodes[c.To],
                    BackboneRules.LoadOf(c.Gbps),
                    Units.Quantity(c.Delay)
                )),
            },
            paths,
            preference
        );

    private Equipped Repaired(
        Layout layout,
        Equipped? overloaded,
        Connection[] connections,
        EquipMethod method,
        SearchBudget effort
    )
    {
        foreach (var (run, stretch) in overloaded is null ? [] : layout.Stretches.Zip(layout.Problem.Stretches))
            Overloaded.UnionWith(
                stretch.InPlace.Excess(stretch.Links.Sum(span => overloaded!.Plan.Solution.Fibres[span])) > 0
                    ? run.Edges
                    : []
            );
        try
        {
            return new Layout(
                layout.Whole,
                [.. JointBackboneSolver.Repaired(layout.Whole, overloaded?.Ways() ?? layout.Ways, effort).Ways]
            ).Reequipped(method, effort.Share(1));
        }
        catch (InfeasibleException infeasible) when (connections[infeasible.Demand] is var late)
        {
            bool hasLeases = whole.InPlace?.Any(fibres => fibres.IsLeased) == true;
            Overloaded.UnionWith(overloaded is null ? network.Edges.Where(edge => whole.InPlaceOn(edge).IsLeased) : []);
            throw new NoDesignException(
                $"No route and technologies were found that keep the connection from {traffic.Sites[late.From]} to {traffic.Sites[late.To]} "
                    + $"within the delay limit of {region.Prices.MaxDelay}{(late.Delay > 0 ? " with its radio link" : "")}{(hasLeases ? " and the leases' strands" : "")}. "
                    + $"Raise equip.max_delay or the reach, or offer {(hasLeases ? "more strands or " : "")}equipment with less delay{(late.Delay > 0 ? ", or do without radio" : "")}."
            );
        }
    }

    /// <summary>For each demand, its nearest hub through the trenches, and the nearest of those that add least to its way to the first hub.</summary>
    private (int[] Nearest, int[] OnTheWay) Destinations()
    {
        long Length(int from, int to) =>
            paths.Trace(new Pair(nodes[from], nodes[to]), Preference.Shortest)!.Value.Length;
        var uplinks = traffic.Uplinks.ToDictionary(uplink => uplink.From, uplink => Length(uplink.From, uplink.To));
        var ways = traffic
            .Demands.Select(demand =>
                demand
                    .To.Select(hub => (Hub: hub, Length: demand.To.Length > 1 ? Length(demand.From, hub) : 0))
                    .ToList()
            )
            .ToList();
        return (
            [.. ways.Select(way => way.MinBy(to => to.Length).Hub)],
            [.. ways.Select(way => way.MinBy(to => (to.Length + uplinks.GetValueOrDefault(to.Hub), to.Length)).Hub)]
        );
    }
}
