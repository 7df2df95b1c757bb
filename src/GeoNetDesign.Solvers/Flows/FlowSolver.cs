using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Flows;

/// <summary>
/// Finds a cheap tree of a flow network, with a lower bound. After the reductions, a dual ascent and then subgradient
/// steps give the bound, and local search starts from the links that those use. The tight integer model finishes a
/// small network, which usually proves the optimum.
/// </summary>
internal static class FlowSolver
{
    private const int UsualRounds = 500;
    private const int RoundsWithTimeLimit = 10 * UsualRounds;
    private const long StepsToBound = 300_000_000;

    private const int Searches = 2;
    private const long MostStepsToSearch = 350_000_000;
    private const long SearchStepsPerLink = 20_000;

    // The model has a flow for each demand and link. With so few, it needs only a short search to start from.
    private const long MostFlowsInModel = 40_000;
    private const int SearchDivisorIfSmall = 20;

    // Each is a share of the time that is left when its step begins.
    private const double HeuristicsTimeShareIfSmall = 0.5;
    private const double AscentTimeShare = 0.3;
    private const double SubgradientTimeShare = 0.5;

    // Subgradient steps are shares of a link's fixed cost. They are divided by a power of the number of its users.
    private const double FirstStep = 0.03;
    private const double LastStep = 0.002;
    private const double DampingPower = 0.5;

    private static readonly StepSchedule SubgradientSchedule = new(FirstStep, LastStep, DampingPower);

    /// <summary>Every demand must be reachable.</summary>
    public static Solved<FlowTree> Solve(FlowNetwork original, SearchBudget budget)
    {
        budget.Report(RunActivity.Bounding, 0);
        var reduction = new FlowReduction(original);
        var network = reduction.Network;
        var heuristicBudget = IsSmall(network)
            ? budget.Share(HeuristicsTimeShareIfSmall).LimitedToUsualSteps()
            : budget;

        var ascent = new FlowAscent(network);
        ascent.Raise(heuristicBudget.Share(AscentTimeShare));
        var shares = RaiseBySubgradient(network, ascent, heuristicBudget);
        long bound = Math.Max(ascent.Bound, shares.Bound);

        var tree = Search(network, shares.Use, bound, heuristicBudget);
        if (IsSmall(network) && bound < tree.Cost && SolveModel(tree, ascent, budget) is { } exact)
        {
            bound = Math.Max(bound, exact.Bound);
            if (exact.Tree.Cost < tree.Cost)
                tree = exact.Tree;
        }

        var solution = reduction.Expand(tree);
        long lowerBound = Math.Min(solution.Cost, bound + reduction.FixedCost);
        return new Solved<FlowTree>(solution, solution.Cost, lowerBound, "best");
    }

    private static bool IsSmall(FlowNetwork network) =>
        (long)network.Terminals.Length * network.Links.Length <= MostFlowsInModel;

    private static SubgradientBound RaiseBySubgradient(FlowNetwork network, FlowAscent ascent, SearchBudget budget)
    {
        var shares = new SubgradientBound(network.CopyFixedCosts(), ascent.Shares, () => new FlowPricing(network));
        int rounds = budget.FillsTime ? RoundsWithTimeLimit : UsualRounds;
        const long NoKnownCost = long.MaxValue;
        shares.Raise(
            NoKnownCost,
            rounds,
            StepsToBound,
            SubgradientSchedule,
            RunActivity.Bounding,
            budget.Share(SubgradientTimeShare)
        );
        return shares;
    }

    private static FlowTree Search(FlowNetwork network, double[] linkUse, long bound, SearchBudget budget)
    {
        long steps = Math.Min(MostStepsToSearch, SearchStepsPerLink * (network.Links.Length + 1));
        if (IsSmall(network))
            steps /= SearchDivisorIfSmall;
        return Trials.All(Searches, budget, RunTrial).MinBy(tree => tree.Cost)!;

        FlowTree RunTrial(int trial)
        {
            var start = StartingTree(network, linkUse, trial);
            var search = new RuinAndRecreate(start, new SeededRandom(budget.Seed, trial));

            // On one thread the trials run in turn, and share the time.
            double timeShare = budget.Threads > 1 ? 1 : 1.0 / (Searches - trial);
            return search.Run(steps, bound, budget.Share(timeShare));
        }
    }

    /// <summary>
    /// Cheapest paths, on which a link's fixed cost counts as far as the bound did without the link. In later trials it
    /// counts for less.
    /// </summary>
    private static FlowTree StartingTree(FlowNetwork network, double[] linkUse, int trial)
    {
        double meanDemand = network.Terminals.Select(node => (double)network.Demands[node]).DefaultIfEmpty(1).Average();
        return FlowTree.FromCheapestPaths(network, PricePerUnit);

        long PricePerUnit(int number)
        {
            var link = network.Links[number];
            double fixedShare = Math.Pow(1 - linkUse[number], 1 + trial);
            return link.UnitCost + (long)(link.FixedCost * fixedShare / meanDemand);
        }
    }

    /// <summary>The model leaves out each link whose slack would lift the bound above the known tree's cost.</summary>
    private static FlowModel.Result? SolveModel(FlowTree known, FlowAscent ascent, SearchBudget budget)
    {
        long gap = known.Cost - ascent.Bound;
        int[] usableLinks = [.. Enumerable.Range(0, ascent.Slack.Length).Where(link => ascent.Slack[link] <= gap)];
        return FlowModel.Solve(known, usableLinks, budget);
    }
}
