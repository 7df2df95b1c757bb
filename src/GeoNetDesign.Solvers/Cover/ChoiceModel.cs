using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Settles which vaults to weld in, exactly, among the choices of a pass. Without the vaults the model is the dynamic programme
/// itself, so its relaxation is nearly whole.
/// </summary>
internal static class ChoiceModel
{
    private const int UsualNodes = 2000;

    /// <summary>The best covering among the choices that cost no more than <paramref name="known"/>, and a bound on those; null if none was found.</summary>
    public static (long Bound, CoverPlan Plan)? Solve(
        CoverProblem problem,
        Choices choices,
        long[] shares,
        long known,
        int mostColumns,
        SearchBudget effort
    )
    {
        var (costs, regrets) = (choices.Price(shares), new long[choices.Ways.Count]);
        long floor = costs.Take(problem.Trees.Length).Sum();
        long RegretOf(int state, Choice way) => Choices.CostOf(way, costs, shares) - costs[state];
        regrets.AsSpan(problem.Trees.Length).Fill(Front.Endless);
        var kept = new List<Choice>[regrets.Length];
        for (int state = 0; state < regrets.Length; state++)
        {
            kept[state] = choices.Ways[state].FindAll(way => floor + regrets[state] + RegretOf(state, way) <= known);
            foreach (var way in kept[state])
            {
                foreach (int source in SourcesOf(way))
                    regrets[source] = Math.Min(regrets[source], regrets[state] + RegretOf(state, way));
            }
        }
        using var model =
            floor > known || kept.Sum(ways => ways.Count) > mostColumns
                ? null
                : LinearModel.Create(integer: true, effort);
        if (model is null)
            return null;

        // Costs are counted from the bound, which keeps them small enough for the solver's tolerance.
        int[] rows =
        [
            .. kept.Select(
                (ways, state) =>
                    ways.Count == 0 ? -1
                    : state < problem.Trees.Length ? model.AddRow(1, 1)
                    : model.AddRow(0, 0)
            ),
        ];
        int[][] columns =
        [
            .. kept.Select(
                (ways, state) =>
                    ways.ConvertAll(way =>
                        {
                            int column = model.AddColumn(
                                RegretOf(state, way) - (way.WeldsAt < 0 ? 0 : shares[way.WeldsAt]),
                                1
                            );
                            model.Set(rows[state], column, 1);
                            foreach (int source in SourcesOf(way).Where(source => rows[source] >= 0))
                                model.Set(rows[source], column, -1);
                            return column;
                        })
                        .ToArray()
            ),
        ];
        var welds = kept.SelectMany((ways, state) => ways.Zip(columns[state]))
            .Where(each => each.First.WeldsAt >= 0)
            .GroupBy(each => each.First.WeldsAt, each => each.Second);
        Dictionary<int, int> vaults = [];
        foreach (var vault in welds.GroupBy(cable => problem.Cables[cable.Key].Vault))
        {
            vaults[vault.Key] = model.AddColumn(problem.WeldFixed, 1, whole: true);
            foreach (var cable in vault)
                model.AddCap(cable, vaults[vault.Key]);
        }
        if (model.SolveInteger(UsualNodes, effort) is not var (bound, isOptimal))
            return null;

        // Given the vaults, the dynamic programme reads the covering off without any rounding.
        long[] prices = Array.ConvertAll(problem.Cables, cable =>
            vaults.TryGetValue(cable.Vault, out int column) && model.ValueOf(column) > 0.5 ? 0 : problem.WeldFixed
        );
        var plan = choices.PlanOf(choices.Cheapest(choices.Price(prices), prices));
        return (isOptimal ? plan.Cost : floor + (long)bound, plan);
    }

    private static int[] SourcesOf(Choice way) => way.Second < 0 ? [way.First] : [way.First, way.Second];
}
