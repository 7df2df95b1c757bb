using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// A heuristic for a duct tree from some sources. It starts from a Steiner tree and from the shortest paths. Each start
/// trades digging against the cable that winding paths would take, and is then shortened wherever an outlet lies too
/// far along it. The cheaper result is kept.
/// </summary>
internal sealed class DuctRouter
{
    // Beyond this, the trade against cable changes the tree more than a full Steiner search could gain.
    private const int MostEdgesToSolve = 1500;
    private const double LocalSearchTimeShare = 0.4;

    // It is longer than any path, and leaves room for sums.
    private const long NotInTree = long.MaxValue / 2;

    private readonly Graph graph;
    private readonly IReadOnlyList<Outlet> outlets;
    private readonly FlowNetwork network;

    // These are the shortest paths by length.
    private readonly RootPaths shortest;

    private DuctRouter(Graph graph, IReadOnlyList<Outlet> outlets, List<Link> links)
    {
        this.graph = graph;
        this.outlets = outlets;
        long[] demands = new long[graph.NodeCount + 1];
        foreach (var outlet in outlets)
            demands[outlet.Node] += outlet.BufferTubes;
        network = new FlowNetwork(links, demands, root: graph.NodeCount);
        shortest = network.CheapestPaths(LengthOf);
    }

    /// <summary>
    /// Returns the tree's edges. Every outlet must be reachable. One whose shortest path is too long gets that path.
    /// </summary>
    /// <param name="graph">The streets.</param>
    /// <param name="sources">Each outlet is joined to one of them.</param>
    /// <param name="outlets">What is to be reached.</param>
    /// <param name="digging">What each edge still costs to dig.</param>
    /// <param name="rates">What cable costs.</param>
    /// <param name="budget">What may be spent.</param>
    public static int[] Route(
        Graph graph,
        IReadOnlyList<int> sources,
        IReadOnlyList<Outlet> outlets,
        Func<int, long> digging,
        CableRates rates,
        SearchBudget budget
    )
    {
        var router = new DuctRouter(graph, outlets, BuildLinks(graph, sources, digging, rates));
        var tree = router.FindTree(budget);

        List<int> edges = [];
        for (int node = 0; node < graph.NodeCount; node++)
        {
            // A source is fed by nothing else, even where that would be free.
            int link = tree.ParentOf(node);
            if (router.IsStreet(link) && !sources.Contains(node))
                edges.Add(link / 2);
        }
        return [.. edges];
    }

    /// <summary>
    /// Links 2e and 2e + 1 are the two directions of edge e. Those after them lead from a common root to the sources.
    /// </summary>
    private static List<Link> BuildLinks(
        Graph graph,
        IReadOnlyList<int> sources,
        Func<int, long> digging,
        CableRates rates
    )
    {
        List<Link> links = new(2 * graph.Edges.Length + sources.Count);
        for (int number = 0; number < graph.Edges.Length; number++)
        {
            var edge = graph.Edges[number];
            long fixedCost = digging(number) + (long)(edge.Length * rates.PerDuct);
            long unitCost = (long)(edge.Length * rates.PerBufferTube);
            links.Add(new Link(edge.From, edge.To, fixedCost, unitCost, Reverse: 2 * number + 1));
            links.Add(new Link(edge.To, edge.From, fixedCost, unitCost, Reverse: 2 * number));
        }
        int root = graph.NodeCount;
        foreach (int source in sources)
            links.Add(new Link(root, source, FixedCost: 0, UnitCost: 0));
        return links;
    }

    private bool IsStreet(int link) => link >= 0 && link < 2 * graph.Edges.Length;

    private long LengthOf(int link) => IsStreet(link) ? graph.Edges[link / 2].Length : 0;

    private FlowTree FindTree(SearchBudget budget)
    {
        if (budget.IsSpent())
            return Improve(shortest.Parents, budget);
        var fromSteinerTree = Improve(SteinerStart(budget), budget);
        var fromShortestPaths = Improve(shortest.Parents, budget);
        return fromShortestPaths.Cost < fromSteinerTree.Cost ? fromShortestPaths : fromSteinerTree;
    }

    private FlowTree Improve(int[] startParents, SearchBudget budget)
    {
        var tree = new FlowTree(network, startParents);
        new Grafting(tree).Descend(budget);

        int[] parents = [.. tree.Parents];
        foreach (var outlet in outlets.OrderBy(outlet => outlet.MaxLength - shortest.Costs[outlet.Node]))
            Shorten(outlet, parents);
        return new FlowTree(network, parents);
    }

    /// <summary>The link into each node, in a tree that minds the fixed costs alone.</summary>
    private int[] SteinerStart(SearchBudget budget)
    {
        var links = network.Links;
        int[] linkOfEdge = [.. Enumerable.Range(0, links.Length).Where(link => FirstOfPair(link) == link)];
        var edges = linkOfEdge.Select(link => new Edge(links[link].From, links[link].To, 0, links[link].FixedCost));
        var terminals = outlets.Select(outlet => outlet.Node).Append(network.Root);
        var tree = SolveSteiner(new SteinerProblem(network.NodeCount, edges, terminals), budget);

        var dug = tree.Edges.Select(edge => linkOfEdge[edge]).ToHashSet();
        return network.CheapestPaths(LengthIfDug).Parents;

        long LengthIfDug(int link) =>
            !IsStreet(link) || dug.Contains(FirstOfPair(link)) ? LengthOf(link) : FlowNetwork.Closed;
    }

    /// <summary>The lower of a link and its reverse, which stands for both in an undirected graph.</summary>
    private int FirstOfPair(int link) => IsStreet(link) ? Math.Min(link, network.Links[link].Reverse) : link;

    private SteinerTree SolveSteiner(SteinerProblem problem, SearchBudget budget)
    {
        if (problem.EdgeCount <= MostEdgesToSolve)
        {
            var quietBudget = budget.LimitedToUsualSteps() with { Threads = 1, Progress = null };
            return SteinerSolver.Solve(problem, quietBudget).Solution;
        }
        var tree = ShortestPathTree.Grow(problem, network.Root, problem.Graph.CopyCosts());
        return LocalSearch.Improve(problem, tree, budget.Share(LocalSearchTimeShare));
    }

    /// <summary>
    /// An outlet that is too far follows its shortest path until it meets the tree near enough to a source. No other
    /// outlet's path grows by that.
    /// </summary>
    private void Shorten(Outlet outlet, int[] parents)
    {
        long shortestLength = shortest.Costs[outlet.Node];
        long allowed = Math.Max(outlet.MaxLength, shortestLength);

        List<int> path = [];
        int node = outlet.Node;
        while (LengthInTree(node, parents) + shortestLength - shortest.Costs[node] > allowed)
        {
            int link = shortest.Parents[node];
            path.Add(link);
            node = network.Links[link].From;
        }
        foreach (int link in path)
            parents[network.Links[link].To] = link;
    }

    private long LengthInTree(int node, int[] parents)
    {
        long length = 0;
        while (parents[node] != Link.None)
        {
            length += LengthOf(parents[node]);
            node = network.Links[parents[node]].From;
        }
        return node == network.Root ? length : NotInTree;
    }
}
