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
    public FtthPlan OnCentreLines(Town town) => Search(new Premises(town, options, tree: null));

    public FtthPlan OnGround(TownGround ground)
    {
        var tree = stages.Run(FtthStages.Trenches, share: 0.5, budget => LeadInStage.Solve(ground, options, budget));
        return Search(new Premises(tree.Town, options, tree));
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
        var demand = stages.Run(FtthStages.Cabinets, share: 0.3, budget =>
            DemandParts.Divide(premises, areas, options, findings, budget)
        );
        var points = stages.Run(FtthStages.Drops, share: 0.4, budget =>
            PointStage.Solve(premises, demand, options, budget)
        );
        var cabinets = stages.Run(FtthStages.Cabinets, share: 0.6, budget =>
            CabinetStage.Solve(premises, areas, points, options, budget)
        );
        areas?.Report(cabinets, findings);

        var tree = premises.Tree;
        var streets = tree is null
            ? StreetGraph.Build(town, town.Roads.Graph, points, cabinetNodes: [])
            : StreetGraph.Build(town, WithDropsDug(tree, points), points, cabinets.Select(cabinet => cabinet.Node));
        Func<SearchBudget, long>? findBound = tree is null
            ? null
            : budget => LeadInStage.Bound(tree.Ground, options, budget);
        var routes = stages.Run(FtthStages.Trenches, share: 0.8, budget =>
            TrenchStage.Solve(streets.Graph, town.Exchanges, cabinets, options, findBound, budget)
        );

        var ducts = DuctForest.Build(streets.Graph, town.Exchanges, cabinets, routes, options);
        var cables = stages.Run(FtthStages.Cables, CableStage.TimeShare(options), budget =>
            CableStage.Solve(ducts, options.HasMaintenanceRule, method, budget)
        );
        return new FtthPlan(town, tree?.Ground, streets, cabinets, routes, cables);
    }
}
