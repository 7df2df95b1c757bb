using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Chains.Ftth.Improving;

/// <summary>
/// Where the drops of a plan may run when they change, and what each edge then costs. In an estimate that is any
/// street. For construction it is the trenches that stay in any case, and any lead-in at its price.
/// </summary>
internal sealed class DropRoutes
{
    private readonly TownGround? ground;
    private readonly RoadGraph roads;
    private readonly bool[] isLateral;
    private readonly long[] costs;

    /// <param name="plan">The plan.</param>
    /// <param name="steering">The town's graph, with all that digging an edge costs.</param>
    /// <param name="options">The prices and the longest drop.</param>
    public DropRoutes(FtthPlan plan, Graph steering, FtthOptions options)
    {
        ground = plan.Ground;
        roads = plan.Town.Roads;
        LongestDrop = Units.ToMillimetres(options.MaxDropMetres);
        var edges = Enumerable.Range(0, Graph.Edges.Length);
        isLateral = [.. edges.Select(edge => roads.RouteCostOf(edge).IsLateral)];
        Stays = ground is null ? new bool[isLateral.Length] : FindSharedTrenches(plan);

        double wayCost = ground is null ? 0 : options.Materials.Ducts.LeastCostEach;
        long Price(int edge)
        {
            var route = roads.RouteCostOf(edge);
            double perMetre = options.DropCostPerMetre + (route.IsOverhead || route.Status.IsExisting ? 0 : wayCost);
            long digging = ground is null || Stays[edge] ? 0 : steering.Edges[edge].Cost;
            return digging + (long)(Graph.Edges[edge].Length * Units.MoneyPerMillimetre(perMetre));
        }
        costs = [.. edges.Select(Price)];
    }

    public Graph Graph => roads.Graph;

    public long LongestDrop { get; }

    /// <summary>By edge, whether it is taken to be dug whatever changes.</summary>
    public bool[] Stays { get; }

    public int[] EntriesOf(int site) => ground?.Entries[site] ?? [roads.SiteNodes[site]];

    public bool IsLateral(int edge) => isLateral[edge];

    /// <summary>Whether a drop may follow an edge that is no lateral.</summary>
    public bool IsOpen(int edge) => ground is null || Stays[edge];

    public long CostOf(int edge) => costs[edge];

    /// <summary>Whether a street that drops may follow meets a node.</summary>
    public bool IsInStreet(int node)
    {
        foreach (var arc in Graph.ArcsOf(node))
        {
            if (!isLateral[arc.Edge] && IsOpen(arc.Edge))
                return true;
        }
        return false;
    }

    /// <summary>All trenches of the plan but the lead-ins that serve one site alone.</summary>
    private bool[] FindSharedTrenches(FtthPlan plan)
    {
        bool[] isDug = new bool[isLateral.Length];
        foreach (int edge in plan.AllWays.SelectMany(way => way.Edges))
            isDug[edge] = true;

        bool[] isShared = [.. isDug];
        foreach (int site in plan.Town.SitesToServe)
        {
            int node = roads.SiteNodes[site];
            int cameBy = -1;
            while (
                Graph.ArcsOf(node).ToArray().Where(arc => isDug[arc.Edge] && arc.Edge != cameBy).ToList() is [var only]
            )
            {
                if (!isLateral[only.Edge])
                    break;
                isShared[only.Edge] = false;
                cameBy = only.Edge;
                node = only.To;
            }
        }
        return isShared;
    }
}
