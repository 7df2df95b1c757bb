using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth.Bounding;

/// <summary>
/// Bounds on the cost of trenches, in the solvers' money. What the planner keeps counts nothing in them.
/// </summary>
internal static class TrenchBound
{
    // Passing through premises counts as so many metres of trench, which hardly ever pays.
    private const double TollMetres = 2000;

    /// <summary>What the trenches cost that are kept in any case, in the planner's money.</summary>
    public static double KeptCost(RoadGraph roads)
    {
        var kept = Enumerable.Range(0, roads.Graph.Edges.Length).Where(edge => roads.RouteCostOf(edge).Status.IsKept);
        return kept.Sum(edge => roads.MetresOf([edge]) * roads.RouteCostOf(edge).CostPerMetre);
    }

    /// <summary>No trenches, spans and poles that reach the premises cost less, whichever lead-ins they take.</summary>
    public static long ForConstruction(TownGround ground, FtthOptions options, SearchBudget budget) =>
        ToEntries(ground, ground.Town.SitesToServe, (_, edge) => PoleShare(ground, edge), options, budget);

    /// <summary>
    /// The same for some sites, if each edge costs more by what a function of it and its number gives.
    /// </summary>
    public static long ToEntries(
        TownGround ground,
        IEnumerable<int> sites,
        Func<Edge, int, long> extraCost,
        FtthOptions options,
        SearchBudget budget
    )
    {
        var town = ground.Town;
        var edges = town.Roads.Graph.Edges.ToArray();
        var priced = edges.Select((edge, number) => edge with { Cost = edge.Cost + extraCost(edge, number) });
        var graph = new Graph(town.Roads.Graph.NodeCount, priced);
        var groups = sites.Select(site => ground.Entries[site]);
        return new GroupSteiner(graph, town.Exchanges, groups, LeadInStage.TrenchMetres(TollMetres, options)).Bound(
            budget
        );
    }

    /// <summary>
    /// A tree has more poles than spans between them, so a new span may be charged the cheaper of its two.
    /// </summary>
    public static long PoleShare(TownGround ground, int edge)
    {
        var roads = ground.Town.Roads;
        if (roads.RouteCostOf(edge) is not { Works.Laying: Laying.Span, Status.IsKept: false })
            return 0;
        var span = roads.Graph.Edges[edge];
        return Math.Min(LeadInStage.PoleCost(ground, span.From), LeadInStage.PoleCost(ground, span.To));
    }

    /// <summary>No trenches that join the points and cabinets of an estimate to an exchange cost less.</summary>
    public static long ForEstimate(FtthPlan plan, SearchBudget budget)
    {
        var town = plan.Town;
        var cabinets = plan.Cabinets.Select(cabinet => cabinet.Node).ToList();
        var streets = StreetGraph.Build(town, town.Roads.Graph, [.. plan.Points], cabinets).Graph;
        var area = new Subgraph(
            streets,
            new NearbySearch(streets).Around(town.Exchanges, long.MaxValue, isEnough: null)
        );

        // Any exchange will do, so free edges join the others to the first.
        int root = area[town.Exchanges[0]];
        var freeEdges = town.Exchanges.Skip(1).Select(other => new Edge(root, area[other], Length: 0, Cost: 0));
        var terminals = plan.Points.Select(point => point.Node).Concat(cabinets).Select(node => area[node]);
        var problem = new SteinerProblem(
            area.Nodes.Length,
            [.. area.Graph.Edges, .. freeEdges],
            terminals.Append(root)
        );
        return SteinerBound.Compute(problem, budget);
    }
}
