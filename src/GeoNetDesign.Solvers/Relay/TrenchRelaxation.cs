using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// Trenches with the reach left aside: a Steiner tree for each set of linked pairs. That is a relaxation, so its bound
/// holds. Its reductions stay inside it, and every later search has the whole graph again.
/// </summary>
internal sealed class TrenchRelaxation
{
    private const double TimeForForestBound = 0.2;

    // A cost within this share of the average rate counts as proportional to length.
    private const double RateTolerance = 0.01;

    private readonly Graph graph;

    // These are the edges that some signal could take. The Steiner problems number their edges by position in here.
    private readonly int[] usableEdges;

    private TrenchRelaxation(RelayProblem problem)
    {
        graph = problem.Graph;
        usableEdges = [.. Enumerable.Range(0, graph.Edges.Length).Where(edge => IsUsable(graph.Edges[edge]))];

        bool IsUsable(Edge edge) => edge.Length <= problem.Reach && edge.From != edge.To;
    }

    public static Outcome Solve(
        RelayProblem problem,
        IReadOnlyList<PairGroup[]> linkedSets,
        long[] costs,
        SearchBudget budget
    ) => new TrenchRelaxation(problem).Solve(linkedSets, costs, budget);

    /// <summary>
    /// Edge prices in which length is charged too, at the median shelter's cost for each reach. Returns null if that
    /// changes no proportions.
    /// </summary>
    public static long[]? BlendInShelterPrice(RelayProblem problem)
    {
        long[] shelterCosts = [.. problem.ShelterCosts.ToArray().Where(cost => cost > 0).Order()];
        Edge[] edges = problem.Graph.Edges.ToArray();
        double totalLength = edges.Sum(edge => (double)edge.Length);
        if (shelterCosts.Length == 0 || CostsFollowLengths(edges, totalLength))
            return null;
        double medianCost = shelterCosts[shelterCosts.Length / 2];

        // The cap on the rate and the halving keep the prices' total within what a graph allows.
        double mostPerLength = Graph.LargestTotal / 4.0 / (1 + totalLength);
        double perLength = Math.Min(medianCost / Math.Max(1, problem.Reach), mostPerLength);
        return Array.ConvertAll(edges, edge => edge.Cost / 2 + (long)(perLength * edge.Length / 2));
    }

    private static bool CostsFollowLengths(Edge[] edges, double totalLength)
    {
        double rate = edges.Sum(edge => (double)edge.Cost) / Math.Max(1, totalLength);
        return rate > 0 && Array.TrueForAll(edges, IsAtRate);

        bool IsAtRate(Edge edge) => Math.Abs(edge.Cost - rate * edge.Length) <= RateTolerance * edge.Cost + rate;
    }

    private Outcome Solve(IReadOnlyList<PairGroup[]> linkedSets, long[] costs, SearchBudget budget)
    {
        long bound = linkedSets.Count == 1 ? 0 : BoundForest(linkedSets, costs, budget);
        List<int[]> trees = [];
        long[] prices = [.. costs];
        int pairsLeft = linkedSets.Sum(PairGroup.PairCount);
        foreach (var linkedSet in linkedSets)
        {
            int pairs = PairGroup.PairCount(linkedSet);
            var steinerProblem = BuildSteinerProblem(prices, PairGroup.EndsOf(linkedSet));
            var solved = SteinerSolver.Solve(steinerProblem, budget.Share((double)pairs / pairsLeft));
            pairsLeft -= pairs;

            // Only the first tree is solved at the full costs.
            if (trees.Count == 0)
                bound = Math.Max(bound, solved.LowerBound ?? 0);
            int[] tree = Array.ConvertAll(solved.Solution.Edges, edge => usableEdges[edge]);
            trees.Add(tree);
            foreach (int edge in tree)
                prices[edge] = 0;
        }
        return new Outcome(trees, bound);
    }

    private long BoundForest(IReadOnlyList<PairGroup[]> linkedSets, long[] costs, SearchBudget budget)
    {
        var usableGraph = BuildSteinerProblem(costs, terminals: []).Graph;
        int[][] linkedEnds = [.. linkedSets.Select(PairGroup.EndsOf)];
        return ForestBound.Compute(usableGraph, linkedEnds, budget.Share(TimeForForestBound));
    }

    private SteinerProblem BuildSteinerProblem(long[] prices, int[] terminals)
    {
        var edges = usableEdges.Select(edge => graph.Edges[edge] with { Cost = prices[edge] });
        return new SteinerProblem(graph.NodeCount, edges, terminals);
    }

    /// <param name="Trees">The edges of a tree for each set. The earlier sets' edges were free to it.</param>
    /// <param name="Bound">A lower bound on what any network's trenches cost.</param>
    public readonly record struct Outcome(List<int[]> Trees, long Bound);
}
