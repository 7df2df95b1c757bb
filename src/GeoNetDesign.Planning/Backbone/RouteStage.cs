using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>Poses the route problem on the road graph.</summary>
internal static class RouteStage
{
    public static Solved<RelayNetwork> Solve(RoadGraph roads, Traffic traffic, long reach, Sheltering sheltering, RouteMethod method, Effort effort)
    {
        var shelterCosts = Enumerable.Range(0, roads.Graph.NodeCount).Select(node => sheltering.CostAt(node) ?? RelayProblem.NoShelter);

        // Hubs have shelters and reach the first hub, so a site that reaches that one reaches them all. Which hub a site
        // goes to therefore changes no trench, and is left to the equip stage.
        var above = traffic.Uplinks.ToDictionary(uplink => uplink.From, uplink => uplink.To);
        var pairs = traffic.Uplinks.Select(uplink => (uplink.From, uplink.To))
            .Concat(traffic.Demands.Select(demand => (demand.From, To: above.GetValueOrDefault(demand.To[0], demand.To[0]))))
            .Select(sites => (Sites: sites, Nodes: new Pair(roads.SiteNodes[sites.From], roads.SiteNodes[sites.To]))).DistinctBy(pair => pair.Nodes).ToList();
        try
        {
            return RelaySolver.Network(new RelayProblem(roads.Graph, shelterCosts, reach, pairs.Select(pair => pair.Nodes)), method, effort);
        }
        catch (InfeasibleException infeasible) when (pairs[infeasible.Demand].Sites is var (from, to))
        {
            throw new NoDesignException($"No way from {traffic.Sites[from]} at {traffic.Sites[from].Place} to {traffic.Sites[to]} finds a shelter within each reach of {Units.Show(reach / Units.PerMetre)}. "
                + "Allow more shelter sites, forbid fewer, or raise the reach.");
        }
    }
}
