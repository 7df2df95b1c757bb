using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// A quick way to most of <see cref="ColumnGeneration"/>'s lower bound, by multiplicative weights. However the cost of
/// each edge and shelter is shared out among the pairs, their cheapest paths at their own shares add up to a bound.
/// Each round moves the shares towards the pairs that use the item.
/// </summary>
internal sealed class CostSharing
{
    private const int LeastRounds = 2;
    private const int MostRounds = 1000;

    // This is counted in pairs times edges times rounds.
    private const int UsualWork = 1_500_000;
    private const double FirstStep = 0.7;
    private const double LastStep = 0.01;

    // No share vanishes, so that it can grow again.
    private const double LeastShare = 1e-5;

    // Shares go to the path search as integers, with the most expensive item at this price.
    private const double HighestPrice = 1e12;
    private const double RoundingTolerance = 1e-9;

    private readonly IReadOnlyList<Pair> pairs;
    private readonly ItemPrices prices;
    private readonly double pricePerCost;

    // By item and then by slot. Each pair has a slot for each direction of an edge, and one for a shelter.
    private readonly double[][] shares;

    private CostSharing(RelayProblem problem, IReadOnlyList<Pair> pairs)
    {
        this.pairs = pairs;
        prices = new ItemPrices(problem);
        pricePerCost = HighestPrice / Math.Max(1, prices.Costs.Max());
        shares = new double[prices.Costs.Length][];
        for (int item = 0; item < shares.Length; item++)
        {
            shares[item] = new double[prices.IsEdge(item) ? 2 * pairs.Count : pairs.Count];
            Array.Fill(shares[item], 1.0);
        }
    }

    /// <summary>The bound is valid however early it stops. The pairs must be feasible.</summary>
    public static long Bound(RelayProblem problem, IReadOnlyList<Pair> pairs, long knownCost, SearchBudget budget)
    {
        var sharing = new CostSharing(problem, pairs);
        int workPerRound = pairs.Count * problem.Graph.Edges.Length + 1;
        int rounds = Math.Clamp(UsualWork / workPerRound, LeastRounds, MostRounds);
        long best = 0;
        for (int round = 0; round < rounds && best < knownCost && !budget.IsSpent(); round++)
        {
            double step = FirstStep * Math.Pow(LastStep / FirstStep, (double)round / rounds);
            best = Math.Max(best, sharing.RunRound(growth: Math.Exp(step)));
        }
        return best;
    }

    private static int EdgeSlot(int pair, bool isBackward) => 2 * pair + (isBackward ? 1 : 0);

    private static void Normalise(double[] itemShares)
    {
        double total = itemShares.Sum() + LeastShare * itemShares.Length;
        foreach (ref double share in itemShares.AsSpan())
            share = (share + LeastShare) / total;
    }

    /// <summary>Returns the bound that the round's shares give.</summary>
    private long RunRound(double growth)
    {
        foreach (double[] itemShares in shares)
            Normalise(itemShares);
        double totalPrice = 0;
        for (int pair = 0; pair < pairs.Count; pair++)
        {
            SetPrices(pair);
            var path = prices.FindCheapestPath(pairs[pair]);
            totalPrice += path.Cost;

            // Only this pair's shares grow, so the pairs after it still pay those that added up to one.
            GrowShares(pair, path, growth);
        }
        return (long)Math.Ceiling(totalPrice / pricePerCost * (1 - RoundingTolerance));
    }

    private void SetPrices(int pair)
    {
        int forwardSlot = EdgeSlot(pair, isBackward: false);
        int backwardSlot = EdgeSlot(pair, isBackward: true);
        for (int edge = 0; edge < prices.EdgeCount; edge++)
        {
            prices.Forward[edge] = PriceOf(edge, forwardSlot);
            prices.Backward[edge] = PriceOf(edge, backwardSlot);
        }
        for (int node = 0; node < prices.Shelters.Length; node++)
            prices.Shelters[node] = PriceOf(prices.ShelterItem(node), pair);
    }

    private long PriceOf(int item, int slot)
    {
        long cost = prices.Costs[item];
        return cost == RelayProblem.NoShelter ? cost : (long)(cost * pricePerCost * shares[item][slot]);
    }

    private void GrowShares(int pair, RelayPath path, double growth)
    {
        foreach (var use in prices.ListUses(pairs[pair], path))
        {
            int slot = prices.IsEdge(use.Item) ? EdgeSlot(pair, use.IsBackward) : pair;
            shares[use.Item][slot] *= growth;
        }
    }
}
