using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// Trenches with the reach left aside: a Steiner tree for each set of linked pairs. That is a relaxation, so its bound holds; its
/// reductions stay inside it, and every later search has the whole graph again.
/// </summary>
internal static class Trenches
{
    /// <summary>A tree for each set, in which the earlier sets' edges are free, and a bound on what any network's trenches cost.</summary>
    public static (List<int[]> Trees, long Bound) Find(
        RelayProblem problem,
        IReadOnlyList<PairGroup[]> linked,
        long[] costs,
        SearchBudget effort
    )
    {
        var graph = problem.Graph;
        int[] usable =
        [
            .. Enumerable
                .Range(0, costs.Length)
                .Where(e => graph.Edges[e].Length <= problem.Reach && graph.Edges[e].From != graph.Edges[e].To),
        ];
        SteinerProblem ProblemAt(long[] prices, PairGroup[] groups) =>
            new(
                graph.NodeCount,
                usable.Select(e => graph.Edges[e] with { Cost = prices[e] }),
                PairGroup.EndsOf(groups)
            );

        List<int[]> trees = [];
        long[] prices = [.. costs];
        long bound =
            linked.Count == 1
                ? 0
                : ForestBound.Of(ProblemAt(costs, []).Graph, [.. linked.Select(PairGroup.EndsOf)], effort.Share(0.2));
        foreach (var (i, groups) in linked.Index())
        {
            double share = (double)PairGroup.PairCount(groups) / linked.Skip(i).Sum(PairGroup.PairCount);
            var solved = SteinerSolver.Solve(ProblemAt(prices, groups), effort.Share(share));
            bound = i == 0 ? Math.Max(bound, solved.LowerBound ?? 0) : bound;
            trees.Add(Array.ConvertAll(solved.Solution.Edges, e => usable[e]));
            Array.ForEach(trees[^1], e => prices[e] = 0);
        }
        return (trees, bound);
    }

    /// <summary>Costs in which length is charged too, at a middling shelter's price for each reach; null if that changes no proportions.</summary>
    public static long[]? WithShelterPrice(RelayProblem problem)
    {
        long[] allowed = [.. problem.ShelterCosts.ToArray().Where(cost => cost > 0).Order()];
        Edge[] edges = problem.Graph.Edges.ToArray();
        double rate = edges.Sum(edge => (double)edge.Cost) / Math.Max(1, edges.Sum(edge => (double)edge.Length));
        double perLength =
            allowed.Length == 0
                ? 0
                : Math.Min(
                    (double)allowed[allowed.Length / 2] / Math.Max(1, problem.Reach),
                    Graph.LargestTotal / 4.0 / (1 + edges.Sum(edge => (double)edge.Length))
                );
        bool proportional =
            rate > 0
            && Array.TrueForAll(edges, edge => Math.Abs(edge.Cost - rate * edge.Length) <= 0.01 * edge.Cost + rate);
        return proportional || perLength == 0
            ? null
            : Array.ConvertAll(edges, edge => edge.Cost / 2 + (long)(perLength * edge.Length / 2));
    }
}
