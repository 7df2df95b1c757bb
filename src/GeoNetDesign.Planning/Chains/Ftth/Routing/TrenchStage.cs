using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>
/// Finds a tree of ducts for each cabinet and one for the feeder, each in turn with the trenches of the others free to
/// use. It is a heuristic.
/// </summary>
internal sealed class TrenchStage
{
    // Cabinets are routed in this many batches, which are the same on any number of threads.
    private const int Batches = 12;

    // A cabinet's tree keeps within this many times its furthest point's distance, and a block more.
    private const double Leeway = 1.25;
    private const long BlockMillimetres = 150_000;

    // The part of the progress bar for each of the two passes over the cabinets.
    private const double PassProgress = 0.4;

    private readonly Graph streets;
    private readonly int[] exchanges;
    private readonly IReadOnlyList<Wiring> cabinets;
    private readonly FtthOptions options;
    private readonly Subgraph feederArea;

    // By cabinet, the streets that its tree may use, and those that it does.
    private readonly Subgraph[] cabinetAreas;
    private readonly int[][] distribution;

    // By street, how many trees run in it.
    private readonly int[] treesInStreet;

    private TrenchStage(
        CoarseGraph coarse,
        int[] exchanges,
        IReadOnlyList<Wiring> cabinets,
        bool[] isDug,
        FtthOptions options
    )
    {
        streets = coarse.Graph;
        this.exchanges = exchanges;
        this.cabinets = cabinets;
        this.options = options;

        var search = new NearbySearch(streets);
        feederArea = new Subgraph(streets, search.Around(exchanges, radius: long.MaxValue, isEnough: null));
        cabinetAreas = [.. cabinets.Select(cabinet => FindArea(cabinet, search))];
        distribution = [.. cabinets.Select(_ => Array.Empty<int>())];
        treesInStreet = [.. coarse.Runs.Select(run => Array.TrueForAll(run.Edges, edge => isDug[edge]) ? 1 : 0)];
    }

    /// <param name="streets">The graph to route in.</param>
    /// <param name="plan">All trees.</param>
    /// <param name="toRoute">Those of them whose missing tubes are to come straight from their sources.</param>
    /// <param name="isDug">By edge of the town's graph, whether another tree pays for it.</param>
    /// <param name="options">The reach and the prices.</param>
    /// <param name="budget">What may be spent.</param>
    public static List<Extension> Solve(
        CoarseGraph streets,
        CablePlan plan,
        IReadOnlySet<Wiring> toRoute,
        bool[] isDug,
        FtthOptions options,
        SearchBudget budget
    )
    {
        var stage = new TrenchStage(
            streets,
            plan.Feeder.Sources,
            [.. plan.Distribution.Where(toRoute.Contains)],
            isDug,
            options
        );
        stage.RouteCabinets(isFirstPass: true, budget.Share(0.3));
        int[] feeder = toRoute.Contains(plan.Feeder) ? stage.RouteFeeder(plan.Feeder, budget.Share(0.5)) : [];
        stage.AddTree(feeder);
        stage.RouteCabinets(isFirstPass: false, budget);

        IEnumerable<Extension> Along(Wiring wiring, int[] edges) =>
            Extension.Along(streets.Graph, edges, wiring, options.Catalogue, streets.Expand);

        return
        [
            .. Along(plan.Feeder, feeder),
            .. stage.cabinets.Zip(stage.distribution, Along).SelectMany(trees => trees),
        ];
    }

    private Subgraph FindArea(Wiring cabinet, NearbySearch search)
    {
        var unreached = cabinet.FindMissing().Keys.ToHashSet();
        bool ReachesLastPoint(int node)
        {
            unreached.Remove(node);
            return unreached.Count == 0;
        }

        int furthestPoint = search.Around(cabinet.Sources, radius: long.MaxValue, ReachesLastPoint)[^1];
        long radius = (long)(Leeway * search.DistanceTo(furthestPoint)) + BlockMillimetres;
        return new Subgraph(streets, search.Around(cabinet.Sources[0], radius));
    }

    /// <summary>
    /// The first pass must give each cabinet a tree. The second only improves them, while there is time.
    /// </summary>
    private void RouteCabinets(bool isFirstPass, SearchBudget budget)
    {
        double doneBefore = isFirstPass ? 0 : 1 - PassProgress;
        for (int batch = 0; batch < Batches; batch++)
        {
            budget.Report(RunActivity.Routing, doneBefore + PassProgress * batch / Batches);
            List<int> members = [];
            for (int cabinet = batch; cabinet < cabinets.Count; cabinet += Batches)
            {
                if (isFirstPass || !budget.IsSpent())
                    members.Add(cabinet);
            }
            RouteBatch(members, budget);
        }
    }

    /// <summary>The cabinets of a batch are routed side by side, so none counts on the trenches of another.</summary>
    private void RouteBatch(List<int> members, SearchBudget budget)
    {
        foreach (int cabinet in members)
            RemoveTree(distribution[cabinet]);

        int[][] trees = Trials.All(members.Count, budget, member => RouteCabinet(members[member], budget));
        foreach (var (cabinet, tree) in members.Zip(trees))
        {
            distribution[cabinet] = tree;
            AddTree(tree);
        }
    }

    private int[] RouteCabinet(int position, SearchBudget budget)
    {
        var cabinet = cabinets[position];
        long longest = Units.ToMillimetres(options.MaxDistanceMetres);
        var outlets = cabinet.FindMissing().Select(need => new Outlet(need.Key, need.Value, longest));
        return RouteTree(cabinetAreas[position], cabinet.Sources, outlets, budget);
    }

    /// <summary>The feeder stays short enough for the optical budget wherever the roads allow it.</summary>
    private int[] RouteFeeder(Wiring feeder, SearchBudget budget)
    {
        double metresLeft =
            options.Optics.ReachMetres / (1 + options.SlackShare) - options.MaxDistanceMetres - options.MaxDropMetres;
        long longest = Units.ToMillimetres(metresLeft);
        var outlets = feeder.FindMissing().Select(need => new Outlet(need.Key, need.Value, longest));
        return RouteTree(feederArea, exchanges, outlets, budget);
    }

    /// <summary>Takes and gives the nodes and edges of the whole street graph, and searches one area of it.</summary>
    private int[] RouteTree(Subgraph area, int[] sources, IEnumerable<Outlet> outlets, SearchBudget budget)
    {
        long CostToDig(int edge) => treesInStreet[area.Edges[edge]] > 0 ? 0 : area.Graph.Edges[edge].Cost;

        int[] areaSources = Array.ConvertAll(sources, node => area[node]);
        Outlet[] areaOutlets = [.. outlets.Select(outlet => outlet with { Node = area[outlet.Node] })];
        int[] tree = DuctRouter.Route(area.Graph, areaSources, areaOutlets, CostToDig, options.Catalogue.Rates, budget);
        return Array.ConvertAll(tree, edge => area.Edges[edge]);
    }

    private void AddTree(int[] tree)
    {
        foreach (int street in tree)
            treesInStreet[street]++;
    }

    private void RemoveTree(int[] tree)
    {
        foreach (int street in tree)
            treesInStreet[street]--;
    }
}
