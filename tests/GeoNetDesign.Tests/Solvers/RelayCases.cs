using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>Small relay problems, and slow ways to judge them that share nothing with the solvers.</summary>
internal static class RelayCases
{
    /// <summary>With loops, parallel and free edges, nodes where no shelter may stand, and edges beyond the reach.</summary>
    public static Gen<RelayProblem> Any(int nodes, int edges, int pairs) =>
        Gen.Int[2, nodes]
            .SelectMany(n =>
                Gen.Select(
                    Gen.Select(
                        Gen.Int[0, n - 1],
                        Gen.Int[0, n - 1],
                        Gen.Long[0, 9],
                        Gen.Long[0, 12],
                        (a, b, length, cost) => new Edge(a, b, length, cost)
                    ).Array[Math.Min(n, edges), edges],
                    Gen.Long[-3, 20].Select(cost => Math.Max(cost, RelayProblem.NoShelter)).Array[n],
                    Gen.Long[5, 14],
                    Gen.Select(Gen.Int[0, n - 1], Gen.Int[0, n - 1], (a, b) => new Pair(a, b)).Array[1, pairs],
                    (e, shelters, reach, p) => new RelayProblem(new Graph(n, e), shelters, reach, p)
                )
            );

    /// <summary>Bellman-Ford over every (node, length run) state.</summary>
    public static long? CheapestPath(
        RelayProblem problem,
        Pair pair,
        Func<int, long?> edgeCost,
        Func<int, long?> shelterCost
    )
    {
        var costs = new Dictionary<(int Node, long Run), long> { [(pair.From, 0)] = 0 };
        for (bool changed = true; changed; )
        {
            changed = false;
            foreach (var ((node, run), cost) in costs.ToList())
            {
                Offer(node, 0, cost + shelterCost(node));
                foreach (
                    var (e, edge) in problem
                        .Graph.Edges.ToArray()
                        .Index()
                        .Where(e => e.Item.From == node || e.Item.To == node)
                )
                    Offer(edge.From + edge.To - node, run + edge.Length, cost + edgeCost(e));
            }

            void Offer(int node, long run, long? cost)
            {
                if (run <= problem.Reach && cost < costs.GetValueOrDefault((node, run), long.MaxValue))
                    (costs[(node, run)], changed) = (cost.Value, true);
            }
        }
        return costs.Where(state => state.Key.Node == pair.To).Min(state => (long?)state.Value);
    }

    public static bool Connects(RelayProblem problem, IEnumerable<int> edges, IEnumerable<int> shelters)
    {
        HashSet<int> dug = [.. edges],
            built = [.. shelters];
        return problem.Pairs.All(pair =>
            CheapestPath(problem, pair, e => dug.Contains(e) ? 0 : null, n => built.Contains(n) ? 0 : null) is not null
        );
    }

    /// <summary>Tries every set of edges and shelters, cheapest first.</summary>
    public static long? CheapestNetwork(RelayProblem problem)
    {
        long[] shelters = problem.ShelterCosts.ToArray(),
            edges = problem.Graph.CopyCosts();
        int[] allowed = [.. Enumerable.Range(0, shelters.Length).Where(node => shelters[node] >= 0)];
        long? best = null;
        foreach (int[] dug in Subsets([.. Enumerable.Range(0, edges.Length)]).OrderBy(dug => dug.Sum(e => edges[e])))
        {
            long trenches = dug.Sum(e => edges[e]);
            if (trenches >= best || !Connects(problem, dug, allowed))
                continue;
            long cost = trenches + CheapestShelters(problem, dug)!.Value;
            best = Math.Min(cost, best ?? cost);
        }
        return best;
    }

    public static long? CheapestShelters(RelayProblem problem, int[] dug)
    {
        long[] costs = problem.ShelterCosts.ToArray();
        int[] allowed = [.. Enumerable.Range(0, costs.Length).Where(node => costs[node] >= 0)];
        return !Connects(problem, dug, allowed)
            ? null
            : Subsets(allowed)
                .OrderBy(built => built.Sum(n => costs[n]))
                .First(built => Connects(problem, dug, built))
                .Sum(n => costs[n]);
    }

    private static IEnumerable<int[]> Subsets(int[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(mask => items.Where((_, i) => (mask >> i & 1) == 1).ToArray());
}
