using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The thesis's heuristic H2 (section 5.4.2). Every pair takes its cheapest path alone. Then whatever was used gets
/// cheaper by a tenth for each use, which draws the paths together. The cheapest round at the true costs is the answer.
/// </summary>
internal sealed class PricePerturbation
{
    private const double DiscountPerUse = 0.1;

    // The thesis stops when the paths cost nothing, but a price used by few pairs only tends to zero.
    private const int MostRoundsWithoutGain = 20;

    private readonly RelayProblem problem;
    private readonly long[] edgePrices;
    private readonly long[] shelterPrices;
    private readonly RelayPathSearch search;
    private readonly List<int[]> pairsByTarget;

    // These describe the present round.
    private readonly int[] edgeUses;
    private readonly int[] shelterUses;
    private bool allPathsAreFree;

    private PricePerturbation(RelayProblem problem)
    {
        this.problem = problem;
        edgePrices = problem.Graph.CopyCosts();
        shelterPrices = problem.ShelterCosts.ToArray();
        search = new RelayPathSearch(problem.Graph, problem.Reach, edgePrices, shelterPrices);
        var byTarget = Enumerable.Range(0, problem.Pairs.Count).GroupBy(pair => problem.Pairs[pair].To);
        pairsByTarget = [.. byTarget.Select(pairs => pairs.ToArray())];
        edgeUses = new int[edgePrices.Length];
        shelterUses = new int[shelterPrices.Length];
    }

    public static RelayNetwork Build(RelayProblem problem, SearchBudget budget) =>
        new PricePerturbation(problem).Run(budget);

    private static IEnumerable<int> ListUsed(int[] uses) => Enumerable.Range(0, uses.Length).Where(i => uses[i] > 0);

    private static void Discount(long[] prices, int[] uses)
    {
        foreach (int i in ListUsed(uses))
            prices[i] = (long)(prices[i] * Math.Max(0, 1 - DiscountPerUse * uses[i]));
    }

    private RelayNetwork Run(SearchBudget budget)
    {
        RelayNetwork? best = null;
        int roundsWithoutGain = 0;
        while (roundsWithoutGain < MostRoundsWithoutGain)
        {
            var network = RouteAllPairs(budget, mayGiveUp: best is not null);
            if (network is null)
                break;
            roundsWithoutGain++;
            if (best is null || network.Cost < best.Cost)
            {
                best = network;
                roundsWithoutGain = 0;
            }
            if (allPathsAreFree)
                break;
            Discount(edgePrices, edgeUses);
            Discount(shelterPrices, shelterUses);
            budget.Report(RunActivity.Routing, (double)roundsWithoutGain / MostRoundsWithoutGain);
        }
        return best!;
    }

    /// <summary>Returns null if it gives up because the time has run out.</summary>
    private RelayNetwork? RouteAllPairs(SearchBudget budget, bool mayGiveUp)
    {
        Array.Clear(edgeUses);
        Array.Clear(shelterUses);
        allPathsAreFree = true;
        foreach (int[] pairs in pairsByTarget)
        {
            if (budget.IsSpent() && mayGiveUp)
                return null;
            RouteToSharedTarget(pairs);
        }
        return new RelayNetwork(problem, ListUsed(edgeUses), ListUsed(shelterUses));
    }

    private void RouteToSharedTarget(int[] pairs)
    {
        int target = problem.Pairs[pairs[0]].To;
        bool sharesOneSearch = pairs.Length > 1;
        if (sharesOneSearch)
            search.Explore(target);
        foreach (int pair in pairs)
        {
            int source = problem.Pairs[pair].From;
            var path = sharesOneSearch ? search.PathTo(source) : search.Between(target, source);
            if (path is null)
                throw RelaySolver.OutOfReach(pair);
            CountUses(path);
        }
    }

    private void CountUses(RelayPath path)
    {
        foreach (int edge in path.Edges)
            edgeUses[edge]++;
        foreach (int node in path.Shelters)
            shelterUses[node]++;
        if (path.Cost > 0)
            allPathsAreFree = false;
    }
}
