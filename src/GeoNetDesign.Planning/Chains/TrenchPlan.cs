using System.Numerics;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains;

/// <summary>
/// The step from a solution on the road graph to a network. It joins the dug edges into trenches, and gives each other
/// element its id, its shape, its nodes and its trenches. New nodes are numbered as they are first used.
/// </summary>
internal sealed class TrenchPlan
{
    // A trench's lanes are the bits of one word. Beyond that, lanes repeat.
    private const int MostLanes = 32;

    private readonly RoadGraph roads;
    private readonly List<Trench> trenches = [];
    private readonly Dictionary<int, string> nodeIds = [];
    private readonly Dictionary<int, string> trenchOfEdge = [];
    private readonly Dictionary<LaneKey, uint> lanesTaken = [];

    /// <param name="roads">The graph.</param>
    /// <param name="dug">Its edges that are dug. Those that the planner keeps are added.</param>
    /// <param name="stops">Nodes where something stands or ends, so that a trench must end there too.</param>
    /// <param name="predecessor">The network whose ids are kept, if there is one.</param>
    /// <param name="pricePerMetre">By edge, if that is not what its <see cref="RouteCost"/> says.</param>
    public TrenchPlan(
        RoadGraph roads,
        IEnumerable<int> dug,
        IEnumerable<int> stops,
        Network? predecessor,
        Func<int, double>? pricePerMetre = null
    )
    {
        this.roads = roads;
        Ids = new IdRegister(predecessor);
        var isStop = stops.ToHashSet();
        bool[] isDug = new bool[roads.Graph.Edges.Length];
        for (int edge = 0; edge < isDug.Length; edge++)
            isDug[edge] = roads.RouteCostOf(edge).Status.IsKept;
        foreach (int edge in dug)
            isDug[edge] = true;

        bool RunsOn(int node, int edge, int nextEdge)
        {
            bool isOnDateLine = Math.Abs(roads.PlaceOf(node).X) == 180;
            return !isStop.Contains(node) && !isOnDateLine && roads.RouteCostOf(edge) == roads.RouteCostOf(nextEdge);
        }

        pricePerMetre ??= edge => roads.RouteCostOf(edge).CostPerMetre;
        foreach (var run in Runs.Build(roads.Graph, isDug, RunsOn))
            AddTrench(run, pricePerMetre(run.Edges[0]));
    }

    public IReadOnlyList<Trench> Trenches => trenches;

    public IdRegister Ids { get; }

    /// <summary>Any number that is no node of the graph gets an id of its own too.</summary>
    public string NodeId(int node)
    {
        if (!nodeIds.ContainsKey(node))
            nodeIds[node] = Ids.ClaimNode(node >= 0 && node < roads.Graph.NodeCount ? roads.PlaceOf(node) : null);
        return nodeIds[node];
    }

    /// <summary>Null for a node that nothing has used so far.</summary>
    public string? FindNodeId(int node) => nodeIds.GetValueOrDefault(node);

    public double MetresOf(Run run) => roads.MetresOf(run.Edges);

    /// <summary>For a route whose id is needed before it is laid. See <see cref="IdRegister.Claim"/>.</summary>
    public string ClaimId<T>(string idPrefix, Run run, Func<T, bool>? isSame = null)
        where T : Route => Ids.Claim(idPrefix, roads.ShapeOf(run), isSame);

    /// <summary>Lays a route along dug edges, adds it to those of its kind, and gives it as it was added.</summary>
    /// <param name="routes">Those of its kind so far.</param>
    /// <param name="idPrefix">Starts its id, unless it has one.</param>
    /// <param name="run">Its way.</param>
    /// <param name="route">With its own properties set.</param>
    /// <param name="isSame">Tells it from other earlier routes along the same way.</param>
    public T AddRoute<T>(List<T> routes, string idPrefix, Run run, T route, Func<T, bool>? isSame = null)
        where T : Route
    {
        string[] trenchIds = [.. run.Edges.Select(edge => trenchOfEdge[edge]).Distinct()];
        var shape = roads.ShapeOf(run);
        var laid = route with
        {
            Id = route.Id.Length > 0 ? route.Id : Ids.Claim(idPrefix, shape, isSame),
            Points = shape,
            FromNode = NodeId(run.From),
            ToNode = NodeId(run.To),
            TrenchIds = trenchIds,
            Metres = MetresOf(run),
            Lane = TakeLane(typeof(T), trenchIds, routes.Count),
        };
        routes.Add(laid);
        return laid;
    }

    /// <summary>Likewise, for something that stands on a node.</summary>
    public T AddAtNode<T>(List<T> elements, string idPrefix, int node, T element, Func<T, bool>? isSame = null)
        where T : NodeElement
    {
        var placed = element with
        {
            Id = element.Id.Length > 0 ? element.Id : Ids.Claim(idPrefix, [roads.PlaceOf(node)], isSame),
            Points = [roads.PlaceOf(node)],
            Node = NodeId(node),
        };
        elements.Add(placed);
        return placed;
    }

    /// <summary>Completes what became of a site with what the planner's file says of it.</summary>
    /// <param name="outcome">With the chain's own properties set.</param>
    /// <param name="site">As it was read.</param>
    /// <param name="isHub">Whether it is a hub.</param>
    /// <param name="node">Where cable reaches it. It counts only without a reason.</param>
    /// <param name="reason">Why it is not served, or null if it is.</param>
    public T DescribeSite<T>(T outcome, Site site, bool isHub, int node, string? reason)
        where T : ServedSite =>
        outcome with
        {
            Id = site.Id,
            Points = site.Place is { } place ? [place] : [],
            Name = site.Name,
            Role = isHub ? SiteRole.Hub : SiteRole.Demand,
            Node = reason is null ? NodeId(node) : "",
            IsServed = reason is null,
            Reason = reason ?? "",
            DemandSource = isHub ? null : site.DemandSource,
            Use = isHub ? null : site.Use,
            MergedIds = [.. site.Merged.Select(other => other.Id)],
            Attributes = site.Record?.Values ?? [],
        };

    private void AddTrench(Run run, double pricePerMetre)
    {
        var routeCost = roads.RouteCostOf(run.Edges[0]);
        double metres = MetresOf(run);
        double setups = Math.Round(metres * routeCost.SetupsPerMetre, 2);
        var shape = roads.ShapeOf(run);
        var trench = new Trench
        {
            Id = Ids.Claim<Trench>("T", shape),
            Points = shape,
            FromNode = NodeId(run.From),
            ToNode = NodeId(run.To),
            Construction = routeCost.Construction,
            Metres = metres,
            CostPerMetre = pricePerMetre,
            Cost = Units.RoundToCents(metres * pricePerMetre + setups * routeCost.SetupCost),
            Laying = routeCost.Works?.Laying,
            Crosses = routeCost.Works?.Crosses,
            Setups = setups,
            Ways = routeCost.Works?.FreeWays,
            IsToSite = routeCost.IsLateral,
            IsLocked = routeCost.Status.IsLocked,
            Lease = routeCost.Status.Lease?.Name ?? "",
            Strands = routeCost.Status.Lease?.Strands,
        };
        trenches.Add(trench);
        foreach (int edge in run.Edges)
            trenchOfEdge[edge] = trench.Id;
    }

    /// <summary>The first lane that no other route of its kind has in any of these trenches.</summary>
    private int TakeLane(Type kind, string[] trenchIds, int routesSoFar)
    {
        uint taken = 0;
        foreach (string trench in trenchIds)
            taken |= lanesTaken.GetValueOrDefault(new LaneKey(kind, trench));

        int lane = taken == uint.MaxValue ? routesSoFar % MostLanes : BitOperations.TrailingZeroCount(~taken);
        foreach (string trench in trenchIds)
        {
            var key = new LaneKey(kind, trench);
            lanesTaken[key] = lanesTaken.GetValueOrDefault(key) | (1u << lane);
        }
        return lane;
    }

    private readonly record struct LaneKey(Type Kind, string TrenchId);
}
