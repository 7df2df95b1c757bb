using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// Chooses whom to serve, and by which routes. A limit on weight or cost comes down to one price for a unit of weight.
/// The prize-collecting tree at that price is extended to all other candidates, and the choice is made along it. It is
/// a heuristic.
/// </summary>
internal sealed class CandidateSearch
{
    private const int Rounds = 2;

    private readonly Graph graph;
    private readonly int root;
    private readonly Candidate[] candidates;

    /// <param name="graph">Only its costs count.</param>
    /// <param name="root">It must reach every candidate.</param>
    /// <param name="candidates">Their costs are in the units of the graph's.</param>
    /// <param name="treeToAll">From <see cref="Extend"/>.</param>
    public CandidateSearch(Graph graph, int root, Candidate[] candidates, int[] treeToAll)
    {
        this.graph = graph;
        this.root = root;
        this.candidates = candidates;
        Trees = [new CandidateTree(graph, root, candidates, treeToAll)];
    }

    // Each is a way to serve all. Those after the first suit some price.
    private List<CandidateTree> Trees { get; }

    /// <summary>A tree from the root to some nodes, for which some edges are free.</summary>
    public static int[] Extend(Graph graph, int root, IEnumerable<int> nodes, int[] freeEdges, SearchBudget budget)
    {
        Edge[] edges = [.. graph.Edges];
        foreach (int edge in freeEdges)
            edges[edge] = edges[edge] with { Cost = 0 };
        return SteinerSolver.FindTree(new SteinerProblem(graph.NodeCount, edges, nodes.Append(root)), budget).Edges;
    }

    /// <summary>The choice whose weight at a price most exceeds its cost.</summary>
    public Choice ChooseUpTo(double price, SearchBudget budget)
    {
        AddTreeFor(price, budget);
        return Trees
            .Select(tree => tree.ChooseUpTo(price))
            .MaxBy(choice => price * choice.Sum.Weight - choice.Sum.Cost)!;
    }

    /// <summary>Later calls, for limits nearby, choose along the trees of the first.</summary>
    public Choice Choose(ChoiceLimits limits, SearchBudget budget)
    {
        while (Trees.Count <= Rounds)
            AddTreeFor(Trees[^1].PriceAt(limits), budget.Share(1.0 / (Rounds + 1 - Trees.Count)));
        var choices = Trees.Select(tree => tree.Choose(limits));
        return choices.Aggregate((best, choice) => limits.Prefers(choice.Sum, best.Sum) ? choice : best);
    }

    /// <summary>By candidate, what it would add to a choice on its own.</summary>
    public double[] CostsToAdd(Choice choice)
    {
        bool[] isKept = new bool[graph.NodeCount];
        foreach (var candidate in candidates.Where((_, position) => choice.IsChosen[position]))
            isKept[candidate.Node] = true;
        isKept[root] = true;
        bool[] isBuilt = new bool[graph.Edges.Length];
        foreach (int edge in choice.Tree.Edges)
            isBuilt[edge] = true;
        Runs.CloseDeadEnds(graph, isBuilt, isKept);

        var byCost = graph
            .Edges.ToArray()
            .Select((edge, number) => edge with { Length = isBuilt[number] ? 0 : edge.Cost });
        long[] toReach = NearbySearch.Distances(new Graph(graph.NodeCount, byCost), [root]);
        return Array.ConvertAll(candidates, candidate => candidate.Cost + toReach[candidate.Node]);
    }

    private void AddTreeFor(double price, SearchBudget budget)
    {
        // No prize need be more than the whole tree costs.
        double most = Trees[0].TotalCost + 1;
        long[] prizes = new long[graph.NodeCount];
        foreach (var candidate in candidates)
        {
            double prize = candidate.IsRequired ? most : Math.Max(0, price * candidate.Weight - candidate.Cost);
            prizes[candidate.Node] = (long)Math.Min(most, prizes[candidate.Node] + prize);
        }

        var collecting = PrizeSolver.FindTree(new PrizeProblem(graph, root, prizes), budget.Share(0.7));
        int[] edges = Extend(graph, root, candidates.Select(candidate => candidate.Node), collecting.Edges, budget);
        Trees.Add(new CandidateTree(graph, root, candidates, edges));
    }
}
