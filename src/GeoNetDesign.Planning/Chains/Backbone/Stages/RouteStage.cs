using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Backbone.Stages;

/// <summary>
/// Finds the trenches and shelters, as a relay network on the road graph. A lease counts less the cable that it saves,
/// and its strands are left aside, so the bound holds for every design.
/// </summary>
internal sealed class RouteStage(BackboneInput input, JointBackboneProblem problem, Traffic traffic)
{
    /// <param name="excluded">Leased edges to keep out of if there is any other way.</param>
    /// <param name="method">How to search.</param>
    /// <param name="budget">The time.</param>
    public Solved<RelayNetwork> Solve(IReadOnlySet<int> excluded, RouteMethod method, SearchBudget budget)
    {
        var graph = problem.InPlace is null ? problem.Graph : RepriceLeases(excluded);
        var flows = ListFlows().DistinctBy(NodesOf).ToList();
        try
        {
            var relayProblem = new RelayProblem(graph, problem.ShelterCosts, problem.Reach, flows.Select(NodesOf));
            return RelaySolver.SolveNetwork(relayProblem, method, budget);
        }
        catch (InfeasibleException infeasible)
        {
            throw OutOfReach(flows[infeasible.Demand]);
        }
    }

    private Pair NodesOf(TrafficFlow flow) => new(input.Roads.SiteNodes[flow.From], input.Roads.SiteNodes[flow.To]);

    private Graph RepriceLeases(IReadOnlySet<int> excluded)
    {
        var edges = problem.Graph.Edges.ToArray();
        double cablePrice = problem.CheapestCable;
        long penalty = edges.Sum(edge => edge.Cost) / Math.Max(1, excluded.Count) + 1;
        for (int i = 0; i < edges.Length; i++)
        {
            if (!problem.InPlaceOn(i).IsLeased)
                continue;
            var edge = edges[i];
            long cableSaved = (long)(cablePrice * edge.Length);
            long cost = excluded.Contains(i) ? edge.Cost + penalty : Math.Max(0, edge.Cost - cableSaved);
            edges[i] = edge with { Cost = cost };
        }
        return new Graph(problem.Graph.NodeCount, edges);
    }

    /// <summary>
    /// Hubs have shelters and reach the first hub, so a site that reaches that one reaches them all. Which hub a site
    /// goes to therefore changes no trench, and is left to the equip stage.
    /// </summary>
    private List<TrafficFlow> ListFlows()
    {
        var firstHubOf = traffic.Uplinks.ToDictionary(uplink => uplink.From, uplink => uplink.To);
        List<TrafficFlow> flows = [.. traffic.Uplinks];
        foreach (var demand in traffic.Demands)
        {
            int destination = demand.Destinations[0];
            flows.Add(
                new TrafficFlow(demand.From, firstHubOf.GetValueOrDefault(destination, destination), demand.Gbps)
            );
        }
        return flows;
    }

    private NoDesignException OutOfReach(TrafficFlow flow)
    {
        var from = traffic.Sites[flow.From];
        var to = traffic.Sites[flow.To];
        return new NoDesignException(
            $"No way from {from} at {from.Place} to {to} finds a shelter within each reach of "
                + $"{Units.FormatLength(input.Reach)}. Allow more shelter sites, forbid fewer, or raise the reach."
        );
    }
}
