namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The thesis's heuristic H1 (section 5.4.1). Each pair in turn takes its cheapest path, and what that builds is free
/// to the pairs after it. The network is feasible, and its cost depends on the order.
/// </summary>
internal sealed class PairByPair
{
    private const long Unreached = long.MaxValue;
    private const int NoNode = -1;

    private readonly RelayProblem problem;
    private readonly long[] edgePrices;
    private readonly long[] shelterPrices;
    private readonly bool[] isDug;
    private readonly bool[] hasShelter;
    private readonly RelayPathSearch search;

    // How far light must still run from each node, on what is built, to the target or to a shelter that reaches it.
    // It lets a search stop where it meets the network, which makes many sites on one hub quick.
    private readonly long[] stillToRun;
    private readonly List<int> reachedNodes = [];
    private readonly PriorityQueue<int, long> queue = new();
    private int target = NoNode;

    private PairByPair(RelayProblem problem)
    {
        this.problem = problem;
        edgePrices = problem.Graph.CopyCosts();
        shelterPrices = problem.ShelterCosts.ToArray();
        isDug = new bool[edgePrices.Length];
        hasShelter = new bool[shelterPrices.Length];
        search = new RelayPathSearch(problem.Graph, problem.Reach, edgePrices, shelterPrices);
        stillToRun = new long[shelterPrices.Length];
        Array.Fill(stillToRun, Unreached);
    }

    /// <summary>
    /// The network for one order of the pairs, or null if <paramref name="giveUp"/> says so on the way. The paths take
    /// the <paramref name="preferred"/> edges to be free, though the network pays for them.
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
        List<int> edges = [];
        List<int> shelters = [];
        foreach (int pair in order)
        {
            if (giveUp())
                return null;
            var path = builder.FindPath(pair);
            builder.BuildPath(path);
            edges.AddRange(path.Edges);
            shelters.AddRange(path.Shelters);
        }
        return new RelayNetwork(problem, edges, shelters);
    }

    private RelayPath FindPath(int pair)
    {
        SetTarget(problem.Pairs[pair].To);
        var path = search.ToBuiltNetwork(problem.Pairs[pair].From, stillToRun);
        return path ?? throw RelaySolver.OutOfReach(pair);
    }

    private void BuildPath(RelayPath path)
    {
        foreach (int node in path.Shelters)
        {
            hasShelter[node] = true;
            shelterPrices[node] = 0;
        }
        foreach (int edge in path.Edges)
        {
            isDug[edge] = true;
            edgePrices[edge] = 0;
            RequeueIfReached(problem.Graph.Edges[edge].From);
            RequeueIfReached(problem.Graph.Edges[edge].To);
        }
        PropagateRuns();
    }

    private void SetTarget(int node)
    {
        if (node == target)
            return;
        target = node;
        foreach (int stale in reachedNodes)
            stillToRun[stale] = Unreached;
        reachedNodes.Clear();
        LowerRun(node, 0);
        PropagateRuns();
    }

    private void RequeueIfReached(int node)
    {
        if (stillToRun[node] != Unreached)
            LowerRun(node, stillToRun[node]);
    }

    private void LowerRun(int node, long run)
    {
        if (stillToRun[node] == Unreached)
            reachedNodes.Add(node);
        stillToRun[node] = hasShelter[node] ? 0 : run;
        queue.Enqueue(node, stillToRun[node]);
    }

    private void PropagateRuns()
    {
        while (queue.TryDequeue(out int node, out long run))
        {
            if (run > stillToRun[node])
                continue;
            foreach (var arc in problem.Graph.ArcsOf(node))
            {
                long further = run + arc.Length;
                if (isDug[arc.Edge] && further <= problem.Reach && further < stillToRun[arc.To])
                    LowerRun(arc.To, further);
            }
        }
    }
}
