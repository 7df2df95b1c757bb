using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// The cheapest tree of a flow network. After the reductions, a dual ascent and then subgradient steps give a bound, local search starts
/// from the links that those use, and the tight model finishes a small network.
/// </summary>
internal static class FlowSolver
{
    private const int UsualRounds = 500;
    private const long StepsToBound = 300_000_000;
    private const long StepsToSearch = 350_000_000;
    private const long StepsForEachLink = 20_000;
    private const int Searches = 2;

    // The model has a flow for each demand and link. With so few, it needs only a short search to start from.
    private const long MostFlows = 40_000;
    private const int ShorterIfSmall = 20;

    private static readonly Pace Pace = new(0.03, 0.002, 0.5);

    /// <summary>Every demand must be reachable.</summary>
    public static Solved<FlowTree> Solve(FlowNetwork whole, SearchBudget effort)
    {
        effort.Report("Bounding", 0);
        var reduction = new FlowReduction(whole);
        var network = reduction.Network;
        bool isSmall = (long)network.Terminals.Length * network.Links.Length <= MostFlows;
        var heuristics = isSmall ? effort.Share(0.5).Counted() : effort;
        var ascent = new FlowAscent(network);
        ascent.Raise(heuristics.Share(0.3));
        var shares = new CostShares(Array.ConvertAll(network.Links, link => link.Fixed), ascent.Shares, () =>
            new FlowPricing(network)
        );
        shares.Raise(
            long.MaxValue,
            heuristics.FillsTime ? 10 * UsualRounds : UsualRounds,
            StepsToBound,
            Pace,
            "Bounding",
            heuristics.Share(0.5)
        );
        long bound = Math.Max(ascent.Bound, shares.Bound);

        long steps =
            Math.Min(StepsToSearch, StepsForEachLink * (network.Links.Length + 1)) / (isSmall ? ShorterIfSmall : 1);
        var tree = Trials
            .All(Searches, effort, trial =>
                new Rebuilding(Start(network, shares.Use, trial), new(effort.Seed, trial)).Run(
                    steps,
                    bound,
                    heuristics.Share(effort.Threads > 1 ? 1 : 1.0 / (Searches - trial))
                )
            )
            .MinBy(each => each.Cost)!;

        int[] usable =
        [
            .. Enumerable.Range(0, network.Links.Length).Where(link => ascent.Bound + ascent.Slack[link] <= tree.Cost),
        ];
        if (isSmall && bound < tree.Cost && FlowModel.Solve(tree, usable, effort) is var (exact, proven))
            (tree, bound) = (exact.Cost < tree.Cost ? exact : tree, Math.Max(bound, proven));
        var expanded = reduction.Expand(tree);
        return new(expanded, expanded.Cost, Math.Min(expanded.Cost, bound + reduction.FixedCost), "best");
    }

    /// <summary>Shortest ways, on which a link's fixed cost counts as far as the bound did without it; in later trials, less.</summary>
    private static FlowTree Start(FlowNetwork network, double[] use, int trial)
    {
        double usual = network.Terminals.Select(node => (double)network.Demands[node]).DefaultIfEmpty(1).Average();
        return new(
            network,
            network
                .Distances(link =>
                    network.Links[link].PerUnit
                    + (long)(network.Links[link].Fixed * Math.Pow(1 - use[link], 1 + trial) / usual)
                )
                .Parents
        );
    }
}
