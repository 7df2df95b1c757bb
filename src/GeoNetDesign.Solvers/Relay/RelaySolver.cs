using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The route stage: where to dig, and where shelters stand. A single path is solved exactly. A network comes from a
/// heuristic, with a lower bound where the method gives one. "The thesis" in this folder is the one that
/// docs/backbone.md names.
/// </summary>
internal static class RelaySolver
{
    private const int PublishedOrders = 10;
    private const double HeuristicShareOfTime = 0.5;

    /// <summary>
    /// The proven cheapest path for the problem's only pair. An edge is paid each time that it is travelled.
    /// </summary>
    public static Solved<RelayPath> SolvePath(RelayProblem problem)
    {
        var pair = problem.Pairs.Single();
        long[] edgePrices = problem.Graph.CopyCosts();
        long[] shelterPrices = problem.ShelterCosts.ToArray();
        var search = new RelayPathSearch(problem.Graph, problem.Reach, edgePrices, shelterPrices);
        var path = search.Between(pair.From, pair.To) ?? throw OutOfReach(pair: 0);
        return new Solved<RelayPath>(path, path.Cost, LowerBound: path.Cost, "label-setting");
    }

    /// <summary>
    /// A network for all pairs, in which each edge and shelter is paid once. The thesis's heuristics get its bound
    /// if the problem is small.
    /// </summary>
    public static Solved<RelayNetwork> SolveNetwork(RelayProblem problem, RouteMethod method, SearchBudget budget)
    {
        if (method == RouteMethod.Best)
            return BestRouteSearch.Solve(problem, budget);

        var groups = PairGroup.Build(problem);
        bool getsBound = ColumnGeneration.Suits(problem, groups);
        var heuristicBudget = getsBound ? budget.Share(HeuristicShareOfTime) : budget;
        bool isH1 = method == RouteMethod.H1;
        var network = isH1
            ? SolveInRandomOrders(problem, heuristicBudget)
            : PricePerturbation.Build(problem, heuristicBudget);

        long? bound = null;
        if (getsBound)
            bound = ColumnGeneration.Bound(problem, groups, network.Cost, ColumnGeneration.ThesisGap, budget);
        return new Solved<RelayNetwork>(network, network.Cost, bound, isH1 ? "h1" : "h2");
    }

    /// <summary>H1 as published: the best of ten random orders, or of all orders if there are no more.</summary>
    public static RelayNetwork SolveInRandomOrders(RelayProblem problem, SearchBudget budget)
    {
        int pairCount = problem.Pairs.Count;
        int orderCount = PairOrders.Count(pairCount);
        bool triesAll = orderCount <= PublishedOrders;
        int mostTrials = triesAll ? orderCount : int.MaxValue;
        return Trials.Cheapest(RunActivity.Routing, PublishedOrders, mostTrials, budget, RunTrial, network =>
            network.Cost
        );

        RelayNetwork? RunTrial(int number)
        {
            int[] order = triesAll
                ? PairOrders.Numbered(pairCount, number)
                : new SeededRandom(budget.Seed, number).Permutation(pairCount);
            return PairByPair.Build(problem, order, giveUp: () => budget.IsSpent() && number > 0);
        }
    }

    public static InfeasibleException OutOfReach(int pair) => new(pair, "no path keeps within the reach");
}
