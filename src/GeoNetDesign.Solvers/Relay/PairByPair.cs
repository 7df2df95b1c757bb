using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>Heuristic H1: each pair in turn takes its cheapest path, and what that builds is free to the pairs after it.</summary>
internal sealed class PairByPair
{
    private readonly RelayProblem problem;
    private readonly long[] edgePrices;
    private readonly long[] shelterPrices;
    private readonly bool[] dug;
    private readonly bool[] sheltered;
    private readonly RelayPathSearch search;

    // How far light must still run from each node, on what is built, to the target or a shelter that reaches it.
    // It lets a search stop where it meets the network, which makes many sites on one hub quick.
    private readonly long[] stillToRun;
    private readonly List<int> withinRun = [];
    private readonly PriorityQueue<int, long> queue = new();
    private int target = -1;

    private PairByPair(RelayProblem problem)
    {
        this.problem = problem;
        edgePrices = problem.Graph.CopyCosts();
        shelterPrices = problem.ShelterCosts.ToArray();
        dug = new bool[edgePrices.Length];
        sheltered = new bool[shelterPrices.Length];
        search = new RelayPathSearch(problem.Graph, problem.Reach, edgePrices, shelterPrices);
        stillToRun = new long[shelterPrices.Length];
        Array.Fill(stillToRun, long.MaxValue);
    }

    /// <summary>
    /// The network for one order of the pairs, or null if <paramref name="giveUp"/> says so on the way. The paths take the
    /// <paramref name="preferred"/> edges to be free, though the network pays for them.
    /// </summary>
    public static RelayNetwork? Build(
        RelayProblem problem,
        IEnumerable<int> order,
        Func<bool> giveUp,
        IEnumerable<int>? preferred = null
    )
    {
        var builder = new PairByPair(problem);
        foreach (int edge in preferred ?? [])
            builder.edgePrices[edge] = 0;
        List<int> edges = [],
            shelters = [];
        foreach (int pair in order)
        {
            if (giveUp())
                return null;
            var path = builder.Connect(pair);
            edges.AddRange(path.Edges);
            shelters.AddRange(path.Shelters);
        }
        return new RelayNetwork(problem, edges, shelters);
    }

    private RelayPath Connect(int pair)
    {
        AimAt(problem.Pairs[pair].To);
        var path = search.ToFreeOnwardRun(problem.Pairs[pair].From, stillToRun)
            ?? throw new InfeasibleException(pair, "no path keeps within the reach");
        foreach (int node in path.Shelters)
            (sheltered[node], shelterPrices[node]) = (true, 0);
        foreach (int e in path.Edges)
        {
            (dug[e], edgePrices[e]) = (true, 0);
            Revisit(problem.Graph.Edges[e].From);
            Revisit(problem.Graph.Edges[e].To);
        }
        Spread();
        return path;
    }

    private void AimAt(int node)
    {
        if (node == target)
            return;
        target = node;
        foreach (int stale in withinRun)
            stillToRun[stale] = long.MaxValue;
        withinRun.Clear();
        Lower(node, 0);
        Spread();
    }

    private void Revisit(int node)
    {
        if (stillToRun[node] != long.MaxValue)
            Lower(node, stillToRun[node]);
    }

    private void Lower(int node, long run)
    {
        if (stillToRun[node] == long.MaxValue)
            withinRun.Add(node);
        stillToRun[node] = sheltered[node] ? 0 : run;
        queue.Enqueue(node, stillToRun[node]);
    }

    private void Spread()
    {
        while (queue.TryDequeue(out int node, out long run))
        {
            if (run > stillToRun[node])
                continue;
            foreach (var arc in problem.Graph.ArcsOf(node))
            {
                if (dug[arc.Edge] && arc.Length <= problem.Reach - run && run + arc.Length < stillToRun[arc.To])
                    Lower(arc.To, run + arc.Length);
            }
        }
    }
}
