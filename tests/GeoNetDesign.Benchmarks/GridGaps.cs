using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Benchmarks;

/// <summary>The thesis's tables 5-6 and 5-7: how far each route method lies above the bound of column generation, and above the best bound.</summary>
internal static class GridGaps
{
    private const int Instances = 4;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    // For 5, 10 and 15 pairs on each grid.
    private static readonly double[] ThesisGaps = [2.1, 5.1, 6.3, 1.6, 2.5, 3.1, 2.2, 5.2, 5.2];

    public static IEnumerable<string[]> Table()
    {
        yield return
        [
            "Grid",
            "Pairs",
            "H1, H2, `best` above column generation",
            "It finished",
            "H1, H2, `best` above the best bound",
            "Proven",
            "The thesis's H1",
        ];
        foreach (
            var (side, pairs) in from side in (int[])[5, 6, 7]
            from pairs in (int[])[5, 10, 15]
            select (side, pairs)
        )
        {
            var rows = Trials.All(Instances, new SearchBudget(), n =>
                Measure(ThesisGrids.Network(side, pairs, new SeededRandom(n, 100 * side + pairs)))
            );
            string Above(Func<Result, double> bound) =>
                string.Join(
                    ", ",
                    Enumerable
                        .Range(0, 3)
                        .Select(method => $"{rows.Average(row => row.Costs[method] / bound(row) - 1):0.0%}")
                );
            yield return
            [
                $"{side}×{side}",
                $"{pairs}",
                Above(row => row.ByColumns),
                $"{rows.Count(row => row.Finished)}",
                Above(row => row.Bound),
                $"{rows.Count(row => row.Bound >= row.Costs[^1])}",
                $"{ThesisGaps[3 * (side - 5) + pairs / 5 - 1]}%",
            ];
        }
    }

    private static Result Measure(RelayProblem problem)
    {
        var alone = new SearchBudget { Threads = 1 };
        SearchBudget Limited() => new() { Threads = 1, TimeLimit = Limit };
        var best = RelaySolver.SolveNetwork(problem, RouteMethod.Best, Limited());
        var bounding = Limited();
        long byColumns = ColumnGeneration.Bound(problem, PairGroup.Build(problem), best.Cost, 0, bounding);
        bool finished = !bounding.IsSpent();
        return new(
            [
                RelaySolver.SolveInRandomOrders(problem, alone).Cost,
                PricePerturbation.Build(problem, alone).Cost,
                best.Cost,
            ],
            byColumns,
            finished,
            Math.Max(byColumns, best.LowerBound!.Value)
        );
    }

    private sealed record Result(long[] Costs, long ByColumns, bool Finished, long Bound);
}
