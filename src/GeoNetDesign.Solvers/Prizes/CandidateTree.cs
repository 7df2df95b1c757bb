using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Prizes;

/// <summary>
/// One tree to all candidates, as items to rank and to choose from: first its nodes, and then the candidates. What the
/// required ones need is paid in any case.
/// </summary>
internal sealed class CandidateTree
{
    private readonly RootedTree tree;
    private readonly Candidate[] candidates;
    private readonly TreeKnapsack knapsack;
    private readonly Amounts required;

    public CandidateTree(Graph graph, int root, Candidate[] candidates, int[] edges)
    {
        this.candidates = candidates;
        Edges = edges;
        tree = new RootedTree(graph, edges, root);
        int[] parents = [.. tree.Parents[..tree.Count], .. candidates.Select(each => tree.PositionOf[each.Node])];
        var edgeCosts = tree.UpEdges[..tree.Count].Select(edge => edge < 0 ? 0.0 : graph.Edges[edge].Cost);
        double[] costs = [.. edgeCosts, .. candidates.Select(each => each.Cost)];
        double[] weights = [.. new double[tree.Count], .. candidates.Select(each => each.Weight)];
        TotalCost = costs.Sum();

        bool[] isPaid = new bool[parents.Length];
        foreach (int candidate in Positions.Where(candidate => candidates[candidate].IsRequired))
        {
            for (int item = tree.Count + candidate; item >= 0 && !isPaid[item]; item = parents[item])
            {
                isPaid[item] = true;
                required += new Amounts(weights[item], costs[item]);
                costs[item] = weights[item] = 0;
            }
        }
        knapsack = new TreeKnapsack(parents, costs, weights);
    }

    public int[] Edges { get; }

    /// <summary>That of serving all.</summary>
    public double TotalCost { get; }

    private IEnumerable<int> Positions => Enumerable.Range(0, candidates.Length);

    /// <summary>
    /// The price for each unit of weight at which a candidate that is not required becomes worth serving.
    /// </summary>
    public double PriceOf(int candidate) => knapsack.Ranking.Prices[tree.Count + candidate];

    public double PriceAt(ChoiceLimits limits) => knapsack.PriceAt(LeftOver(limits));

    public Choice Choose(ChoiceLimits limits)
    {
        var left = LeftOver(limits);
        return Describe(left.Weight > 0 && left.Cost >= 0 ? knapsack.Choose(left) : []);
    }

    /// <summary>All that add no more than a price for each unit of their weight.</summary>
    public Choice ChooseUpTo(double price) =>
        Describe([.. knapsack.Ranking.Order.Where(item => knapsack.Ranking.Prices[item] <= price)]);

    private ChoiceLimits LeftOver(ChoiceLimits limits) =>
        new(limits.Weight - required.Weight, limits.Cost - required.Cost);

    private Choice Describe(List<int> items)
    {
        bool[] isChosen = Array.ConvertAll(candidates, each => each.IsRequired);
        foreach (int item in items.Where(item => item >= tree.Count))
            isChosen[item - tree.Count] = true;
        return new Choice(isChosen, required + knapsack.Sum(items), this);
    }
}
