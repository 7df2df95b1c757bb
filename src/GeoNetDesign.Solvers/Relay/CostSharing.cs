using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A quick way to most of <see cref="ColumnGeneration"/>'s bound. However the cost of each edge and shelter is shared out among
/// the pairs, their cheapest paths at their own shares add up to a bound. Each round moves the shares towards those who use them.
/// </summary>
internal static class CostSharing
{
    private const int MostRounds = 1000;
    private const int UsesForRounds = 1_500_000;
    private const double FirstStep = 0.7;
    private const double LastStep = 0.01;

    // No share vanishes, so that it can grow again.
    private const double LeastShare = 1e-5;

    // Shares go to the path search as whole numbers, this many to the dearest item.
    private const double Fine = 1e12;

    /// <summary>A valid bound, however early it stops. The pairs must be feasible.</summary>
    public static long Bound(RelayProblem problem, IReadOnlyList<Pair> pairs, long knownCost, SearchBudget effort)
    {
        long[] forwards = problem.Graph.CopyCosts(),
            backwards = problem.Graph.CopyCosts(),
            shelters = problem.ShelterCosts.ToArray(),
            costs = [.. forwards, .. shelters];
        var search = new RelayPathSearch(problem.Graph, problem.Reach, forwards, shelters)
        {
            BackwardPrices = backwards,
        };
        int edges = forwards.Length,
            rounds = Math.Clamp(UsesForRounds / (pairs.Count * edges + 1), 2, MostRounds);
        double scale = Fine / Math.Max(1, costs.Max());

        // Items are the edges and then the nodes. Each pair has a share in each direction of an edge, and one in a node.
        double[][] shares =
        [
            .. costs.Select(
                (_, item) => Enumerable.Repeat(1.0, item < edges ? 2 * pairs.Count : pairs.Count).ToArray()
            ),
        ];
        long PriceOf(int item, int use) =>
            costs[item] < 0 ? RelayProblem.NoShelter : (long)(costs[item] * scale * shares[item][use]);

        long best = 0;
        for (int round = 0; round < rounds && best < knownCost && !effort.IsSpent(); round++)
        {
            Array.ForEach(shares, Normalise);
            double sum = 0,
                growth = Math.Exp(FirstStep * Math.Pow(LastStep / FirstStep, (double)round / rounds));
            foreach (var (k, pair) in pairs.Index())
            {
                for (int e = 0; e < edges; e++)
                    (forwards[e], backwards[e]) = (PriceOf(e, 2 * k), PriceOf(e, 2 * k + 1));
                for (int site = 0; site < shelters.Length; site++)
                    shelters[site] = PriceOf(edges + site, k);
                var path = search.Between(pair.From, pair.To)!;
                sum += path.Cost;

                // Only this pair's shares grow, so the pairs after it still pay those that added up to one.
                int node = pair.From;
                foreach (int e in path.Edges)
                {
                    int next = problem.Graph.Edges[e].Other(node);
                    shares[e][2 * k + (next < node ? 1 : 0)] *= growth;
                    node = next;
                }
                foreach (int site in path.Shelters)
                    shares[edges + site][k] *= growth;
            }
            best = Math.Max(best, (long)Math.Ceiling(sum / scale * (1 - 1e-9)));
        }
        return best;
    }

    private static void Normalise(double[] shares)
    {
        double whole = shares.Sum() + LeastShare * shares.Length;
        foreach (ref double share in shares.AsSpan())
            share = (share + LeastShare) / whole;
    }
}
