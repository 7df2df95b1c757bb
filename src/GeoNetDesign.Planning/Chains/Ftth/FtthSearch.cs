using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Ground;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Planning.Chains.Ftth.Routing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Runs the stages in order. Each takes the decisions of those before it as fixed.</summary>
internal sealed class FtthSearch(
    FtthOptions options,
    DuctMethod method,
    GivenAreas? areas,
    StageRunner stages,
    Findings findings
)
{
    public FtthPlan OnCentreLines(Town town)
    {
        var earlier = new EarlierLayout(town, site => [town.Roads.SiteNodes[site]], options);
        return Search(new Premises(town, options, tree: null, earlier));
    }

    public FtthPlan OnGround(TownGround ground)
    {
        var earlier = new EarlierLayout(ground.Town, site => ground.Entries[site], options);
        var tree = stages.Run(FtthStages.Trenches, share: 0.5, budget =>
            LeadInStage.Solve(ground, earlier, options, budget)
        );
        return Search(new Premises(tree.Town, options, tree, earlier));
    }

    /// <summary>The drops have to be dug in any case, so the cables run beside them for nothing.</summary>
    private static Graph WithDropsDug(ServiceTree tree, IEnumerable<PlannedPoint> points)
    {
        Edge[] edges = [.. tree.Steering.Edges];
        foreach (int edge in points.SelectMany(point => point.Drops).SelectMany(drop => drop.Way.Edges))
            edges[edge] = edges[edge] with { Cost = 0 };
        return new Graph(tree.Steering.NodeCount, edges);
    }

    private FtthPlan Search(Premises premises)
    {
        var town = premises.Town;
        var kept = stages.Run(FtthStages.Drops, share: 1, _ => new KeptPoints(premises, areas, options));
        var demand = stages.Run(FtthStages.Cabinets, share: 0.3, budget =>
            DemandParts.Divide(premises, kept, options, findings, budget)
        );
        var points = stages.Run(FtthStages.Drops, share: 0.4, budget =>
            kept.Points.Concat(PointStage.Solve(premises, demand, options, budget)).ToList()
        );
        var cabinets = stages.Run(FtthStages.Cabinets, share: 0.6, budget =>
            CabinetStage.Solve(premises, areas, points, options, budget)
        );
        areas?.Report(cabinets, findings);

        var cables = CablePlan.Start(town, cabinets, premises.Earlier, options);
        bool keepsCables = cables.Trees.Any(tree => tree.Cables.Count > 0);
        var routes = stages.Run(FtthStages.Trenches, share: 0.8, budget => Route(premises, cabinets, cables, budget));
        var solved = stages.Run(FtthStages.Cables, CableStage.TimeShare(options), budget =>
        {
            var laid = CableStage.Lay(routes.Extensions, options, method, keepsCables ? budget.Share(0.5) : budget);
            if (!keepsCables)
                return laid;
            var whole = CableStage.ListWholeTrees(cables, town.Roads.Graph, options.Catalogue);
            return CableStage.Solve(whole, options.HasMaintenanceRule, method, budget);
        });
        return new FtthPlan(town, premises.Tree?.Ground, premises.Earlier, cabinets, routes.Bound, cables, solved)
        {
            KeepsCables = keepsCables,
        };
    }

    private TrenchRoutes Route(Premises premises, List<PlannedCabinet> cabinets, CablePlan cables, SearchBudget budget)
    {
        var town = premises.Town;
        var tree = premises.Tree;
        List<PlannedPoint> points = [.. cabinets.SelectMany(cabinet => cabinet.Points)];
        var steering = tree is null ? town.Roads.Graph : WithDropsDug(tree, points);
        bool[] isDug = [.. premises.Earlier.IsUsed];
        var extensions = KeptTrees.Extend(cables, town.Roads, steering, isDug, options);

        var extended = extensions.Select(extension => extension.Wiring);
        var toRoute = cables.Trees.Where(wiring => wiring.FindMissing().Count > 0).Except(extended).ToHashSet();
        var streets = StreetGraph.Build(town, steering, points, cabinets.Select(cabinet => cabinet.Node));
        Func<SearchBudget, long>? findBound = tree is null ? null : own => LeadInStage.Bound(tree.Ground, options, own);
        var routes = TrenchStage.Solve(streets, cables, toRoute, isDug, options, findBound, budget);

        return routes with
        {
            Extensions = [.. extensions, .. routes.Extensions],
        };
    }
}
