using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Chains.Ftth.Placing;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// Gives the feeder and each cabinet their ducts and cables, beside those that stay from an earlier design.
/// </summary>
internal sealed class CableRouter(Premises premises, FtthOptions options)
{
    /// <summary>Wires the cabinets of a plan anew.</summary>
    /// <param name="plan">Its cabinets and points.</param>
    /// <param name="givenTrees">As for <see cref="Route"/>.</param>
    /// <param name="method">How the cables are laid.</param>
    /// <param name="budget">What may be spent.</param>
    public FtthPlan Rewire(FtthPlan plan, IEnumerable<int[]?> givenTrees, CableMethod method, SearchBudget budget)
    {
        var cables = CablePlan.Start(plan.Town, plan.Cabinets, plan.Earlier, options);
        bool keepsCables = cables.HasCables;
        var routes = Route(plan.Cabinets, cables, givenTrees, budget.Share(0.5));
        var solved = Lay(cables, routes, keepsCables, method, budget);
        return plan with { Cables = cables, Solved = solved, KeepsCables = keepsCables };
    }

    /// <summary>Gives the trees of ducts that are still to get cables.</summary>
    /// <param name="cabinets">With their points.</param>
    /// <param name="cables">Those that stay.</param>
    /// <param name="givenTrees">
    /// The edges of the feeder and then of each cabinet, or null where they are to be found. A tree that has earlier
    /// cables is extended from those instead.
    /// </param>
    /// <param name="budget">What may be spent.</param>
    public List<Extension> Route(
        IReadOnlyList<PlannedCabinet> cabinets,
        CablePlan cables,
        IEnumerable<int[]?> givenTrees,
        SearchBudget budget
    )
    {
        var town = premises.Town;
        bool[] isDug = [.. premises.Earlier.IsUsed];
        List<Extension> extensions = [];
        foreach (var (wiring, edges) in cables.Trees.Zip(givenTrees))
        {
            if (edges is null || wiring.Cables.Count > 0)
                continue;
            extensions.AddRange(
                Extension.Along(town.Roads.Graph, edges, wiring, options.Catalogue, inTown: way => way)
            );
            Array.ForEach(edges, edge => isDug[edge] = true);
        }
        if (extensions.DistinctBy(extension => extension.Wiring).Count() == cables.Trees.Count())
            return extensions;

        List<PlannedPoint> points = [.. cabinets.SelectMany(cabinet => cabinet.Points)];
        var steering = premises.Tree is { } tree ? WithDropsDug(tree, points) : town.Roads.Graph;
        extensions.AddRange(KeptTrees.Extend(cables, town.Roads, steering, isDug, options));

        var extended = extensions.Select(extension => extension.Wiring);
        var toRoute = cables.Trees.Where(wiring => wiring.FindMissing().Count > 0).Except(extended).ToHashSet();
        var streets = StreetGraph.Build(town, steering, points, cabinets.Select(cabinet => cabinet.Node));
        return [.. extensions, .. TrenchStage.Solve(streets, cables, toRoute, isDug, options, budget)];
    }

    /// <summary>Lays the new cables. If some were kept, the whole trees are solved too, for their bound.</summary>
    public CableLayout Lay(
        CablePlan cables,
        List<Extension> routes,
        bool keepsCables,
        CableMethod method,
        SearchBudget budget
    )
    {
        var laid = CableStage.Lay(routes, method, keepsCables ? budget.Share(0.5) : budget);
        if (!keepsCables)
            return laid;
        var whole = CableStage.ListWholeTrees(cables, premises.Town.Roads.Graph, options.Catalogue);
        return CableStage.Solve(whole, method, budget);
    }

    /// <summary>The drops have to be dug in any case, so the cables run beside them for nothing.</summary>
    private static Graph WithDropsDug(ServiceTree tree, IEnumerable<PlannedPoint> points)
    {
        Edge[] edges = [.. tree.Steering.Edges];
        foreach (int edge in points.SelectMany(point => point.Drops).SelectMany(drop => drop.Way.Edges))
            edges[edge] = edges[edge] with { Cost = 0 };
        return new Graph(tree.Steering.NodeCount, edges);
    }
}
