using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>
/// The first stage of a design for construction. It finds one tree of trenches and spans from the exchanges to all
/// premises, and so chooses each one's lead-in, the sides that are dug, the crossings and the pole lines. Points and
/// cabinets are then placed along that tree.
/// </summary>
internal static class LeadInStage
{
    // Passing through premises costs the solver as much as so many metres of trench.
    private const double TollMetres = 100;

    // A route that would be a conflict counts as so many metres of trench more, and so is the last resort.
    private const double ConflictMetres = 300;

    public static ServiceTree Solve(TownGround ground, EarlierLayout earlier, FtthOptions options, SearchBudget budget)
    {
        var town = ground.Town;
        int[] sites = [.. town.SitesToServe];
        var steering = Steering(ground, options);

        // Every metre of the tree carries some cable, or a drop.
        double cablePerLength = options.Catalogue.Rates.PerDuct;
        var withCable = steering
            .Edges.ToArray()
            .Select(
                (edge, number) =>
                    edge with
                    {
                        Cost = earlier.IsUsed[number] ? 0 : edge.Cost + (long)(edge.Length * cablePerLength),
                    }
            );
        // The cabinets that stand are joined too, so that they can serve the premises along the tree.
        var cabinets = town
            .Facilities.Sites.Keys.Where(town.Facilities.Stands)
            .Union(earlier.Cabinets.Values.Select(cabinet => cabinet.Node))
            .Select(node => new[] { node });
        int[] EntriesOf(int site) =>
            earlier.DropWays.TryGetValue(site, out var kept) ? [kept.To] : ground.Entries[site];

        var problem = new GroupSteiner(
            new Graph(steering.NodeCount, withCable),
            town.Exchanges,
            sites.Select(EntriesOf).Concat(cabinets),
            TrenchMetres(TollMetres, options)
        );
        var tree = problem.Solve(budget);

        int[] siteNodes = [.. town.Roads.SiteNodes];
        foreach (var (site, node) in sites.Zip(tree.Chosen))
            siteNodes[site] = node;
        var chosen = ground with { Town = town with { Roads = town.Roads.WithSiteNodes(siteNodes) } };
        return new ServiceTree(chosen, steering, tree.UpEdges, earlier.IsUsed);
    }

    /// <summary>What so many metres of the dearer of trench and span cost, in the solvers' money.</summary>
    public static long TrenchMetres(double metres, FtthOptions options)
    {
        var prices = options.Ground;
        return Units.ToMoneyUnits(metres * Math.Max(1, Math.Max(prices.TrenchCost, prices.SpanCostPerMetre)));
    }

    public static long PoleCost(TownGround ground, int node) =>
        Units.ToMoneyUnits(ground.Poles.GetValueOrDefault(node)?.Cost ?? 0);

    /// <summary>The graph with what each route draws after it: a duct and chambers, or its poles.</summary>
    public static Graph Steering(TownGround ground, FtthOptions options)
    {
        var roads = ground.Town.Roads;
        var materials = options.Materials;
        double inStreet = materials.Ducts.Largest.Cost / 3 + materials.HandholeCost / materials.ChamberSpacingMetres;
        bool mayConflict = ground.Surroundings.Outlines.Count > 0;

        Edge Steer(Edge edge, int number)
        {
            var route = roads.RouteCostOf(number);
            if (route.Status.IsKept || route.Status.IsExisting)
                return edge;
            long cost = edge.Cost;
            if (route.Works?.Laying is Laying.Span or Laying.Riser)
                cost += (PoleCost(ground, edge.From) + PoleCost(ground, edge.To)) / 2;
            if (route.IsOverhead)
                return edge with { Cost = cost };

            cost += Units.ToMoneyUnits(
                roads.MetresOf([number]) * (route.IsLateral ? materials.Ducts.Smallest.Cost : inStreet)
            );
            var run = new Run(edge.From, edge.To, [number]);
            if (mayConflict && ground.Surroundings.FindConflict(roads.ShapeOf(run), route.Works?.Laying) is not null)
                cost += TrenchMetres(ConflictMetres, options);
            return edge with { Cost = cost };
        }
        return new Graph(roads.Graph.NodeCount, roads.Graph.Edges.ToArray().Select(Steer));
    }
}
