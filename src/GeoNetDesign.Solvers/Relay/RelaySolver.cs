using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

internal enum RouteMethod
{
    Best,
    H1,
    H2,
}

/// <summary>The route stage: where to dig, and where shelters stand.</summary>
internal static class RelaySolver
{
    private const int PublishedOrders = 10;

    /// <summary>The proven cheapest path for the problem's only pair, an edge being paid each time it is travelled.</summary>
    public static Solved<RelayPath> Path(RelayProblem problem)
    {
        var pair = problem.Pairs.Single();
        var search = new RelayPathSearch(
            problem.Graph,
            problem.Reach,
            problem.Graph.CopyCosts(),
            problem.ShelterCosts.ToArray()
        );
        var path = search.Between(pair.From, pair.To)
            ?? throw new InfeasibleException(0, "no path keeps within the reach");
        return new(path, path.Cost, path.Cost, "label-setting");
    }

    /// <summary>A network for all pairs, each edge and shelter being paid once. The thesis's heuristics get its bound if the problem is small.</summary>
    public static Solved<RelayNetwork> Network(RelayProblem problem, RouteMethod method, SearchBudget effort)
    {
        if (method == RouteMethod.Best)
            return JointSearch.Solve(problem, effort);
        var groups = PairGroup.Of(problem);
        bool bounded = ColumnGeneration.Suits(problem, groups);
        var searching = bounded ? effort.Share(0.5) : effort;
        var network =
            method == RouteMethod.H1 ? InRandomOrders(problem, searching) : PricePerturbation.Build(problem, searching);
        long? bound = bounded
            ? ColumnGeneration.Bound(problem, groups, network.Cost, ColumnGeneration.ThesisGap, effort)
            : null;
        return new(network, network.Cost, bound, method == RouteMethod.H1 ? "h1" : "h2");
    }

    /// <summary>H1 as published: the best of ten random orders, or of all if there are no more.</summary>
    public static RelayNetwork InRandomOrders(RelayProblem problem, SearchBudget effort)
    {
        int pairs = problem.Pairs.Count,
            all = PairOrders.Count(pairs);
        return Trials.Cheapest(
            "Routing",
            PublishedOrders,
            all <= PublishedOrders ? all : int.MaxValue,
            effort,
            Trial,
            n => n.Cost
        );

        RelayNetwork? Trial(int n) =>
            PairByPair.Build(
                problem,
                all <= PublishedOrders
                    ? PairOrders.Numbered(pairs, n)
                    : new SeededRandom(effort.Seed, n).Permutation(pairs),
                () => effort.IsSpent() && n > 0
            );
    }
}
