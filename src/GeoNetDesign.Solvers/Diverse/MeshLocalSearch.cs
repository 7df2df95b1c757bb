using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Local search on the routing of a mesh, which it changes in place. A move takes up all who use some trenches and
/// lays them again, one by one, where digging is least. It stands if the whole is cheaper. Every demand keeps two
/// diverse paths throughout.
/// </summary>
internal sealed class MeshLocalSearch(
    Mesh mesh,
    MeshRouting routing,
    long stepLimit,
    SeededRandom random,
    SearchBudget budget
)
{
    private const int MostTrenchesRuined = 8;
    private const int MostUsersOfRuinedTrench = 40;
    private const int NodesScannedPerTrench = 40;
    private const int MovesBetweenReports = 64;

    // Near a ruin, each price is lowered at random by up to this share.
    private const double PriceNoise = 0.5;

    // A descent ends with a sweep that saves no more than one part in so many.
    private const int NegligibleSaving = 2000;

    // Laying so many edges takes about as long as one step of a path search.
    private const int EdgesLaidPerStep = 8;

    private readonly Graph graph = mesh.Graph;
    private readonly PathPairSearch search = new(mesh);
    private long edgesScanned;

    private long Steps => search.Steps + edgesScanned + routing.EdgesLaid / EdgesLaidPerStep;

    /// <summary>Lays each demand again, the largest first, as if some edges were dug. The cost may rise.</summary>
    public void RerouteOver(Func<int, bool> isDug)
    {
        long[] assumedPrices = graph.CopyCosts();
        for (int edge = 0; edge < assumedPrices.Length; edge++)
        {
            if (isDug(edge))
                assumedPrices[edge] = 0;
        }
        foreach (int demand in LargestFirst(Enumerable.Range(0, mesh.Demands.Length)))
        {
            if (budget.IsSpent())
                break;
            int[] formerEdges = routing.PathsOf(demand).Edges;
            var paths = search.Find(mesh.Demands[demand], assumedPrices)!;
            routing.TakeUp(demand);
            routing.Lay(demand, paths);
            routing.UpdateUsers(demand, formerEdges);
            foreach (int edge in paths.Edges)
                assumedPrices[edge] = 0;
        }
    }

    /// <summary>Tries to do without each trench and to reroute each demand, until that saves next to nothing.</summary>
    public void Descend()
    {
        long costBefore = long.MaxValue;
        while (costBefore - routing.Cost > routing.Cost / NegligibleSaving && !MustStop())
        {
            costBefore = routing.Cost;
            TryClosingEachTrench();
            TryReroutingEachDemand();
        }
    }

    /// <summary>Ruins and rebuilds one neighbourhood after another, under prices that are a little off.</summary>
    /// <param name="moves">How many to try, unless there is time to fill.</param>
    /// <param name="bound">A cost that cannot be beaten.</param>
    public void RuinAndRecreate(int moves, long bound)
    {
        for (int move = 0; move < moves || budget.FillsTime; move++)
        {
            if (routing.Cost <= bound || MustStop())
                break;
            TryRandomNeighbourhood();
            if (move % MovesBetweenReports == 0)
                budget.Report(RunActivity.Routing, budget.Done((double)search.Steps / stepLimit));
        }
    }

    private bool MustStop() => budget.IsSpent() || (!budget.FillsTime && Steps >= stepLimit);

    private int[] LargestFirst(IEnumerable<int> demands) =>
        [.. demands.OrderByDescending(demand => mesh.Demands[demand].Fibres).ThenBy(demand => demand)];

    /// <summary>The trench that is dearest for each of its users comes first.</summary>
    private void TryClosingEachTrench()
    {
        var trenches = Enumerable.Range(0, graph.Edges.Length).Where(edge => routing.UsersOf(edge).Count > 0);
        var dearestFirst = trenches.OrderByDescending(CostPerUser).ToList();

        // Trenches with the same users are mostly one stretch, so only one of them is tried.
        HashSet<UsersFingerprint> tried = [];
        foreach (int edge in dearestFirst)
        {
            if (MustStop())
                break;
            var users = routing.UsersOf(edge);
            if (users.Count > 0 && tried.Add(Fingerprint(users)))
                TryReroute(LargestFirst(users), closedEdge: edge, noisyEdges: []);
        }
    }

    private double CostPerUser(int edge) => graph.Edges[edge].Cost / (double)routing.UsersOf(edge).Count;

    private static UsersFingerprint Fingerprint(HashSet<int> users) =>
        new(users.Count, users.Sum(demand => (long)demand * (demand + 1)));

    private void TryReroutingEachDemand()
    {
        foreach (int demand in random.Permutation(mesh.Demands.Length))
        {
            if (MustStop())
                break;
            TryReroute([demand], closedEdge: null, noisyEdges: []);
        }
    }

    /// <summary>Reroutes the users of a few trenches in random order. Half the time, the nearest is closed.</summary>
    private void TryRandomNeighbourhood()
    {
        int centre = random.Below(graph.NodeCount);
        int trenchCount = random.Between(1, MostTrenchesRuined);
        var neighbourhood = FindNeighbourhood(centre, trenchCount);

        int[] users = [.. neighbourhood.Trenches.SelectMany(routing.UsersOf).Distinct().Order()];
        int[] shuffled = Array.ConvertAll(random.Permutation(users.Length), i => users[i]);
        bool closesNearest = neighbourhood.Trenches.Count > 0 && random.Below(2) == 0;
        int? closedEdge = closesNearest ? neighbourhood.Trenches[0] : null;
        TryReroute(shuffled, closedEdge, neighbourhood.Edges);
    }

    private Neighbourhood FindNeighbourhood(int centre, int trenchCount)
    {
        List<int> trenches = [];
        List<int> edges = [];
        List<int> nodes = [centre];
        HashSet<int> met = [];
        int mostNodes = NodesScannedPerTrench * trenchCount;
        for (int next = 0; next < Math.Min(nodes.Count, mostNodes) && trenches.Count < trenchCount; next++)
        {
            foreach (var arc in graph.ArcsOf(nodes[next]))
            {
                if (!met.Add(arc.Edge))
                    continue;
                edges.Add(arc.Edge);
                nodes.Add(arc.To);
                if (routing.UsersOf(arc.Edge).Count is > 0 and <= MostUsersOfRuinedTrench)
                    trenches.Add(arc.Edge);
            }
        }
        edgesScanned += edges.Count;
        return new Neighbourhood(trenches, edges);
    }

    /// <summary>Lays some demands again in the order given, and undoes it unless the cost falls.</summary>
    private void TryReroute(int[] demands, int? closedEdge, List<int> noisyEdges)
    {
        long costBefore = routing.Cost;
        var formerPaths = Array.ConvertAll(demands, routing.PathsOf);
        foreach (int demand in demands)
            routing.TakeUp(demand);

        AlterPrices(closedEdge, noisyEdges);
        int laidCount = LayWhilePromising(demands, formerPaths, costBefore);
        ResetPrices(closedEdge, noisyEdges);

        if (laidCount == demands.Length && routing.Cost < costBefore)
            Commit(demands, formerPaths);
        else
            Undo(demands, formerPaths, laidCount);
    }

    private void AlterPrices(int? closedEdge, List<int> noisyEdges)
    {
        long[] prices = routing.Prices;
        foreach (int edge in noisyEdges)
            prices[edge] = (long)(prices[edge] * (1 - PriceNoise * random.Fraction()));
        if (closedEdge is { } closed)
            prices[closed] = PathPairSearch.Closed;
    }

    private void ResetPrices(int? closedEdge, List<int> noisyEdges)
    {
        foreach (int edge in noisyEdges)
            routing.ResetPrice(edge);
        if (closedEdge is { } closed)
            routing.ResetPrice(closed);
    }

    /// <summary>
    /// Gives how many were laid. Those left are taken to cost what they did, so that a hopeless move ends early.
    /// </summary>
    private int LayWhilePromising(int[] demands, PathPair[] formerPaths, long costToBeat)
    {
        long fibreCostLeft = 0;
        for (int i = 0; i < demands.Length; i++)
            fibreCostLeft += mesh.FibreCostOf(demands[i], formerPaths[i]);

        for (int i = 0; i < demands.Length; i++)
        {
            if (routing.Cost + fibreCostLeft > costToBeat)
                return i;
            var paths = search.Find(mesh.Demands[demands[i]], routing.Prices);
            if (paths is null)
                return i;
            fibreCostLeft -= mesh.FibreCostOf(demands[i], formerPaths[i]);
            routing.Lay(demands[i], paths);
        }
        return demands.Length;
    }

    private void Commit(int[] demands, PathPair[] formerPaths)
    {
        for (int i = 0; i < demands.Length; i++)
            routing.UpdateUsers(demands[i], formerPaths[i].Edges);
    }

    private void Undo(int[] demands, PathPair[] formerPaths, int laidCount)
    {
        for (int i = 0; i < laidCount; i++)
            routing.TakeUp(demands[i]);
        for (int i = 0; i < demands.Length; i++)
            routing.Lay(demands[i], formerPaths[i]);
    }

    /// <summary>The trenches with few users that are nearest to a node, and all edges met on the way to them.</summary>
    private readonly record struct Neighbourhood(List<int> Trenches, List<int> Edges);

    /// <summary>Equal for the same set of demands, and seldom for different ones.</summary>
    private readonly record struct UsersFingerprint(int Count, long Checksum);
}
