namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The prices at which one pair looks for its path, in the bounds that share costs out. An item is anything with a
/// fixed cost: the edges come first, and then a shelter on each node. Each direction of an edge has its own price.
/// </summary>
internal sealed class ItemPrices
{
    private readonly RelayProblem problem;
    private readonly RelayPathSearch search;

    public ItemPrices(RelayProblem problem)
    {
        this.problem = problem;
        Forward = problem.Graph.CopyCosts();
        Backward = problem.Graph.CopyCosts();
        Shelters = problem.ShelterCosts.ToArray();
        Costs = [.. Forward, .. Shelters];
        search = new RelayPathSearch(problem.Graph, problem.Reach, Forward, Shelters) { BackwardPrices = Backward };
    }

    /// <summary>Each item's true cost, or <see cref="RelayProblem.NoShelter"/>.</summary>
    public long[] Costs { get; }

    public long[] Forward { get; }

    public long[] Backward { get; }

    public long[] Shelters { get; }

    public int EdgeCount => Forward.Length;

    public bool IsEdge(int item) => item < EdgeCount;

    public int ShelterItem(int node) => EdgeCount + node;

    public void Raise(ItemUse use, long amount)
    {
        if (!IsEdge(use.Item))
            Shelters[use.Item - EdgeCount] += amount;
        else if (use.IsBackward)
            Backward[use.Item] += amount;
        else
            Forward[use.Item] += amount;
    }

    /// <summary>The pair must be feasible.</summary>
    public RelayPath FindCheapestPath(Pair pair) => search.Between(pair.From, pair.To)!;

    /// <summary>The shelters of a pair's path, and then its edges in order.</summary>
    public List<ItemUse> ListUses(Pair pair, RelayPath path)
    {
        var uses = new List<ItemUse>(path.Shelters.Length + path.Edges.Length);
        foreach (int shelter in path.Shelters)
            uses.Add(new ItemUse(ShelterItem(shelter), IsBackward: false));
        int node = pair.From;
        foreach (int edge in path.Edges)
        {
            int next = problem.Graph.Edges[edge].Other(node);
            uses.Add(new ItemUse(edge, IsBackward: next < node));
            node = next;
        }
        return uses;
    }
}
