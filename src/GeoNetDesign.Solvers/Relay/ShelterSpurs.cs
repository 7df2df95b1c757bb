using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The shelter sites off a tree that cost less, with a spur dug to them, than a shelter where the spur leaves the
/// tree. One search from the whole tree finds them, so each site is offered only from its cheapest point of the tree.
/// </summary>
internal sealed class ShelterSpurs
{
    private const int NoEdge = -1;

    private readonly RelayProblem problem;
    private readonly RootedTree tree;
    private readonly Dictionary<int, int> cameBy = [];
    private readonly PriorityQueue<Tip, long> queue = new();

    public ShelterSpurs(RelayProblem problem, RootedTree tree)
    {
        this.problem = problem;
        this.tree = tree;
        long cheapestSite = FindCheapestSiteOffTree();
        for (int position = 1; position < tree.Count; position++)
        {
            if (CostToBeat(position) > cheapestSite)
                queue.Enqueue(new Tip(tree.Nodes[position], position, NoEdge, Length: 0), 0);
        }
        ByPosition = Search().ToLookup(spur => spur.Position);
    }

    public ILookup<int, Spur> ByPosition { get; }

    /// <summary>The edges from a shelter site back to the tree. There are none if it is on the tree.</summary>
    public IEnumerable<int> EdgesToTree(int site)
    {
        int node = site;
        while (IsOffTree(node))
        {
            int edge = cameBy[node];
            yield return edge;
            node = problem.Graph.Edges[edge].Other(node);
        }
    }

    private bool IsOffTree(int node) => tree.PositionOf[node] < 0;

    private long CostToBeat(int position)
    {
        int node = tree.Nodes[position];
        return problem.AllowsShelter(node) ? problem.ShelterCosts[node] : Graph.LargestTotal;
    }

    private long FindCheapestSiteOffTree()
    {
        long cheapest = long.MaxValue;
        for (int node = 0; node < problem.Graph.NodeCount; node++)
        {
            if (problem.AllowsShelter(node) && IsOffTree(node))
                cheapest = Math.Min(cheapest, problem.ShelterCosts[node]);
        }
        return cheapest;
    }

    private List<Spur> Search()
    {
        List<Spur> spurs = [];
        while (queue.TryDequeue(out var tip, out long trenchCost))
        {
            if (!cameBy.TryAdd(tip.Node, tip.Edge))
                continue;
            if (IsOffTree(tip.Node) && problem.AllowsShelter(tip.Node))
            {
                long cost = trenchCost + problem.ShelterCosts[tip.Node];
                if (cost < CostToBeat(tip.Position))
                    spurs.Add(new Spur(tip.Position, tip.Node, tip.Length, cost));
            }
            Extend(tip, trenchCost);
        }
        return spurs;
    }

    private void Extend(Tip tip, long trenchCost)
    {
        foreach (var arc in problem.Graph.ArcsOf(tip.Node))
        {
            long cost = trenchCost + problem.Graph.Edges[arc.Edge].Cost;
            long length = tip.Length + arc.Length;
            bool mayPay = cost < CostToBeat(tip.Position) && length <= problem.Reach;
            if (mayPay && IsOffTree(arc.To) && !cameBy.ContainsKey(arc.To))
                queue.Enqueue(new Tip(arc.To, tip.Position, arc.Edge, length), cost);
        }
    }

    /// <param name="Position">Where it leaves the tree.</param>
    /// <param name="Site">The node of its shelter.</param>
    /// <param name="Length">Its length.</param>
    /// <param name="Cost">The cost of its trench and its shelter.</param>
    public readonly record struct Spur(int Position, int Site, long Length, long Cost);

    /// <summary>The end of a spur that is being searched, which left the tree at a position.</summary>
    private readonly record struct Tip(int Node, int Position, int Edge, long Length);
}
