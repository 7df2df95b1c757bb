using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// Heuristic H2: every pair takes its cheapest path alone, then whatever was used gets cheaper by a tenth for each use, which
/// draws the paths together. The cheapest round at the true prices is the answer.
/// </summary>
internal static class PricePerturbation
{
    private const double Discount = 0.1;

    // The thesis stops when the paths cost nothing, but a price used by few pairs only tends to zero.
    private const int RoundsWithoutGain = 20;

    public static RelayNetwork Build(RelayProblem problem, SearchBudget effort)
    {
        long[] edgePrices = problem.Graph.CopyCosts(),
            shelterPrices = problem.ShelterCosts.ToArray();
        var search = new RelayPathSearch(problem.Graph, problem.Reach, edgePrices, shelterPrices);
        var byTarget = Enumerable.Range(0, problem.Pairs.Count).GroupBy(pair => problem.Pairs[pair].To).ToList();
        RelayNetwork? best = null;
        for (int idle = 0; idle < RoundsWithoutGain; idle++)
        {
            int[] edgeUses = new int[edgePrices.Length],
                shelterUses = new int[shelterPrices.Length];
            long perturbedCost = 0;
            foreach (var pairs in byTarget)
            {
                if (effort.IsSpent() && best is not null)
                    return best;
                bool shared = pairs.Skip(1).Any();
                if (shared)
                    search.Explore(pairs.Key);
                foreach (int pair in pairs)
                {
                    int from = problem.Pairs[pair].From;
                    var path = (shared ? search.PathTo(from) : search.Between(pairs.Key, from))
                        ?? throw new InfeasibleException(pair, "no path keeps within the reach");
                    Array.ForEach(path.Edges, edge => edgeUses[edge]++);
                    Array.ForEach(path.Shelters, node => shelterUses[node]++);
                    perturbedCost = Math.Max(perturbedCost, path.Cost);
                }
            }

            var network = new RelayNetwork(problem, Used(edgeUses), Used(shelterUses));
            if (best is null || network.Cost < best.Cost)
                (best, idle) = (network, -1);
            if (perturbedCost == 0)
                break;
            Cheapen(edgePrices, edgeUses);
            Cheapen(shelterPrices, shelterUses);
            effort.Report("Routing", (idle + 1.0) / RoundsWithoutGain);
        }
        return best!;
    }

    private static IEnumerable<int> Used(int[] uses) => Enumerable.Range(0, uses.Length).Where(i => uses[i] > 0);

    private static void Cheapen(long[] prices, int[] uses)
    {
        foreach (int i in Used(uses))
            prices[i] = (long)(prices[i] * Math.Max(0, 1 - Discount * uses[i]));
    }
}
