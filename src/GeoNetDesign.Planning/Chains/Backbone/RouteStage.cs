using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>Poses the route problem on the road graph.</summary>
internal static class RouteStage
{
    /// <summary>A lease counts less the cable that it saves, and its strands are left aside, so the bound holds for every design.</summary>
    /// <param name="region">The input.</param>
    /// <param name="whole">Its problem.</param>
    /// <param name="traffic">What is to be wired.</param>
    /// <param name="shunned">Edges to keep out of if there is any other way.</param>
    /// <param name="method">How to search.</param>
    /// <param name="effort">The time.</param>
    public static Solved<RelayNetwork> Solve(
        BackboneInput region,
        JointBackboneProblem whole,
        Traffic traffic,
        IReadOnlySet<int> shunned,
        RouteMethod method,
        SearchBudget effort
    )
    {
        var (nodes, edges, cable) = (region.Roads.SiteNodes, whole.Graph.Edges.ToArray(), whole.CheapestCable);
        long prohibitive = edges.Sum(edge => edge.Cost) / Math.Max(1, shunned.Count) + 1;
        var graph = whole.InPlace is null
            ? whole.Graph
            : new Graph(
                whole.Graph.NodeCount,
                edges.Select(
                    (edge, e) =>
                        !whole.InPlaceOn(e).IsLeased
                            ? edge
                            : edge with
                            {
                                Cost = shunned.Contains(e)
                                    ? edge.Cost + prohibitive
                                    : Math.Max(0, edge.Cost - (long)(cable * edge.Length)),
                            }
                )
            );

        // Hubs have shelters and reach the first hub, so a site that reaches that one reaches them all. Which hub a site
        // goes to therefore changes no trench, and is left to the equip stage.
        var above = traffic.Uplinks.ToDictionary(uplink => uplink.From, uplink => uplink.To);
        var pairs = traffic
            .Uplinks.Select(uplink => (uplink.From, uplink.To))
            .Concat(
                traffic.Demands.Select(demand => (demand.From, To: above.GetValueOrDefault(demand.To[0], demand.To[0])))
            )
            .Select(sites => (Sites: sites, Nodes: new Pair(nodes[sites.From], nodes[sites.To])))
            .DistinctBy(pair => pair.Nodes)
            .ToList();
        try
        {
            return RelaySolver.Network(
                new RelayProblem(graph, whole.ShelterCosts, whole.Reach, pairs.Select(pair => pair.Nodes)),
                method,
                effort
            );
        }
        catch (InfeasibleException infeasible) when (pairs[infeasible.Demand].Sites is var (from, to))
        {
            throw new NoDesignException(
                $"No way from {traffic.Sites[from]} at {traffic.Sites[from].Place} to {traffic.Sites[to]} finds a shelter within each reach of {Units.Show(region.Reach)}. "
                    + "Allow more shelter sites, forbid fewer, or raise the reach."
            );
        }
    }
}
