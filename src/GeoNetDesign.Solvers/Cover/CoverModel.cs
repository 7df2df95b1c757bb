using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The papers' integer programme, with two changes. It counts each size on a cable instead of listing coverings, so it needs no
/// cover limit. And a new cover is filled along a path through its loads, which is bin packing for any catalogue.
/// </summary>
internal static class CoverModel
{
    private const int UsualNodes = 20_000;

    /// <summary>Null if the solver found nothing in time, or cannot be loaded.</summary>
    public static (long Bound, CoverPlan Plan)? Solve(
        CoverProblem problem,
        int[] limits,
        CoverPlan start,
        SearchBudget effort
    )
    {
        using var model = LinearModel.Create(integer: true, effort);
        if (model is null)
            return null;
        int[] sizes = problem.Sizes,
            least = CapacityBounds.Least(problem),
            mostCovers = new int[limits.Length];
        int[][] laid = new int[limits.Length][];
        var fillings = Fillings(sizes);
        double unit = Math.Max(1, start.Cost / 1e6);
        Dictionary<int, int> vaults = [];
        foreach (int cable in problem.Inwards)
        {
            // Welding adds no cover, and no other is started before new fibres need it.
            int arriving = problem.Incoming[cable].Sum(child => mostCovers[child]),
                vault = problem.Cables[cable].Vault;
            mostCovers[cable] = Math.Min(
                limits[cable],
                arriving + (problem.Cables[cable].NewFibres + sizes[0] - 1) / sizes[0]
            );
            laid[cable] = Array.ConvertAll(problem.CostsOn(cable), cost =>
                model.AddColumn(cost / unit, mostCovers[cable], whole: true)
            );
            model.AddRow(
                least[cable],
                double.PositiveInfinity,
                laid[cable].Zip(sizes, (column, fibres) => (column, (double)fibres))
            );
            model.AddRow(0, mostCovers[cable], laid[cable].Select(column => (column, 1.0)));
            foreach (var (column, count) in laid[cable].Zip(start.Counts[cable]))
                model.Hint(column, count);
            if (arriving == 0)
                continue;

            // Covers that leave are those that arrive, less those welded, plus new ones.
            int[] balances =
            [
                .. sizes.Select(
                    (_, size) =>
                        model.AddRow(
                            0,
                            double.PositiveInfinity,
                            problem
                                .Incoming[cable]
                                .Select(child => (laid[child][size], -1.0))
                                .Append((laid[cable][size], 1))
                        )
                ),
            ];
            int opened = vaults.TryGetValue(vault, out int known)
                ? known
                : vaults[vault] = model.AddColumn(problem.WeldFixed / unit, 1, whole: true);
            int anyWeld = model.AddRow(double.NegativeInfinity, 0, (opened, -arriving));
            var loads = fillings
                .Select(step => step.Load + sizes[step.Size])
                .Distinct()
                .ToDictionary(load => load, _ => model.AddRow(0, 0));
            foreach (var (load, size) in fillings)
            {
                int welded = model.AddColumn(sizes[size] * problem.WeldPerFibre / unit, arriving, whole: true);
                model.Set(balances[size], welded, 1);
                model.Set(loads[load + sizes[size]], welded, 1);
                model.Set(load == 0 ? anyWeld : loads[load], welded, load == 0 ? 1 : -1);
            }
            foreach (var (load, row) in loads)
            {
                for (int size = Array.FindIndex(sizes, fibres => fibres >= load); size < sizes.Length; size++)
                {
                    int started = model.AddColumn(0, arriving, whole: true);
                    model.Set(row, started, -1);
                    model.Set(balances[size], started, -1);
                }
            }
        }
        if (model.SolveInteger(UsualNodes, effort) is not var (bound, isOptimal))
            return null;
        var plan = new CoverPlan(
            problem,
            Array.ConvertAll(laid, columns =>
                Array.ConvertAll(columns, column => (int)Math.Round(model.ValueOf(column)))
            )
        );
        return (isOptimal ? plan.Cost : (long)(bound * unit), plan);
    }

    /// <summary>The steps by which a new cover is filled, the largest covers first: its load so far, and the size that is added.</summary>
    private static List<(int Load, int Size)> Fillings(int[] sizes)
    {
        bool[] reached = new bool[sizes[^1] + 1];
        reached[0] = true;
        List<(int, int)> steps = [];
        for (int size = sizes.Length - 2; size >= 0; size--)
        {
            for (int load = 0; load + sizes[size] <= sizes[^1]; load++)
            {
                if (!reached[load])
                    continue;
                reached[load + sizes[size]] = true;
                steps.Add((load, size));
            }
        }
        return steps;
    }
}
