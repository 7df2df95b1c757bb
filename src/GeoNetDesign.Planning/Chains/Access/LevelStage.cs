using GeoNetDesign.Planning.Chains.Access.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Levels;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>Poses the multi-level problem on a town's graph, in the solvers' money.</summary>
internal static class LevelStage
{
    public static Solved<LevelNetwork> Solve(AccessInput input, bool asPublished, SearchBudget budget)
    {
        Level[] levels = [.. Enumerable.Range(0, input.Media.Count).Select(level => Pose(input, level))];
        return LevelSolver.Solve(input.Roads.Graph, levels, asPublished, budget);
    }

    /// <summary>The most that the network of a solution costs above the optimum.</summary>
    public static long? Excess(AccessInput input, Solved<LevelNetwork> solved)
    {
        var mediaByEdge = solved.Solution.Flows.GroupBy(flow => flow.Edge, flow => input.Media[flow.Level]);
        long undercounted = mediaByEdge.Sum(media => Undercounted(input.Roads, media.Key, media));
        return solved.Cost - solved.LowerBound + undercounted;
    }

    private static Level Pose(AccessInput input, int level)
    {
        var roads = input.Roads;
        var medium = input.Media[level];
        var (nodes, terms) = input.Supplies[level];
        var sites = input.Town.SitesToServe.Where(site => input.SiteLevels[site] == level);

        // What a revised design has of this level is free, so that it stays.
        var steering = new Steering(roads, input.Town.Planted.Network.Meridian);
        var revised = input.Town.Planted.Plant.Revised as AccessNetwork ?? new AccessNetwork();
        bool[] isLaid = steering.EdgesAlong(revised.Cables.Where(cable => cable.Level == medium.Name));
        terms.Preferred.UnionWith(steering.NodesOf(revised.Concentrators.Where(each => each.Level == medium.Name)));

        long FixedCost(int edge) =>
            isLaid[edge] ? 0 : Units.ToMoneyUnits(roads.MetresOf([edge]) * medium.AddedPrice(roads.RouteCostOf(edge)));
        long LineCost(int edge) => Units.ToMoneyUnits(roads.MetresOf([edge]) * medium.LinePerMetre);
        var supplies = Array.ConvertAll(nodes, node => new LevelSupply(
            node,
            Units.ToMoneyUnits(terms.OpeningCostAt(node, medium.OpeningCost))
        ));
        var demands = sites.Select(site => new LevelDemand(roads.SiteNodes[site], input.Town.Demands[site]));
        return new Level(FixedCost, LineCost, supplies, [.. demands]);
    }

    /// <summary>
    /// The solver takes the price of a kept trench off each level in it, though the bill takes it off only once. This
    /// is what the solver misses on one edge.
    /// </summary>
    private static long Undercounted(RoadGraph roads, int edge, IEnumerable<Medium> media)
    {
        var routeCost = roads.RouteCostOf(edge);
        double paidAnyway = Medium.PaidAnyway(routeCost);
        double billed = Math.Max(paidAnyway, media.Sum(medium => medium.RoutePrice(routeCost))) - paidAnyway;
        double counted = media.Sum(medium => medium.AddedPrice(routeCost));
        return Units.ToMoneyUnits(roads.MetresOf([edge]) * (billed - counted));
    }
}
