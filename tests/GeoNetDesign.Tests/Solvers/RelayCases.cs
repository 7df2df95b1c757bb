using CsCheck;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>Small relay problems, and slow ways to judge them that share nothing with the solvers.</summary>
internal static class RelayCases
{
    /// <summary>
    /// Problems with loops, parallel and free edges, nodes where no shelter may stand, and edges beyond the reach.
    /// </summary>
    public static Gen<RelayProblem> Any(int nodes, int edges, int pairs) =>
        Gen.Int[2, nodes].SelectMany(nodeCount => WithNodeCount(nodeCount, edges, pairs));

    /// <summary>Bellman-Ford over every (node, length run) state.</summary>
    public static long? CheapestPath(
        RelayProblem problem,
        Pair pair,
        Func<int, long?> edgeCost,
        Func<int, long?> shelterCost
    )
    {
        var costs = new Dictionary<State, long> { [new State(pair.From, Run: 0)] = 0 };
        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (var (state, cost) in costs.ToList())
            {
                Offer(state with { Run = 0 }, cost + shelterCost(state.Node));
                foreach (var (number, edge) in EdgesAt(problem.Graph, state.Node))
                {
                    int next = edge.From + edge.To - state.Node;
                    Offer(new State(next, state.Run + edge.Length), cost + edgeCost(number));
                }
            }
        }
        return costs.Where(entry => entry.Key.Node == pair.To).Min(entry => (long?)entry.Value);

        void Offer(State state, long? cost)
        {
            if (state.Run <= problem.Reach && cost < costs.GetValueOrDefault(state, long.MaxValue))
            {
                costs[state] = cost.Value;
                changed = true;
            }
        }
    }

    public static bool Connects(RelayProblem problem, IEnumerable<int> edges, IEnumerable<int> shelters)
    {
        HashSet<int> dug = [.. edges];
        HashSet<int> built = [.. shelters];
        return problem.Pairs.All(pair => CheapestPath(problem, pair, EdgeCost, ShelterCost) is not null);

        long? EdgeCost(int edge) => dug.Contains(edge) ? 0 : null;
        long? ShelterCost(int node) => built.Contains(node) ? 0 : null;
    }

    /// <summary>Tries every set of edges and shelters, cheapest first.</summary>
    public static long? CheapestNetwork(RelayProblem problem)
    {
        long[] edges = problem.Graph.CopyCosts();
        int[] allowed = AllowedSites(problem);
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
        int[] allowed = AllowedSites(problem);
        if (!Connects(problem, dug, allowed))
            return null;
        var cheapest = Subsets(allowed).OrderBy(CostOf).First(built => Connects(problem, dug, built));
        return CostOf(cheapest);

        long CostOf(int[] built) => built.Sum(node => problem.ShelterCosts[node]);
    }

    public static int[] AllowedSites(RelayProblem problem) =>
        [.. Enumerable.Range(0, problem.Graph.NodeCount).Where(node => problem.ShelterCosts[node] >= 0)];

    private static Gen<RelayProblem> WithNodeCount(int nodeCount, int mostEdges, int mostPairs)
    {
        var node = Gen.Int[0, nodeCount - 1];
        var edge = Gen.Select(node, node, Gen.Long[0, 9], Gen.Long[0, 12], (from, to, length, cost) =>
            new Edge(from, to, length, cost)
        );
        var shelterCost = Gen.Long[-3, 20].Select(cost => Math.Max(cost, RelayProblem.NoShelter));
        var pair = Gen.Select(node, node, (from, to) => new Pair(from, to));
        return Gen.Select(
            edge.Array[Math.Min(nodeCount, mostEdges), mostEdges],
            shelterCost.Array[nodeCount],
            Gen.Long[5, 14],
            pair.Array[1, mostPairs],
            (edges, shelters, reach, pairs) => new RelayProblem(new Graph(nodeCount, edges), shelters, reach, pairs)
        );
    }

    private static IEnumerable<NumberedEdge> EdgesAt(Graph graph, int node) =>
        graph
            .Edges.ToArray()
            .Select((edge, number) => new NumberedEdge(number, edge))
            .Where(each => each.Edge.From == node || each.Edge.To == node);

    private static IEnumerable<int[]> Subsets(int[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(mask => items.Where((_, i) => (mask >> i & 1) == 1).ToArray());

    private readonly record struct State(int Node, long Run);

    private readonly record struct NumberedEdge(int Number, Edge Edge);
}
