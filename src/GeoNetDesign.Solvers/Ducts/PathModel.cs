using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>The path model of Angilella, Chardy and Ben-Ameur for FCNDA, with its valid inequalities. The numbers are those of its rows.</summary>
internal static class PathModel
{
    private const long MostPathSteps = 3_000_000;

    /// <summary>Null if the solver found nothing or cannot be loaded, or the tree is too deep for a model of all its paths.</summary>
    public static (DuctPlan Plan, long Bound)? Solve(DuctProblem problem, DuctPlan start, SearchBudget effort)
    {
        long[] depths = new long[problem.Ducts.Length];
        for (int node = 1; node < depths.Length; node++)
            depths[node] = depths[problem.Ducts[node].Parent] + 1;
        using var model =
            depths.Sum(depth => depth * depth / 2) > MostPathSteps ? null : LinearModel.Create(integer: true, effort);
        if (model is null)
            return null;
        var splices = new SpliceColumns(problem, model, start.Cost);
        var born = Array.ConvertAll(problem.Ducts, _ => new List<(int Column, double Modules)>());
        List<(Lay Cable, int Column)> columns = [];
        var started = start
            .Cables.Zip(start.Sizes)
            .ToDictionary(each => (each.First.From, each.First.To, each.First.IsSpliced), each => each.Second);

        // (7): the cables in a duct cost at least as much as the cheapest set for its modules.
        int[] inDuct =
        [
            .. problem.Active.Select(
                (modules, node) =>
                    node == 0 ? -1 : model.AddRow(splices.LeastPriceFor(modules), double.PositiveInfinity)
            ),
        ];
        int Cable(int from, int to, int size, bool isSpliced)
        {
            int column = model.AddColumn(
                (problem.CostOf(from, to, size) + (isSpliced ? problem.Cables[size].BoxCost : 0)) / splices.Unit,
                1,
                whole: true
            );
            for (int node = to; node != from; node = problem.Ducts[node].Parent)
                model.Set(inDuct[node], column, problem.Cables[size].CostPerLength / splices.PriceUnit);
            model.Hint(
                column,
                started.TryGetValue((from, to, isSpliced), out int own) && (own == size || !isSpliced) ? 1 : 0
            );
            return column;
        }

        for (int node = problem.Ducts.Length - 1; node > 0; node--)
        {
            int demand = problem.Ducts[node].Demand;
            List<int> spliced = [],
                serving = [];
            List<(int Column, double Modules)> arriving = [];
            for (int from = problem.Ducts[node].Parent; from >= 0; from = problem.Ducts[from].Parent)
            {
                if (demand > 0)
                {
                    serving.Add(
                        Cable(from, node, problem.Cheapest(from, node, demand, isSpliced: false).Size, isSpliced: false)
                    );
                    columns.Add((new Lay(from, node, demand, false), serving[^1]));
                    arriving.Add((serving[^1], demand));
                    born[from].Add(arriving[^1]);
                    if (from > 0)
                        splices.NeedsWelds(serving[^1], from, demand); // (8)
                }
                if (problem.Active[node] == demand)
                    continue;
                var sizes = problem
                    .Cables.Select(
                        (cable, size) =>
                            (Column: Cable(from, node, size, isSpliced: true), Modules: (double)cable.Modules)
                    )
                    .ToList();
                int active = model.AddColumn(0, Math.Min(problem.Largest, problem.Active[node]), whole: true);
                model.AddRow(0, double.PositiveInfinity, sizes.Append((active, -1))); // (3)
                spliced.AddRange(sizes.Select(size => size.Column));
                columns.Add((new Lay(from, node, 1, true), active));
                arriving.Add((active, 1));
                born[from].Add(arriving[^1]);
            }
            model.AddRow(0, 1, spliced.Select(column => (column, 1.0))); // (1)
            model.AddRow(0, 1, serving.Select(column => (column, 1.0))); // (2)
            model.AddRow(demand, demand, arriving.Concat(born[node].Select(each => (each.Column, -each.Modules)))); // (4)
            splices.CountWelds(node, born[node]); // (5)
        }
        return splices.Solve(
            () =>
                new DuctPlan(
                    problem,
                    columns
                        .Select(each =>
                            each.Cable with
                            {
                                Active = each.Cable.Active * (int)Math.Round(model.ValueOf(each.Column)),
                            }
                        )
                        .Where(cable => cable.Active > 0)
                ),
            effort
        );
    }
}
