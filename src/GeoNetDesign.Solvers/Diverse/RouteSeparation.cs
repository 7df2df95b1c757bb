using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Takes each street's two routes out of each other's corridor, as far as it finds a way, and then gives up the
/// trenches that this has made needless. A heuristic, under which no street's exposure ever grows.
/// </summary>
internal sealed class RouteSeparation
{
    private const int MostSweeps = 3;

    // Closing a trench with more users than this seldom pays, and takes long to try.
    private const int MostUsersOfClosedTrench = 40;

    private readonly PathProblem problem;
    private readonly IStreetGround ground;
    private readonly Graph graph;
    private readonly long totalLength;
    private readonly RoutePairFinder finder;
    private readonly RoutePair[] routes;

    // By street, the loads whose routes take it. A loaded street is dug even without any.
    private readonly HashSet<int>[] users;
    private readonly HashSet<int> loadedStreets;
    private long cost;

    private RouteSeparation(PathProblem problem, IStreetGround ground, RoutePair[] start)
    {
        this.problem = problem;
        this.ground = ground;
        graph = problem.Map.Graph;
        totalLength = graph.TotalLength;
        finder = new RoutePairFinder(problem);
        routes = [.. start];
        loadedStreets = [.. problem.Loads.Select(load => load.Street)];
        users = Array.ConvertAll(problem.FibreCosts, _ => new HashSet<int>());
        for (int street = 0; street < users.Length; street++)
            finder.SetPrice(street, PriceOf(street));
        for (int load = 0; load < routes.Length; load++)
            Lay(load, routes[load]);
    }

    /// <summary>Separating is a rule and not a saving, so only the saving after it stops when the time is up.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="start">A pair for each load.</param>
    /// <param name="sharesTrench">Whether to look for that saving.</param>
    /// <param name="budget">What may be spent.</param>
    public static RoutePair[] Separate(PathProblem problem, RoutePair[] start, bool sharesTrench, SearchBudget budget)
    {
        int[] exposed = [.. Enumerable.Range(0, start.Length).Where(load => problem.ExposureOf(load, start[load]) > 0)];
        if (problem.Ground is not { } ground || exposed.Length == 0)
            return start;

        var separation = new RouteSeparation(problem, ground, start);
        foreach (int load in separation.LargestFirst(exposed))
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            separation.TakeUp(load);
            separation.Lay(load, separation.MoveApart(load, start[load], closed: []));
        }
        if (sharesTrench && !separation.routes.SequenceEqual(start))
            separation.CloseNeedlessTrenches(budget);
        return separation.routes;
    }

    private static IEnumerable<int> StreetsOf(RoutePair pair) => pair.First.Edges.Union(pair.Second.Edges);

    private int[] LargestFirst(IEnumerable<int> loads) =>
        [.. loads.OrderByDescending(load => problem.Loads[load].Fibres).ThenBy(load => load)];

    /// <summary>The least exposed routes that are found for a load that has been taken up.</summary>
    private RoutePair MoveApart(int load, RoutePair start, Surcharge[] closed)
    {
        var search = new SeparationSearch<RoutePair>(
            start,
            (pair, side) => ground.FindSideBySide(load, pair, side),
            pair => AddedCost(load, pair),
            ground.Separation,
            totalLength
        );
        RoutePair Reroute(Surcharge[] surcharges) => finder.Find(problem.Loads[load], [.. surcharges, .. closed]);
        search.Move(PairSide.Second, Reroute);
        search.Move(PairSide.First, Reroute);
        return search.Best;
    }

    private void CloseNeedlessTrenches(SearchBudget budget)
    {
        long costBefore = long.MaxValue;
        for (int sweep = 0; sweep < MostSweeps && cost < costBefore; sweep++)
        {
            costBefore = cost;
            var trenches = Enumerable.Range(0, users.Length).Where(MayClose);
            var dearestFirst = trenches.OrderByDescending(street => graph.Edges[street].Cost / users[street].Count);
            foreach (int street in dearestFirst.ToList().TakeWhile(_ => !budget.IsSpent()).Where(MayClose))
                TryClose(street);
        }
    }

    private bool MayClose(int street) =>
        users[street].Count is > 0 and <= MostUsersOfClosedTrench
        && graph.Edges[street].Cost > 0
        && !loadedStreets.Contains(street)
        && !problem.Map.IsOnlyWay(street);

    /// <summary>Routes a trench's users round it. That stands if it is cheaper, and none is more exposed.</summary>
    private void TryClose(int street)
    {
        long costBefore = cost;
        int[] loads = LargestFirst(users[street]);
        var former = Array.ConvertAll(loads, load => routes[load]);
        Array.ForEach(loads, TakeUp);

        // Those still to be laid are taken to need as much fibre as they did, so that a hopeless move ends early.
        long fibreCostLeft = loads.Zip(former, FibreCostOf).Sum();
        int laid = 0;
        while (laid < loads.Length)
        {
            fibreCostLeft -= FibreCostOf(loads[laid], former[laid]);
            if (!TryLayRound(street, loads[laid], former[laid], mostAdded: costBefore - cost - fibreCostLeft - 1))
                break;
            laid++;
        }
        if (laid == loads.Length)
            return;

        Array.ForEach(loads[..laid], TakeUp);
        foreach (var (load, pair) in loads.Zip(former))
            Lay(load, pair);
    }

    private bool TryLayRound(int street, int load, RoutePair former, long mostAdded)
    {
        Surcharge[] closed = [new(street, Graph.LargestTotal / 4)];
        var cheapest = finder.Find(problem.Loads[load], closed);
        if (AddedCost(load, cheapest) > mostAdded)
            return false;

        var pair = MoveApart(load, cheapest, closed);
        if (AddedCost(load, pair) > mostAdded || problem.ExposureOf(load, pair) > problem.ExposureOf(load, former))
            return false;
        Lay(load, pair);
        return true;
    }

    private long PriceOf(int street) =>
        users[street].Count > 0 || loadedStreets.Contains(street) ? 0 : graph.Edges[street].Cost;

    private long FibreCostOf(int load, RoutePair pair) => problem.FibreCostOf(problem.Loads[load], pair);

    private long AddedCost(int load, RoutePair pair) => FibreCostOf(load, pair) + StreetsOf(pair).Sum(PriceOf);

    private void Lay(int load, RoutePair pair)
    {
        cost += AddedCost(load, pair);
        routes[load] = pair;
        foreach (int street in StreetsOf(pair))
        {
            users[street].Add(load);
            finder.SetPrice(street, 0);
        }
    }

    private void TakeUp(int load)
    {
        foreach (int street in StreetsOf(routes[load]))
        {
            users[street].Remove(load);
            finder.SetPrice(street, PriceOf(street));
        }
        cost -= AddedCost(load, routes[load]);
    }
}
