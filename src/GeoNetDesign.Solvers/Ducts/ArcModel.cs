using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>The arc model of Angilella, Chardy and Ben-Ameur for EFCNDA, with its valid inequalities. The numbers are those of its rows.</summary>
internal static class ArcModel
{
    /// <summary>Null if the solver found nothing or cannot be loaded.</summary>
    public static (DuctPlan Plan, long Bound)? Solve(DuctProblem problem, long known, SearchBudget effort)
    {
        using var model = LinearModel.Create(integer: true, effort);
        if (model is null)
            return null;
        var (splices, cables, count) = (new SpliceColumns(problem, model, known), problem.Cables, problem.Ducts.Length);
        double PriceOf(int modules) =>
            cables.Where(cable => cable.Modules >= modules).Min(cable => cable.CostPerLength) / splices.PriceUnit;
        bool growsWithSize = cables
            .Zip(cables[1..])
            .All(pair =>
                pair.First.CostPerLength <= pair.Second.CostPerLength && pair.First.BoxCost <= pair.Second.BoxCost
            );

        // For the duct to each node: its cables' cost per length (c), whether they are born at its start (x), and the product (z).
        int[] price = new int[count],
            isBorn = new int[count],
            bornPrice = new int[count],
            takesModules = new int[count],
            demandsBelow = new int[count];
        for (int node = count - 1; node > 0; node--)
        {
            var (parent, length, demand) = problem.Ducts[node];
            int[] children = [.. problem.ChildrenOf(node)];
            demandsBelow[parent] += demandsBelow[node] += Math.Min(1, demand);

            // Every cable serves a demand, and none has a price above 1.
            double most = demandsBelow[node];
            price[node] = model.AddColumn(length * splices.PriceUnit / splices.Unit, most);
            (isBorn[node], bornPrice[node]) = (
                model.AddColumn(0, problem.Active[node] <= problem.Largest ? 1 : 0, whole: true),
                model.AddColumn(0)
            );
            model.AddRow(splices.LeastPriceFor(problem.Active[node]), double.PositiveInfinity, (price[node], 1)); // (23)
            model.AddRow(
                -most,
                double.PositiveInfinity,
                (bornPrice[node], 1),
                (price[node], -1),
                (isBorn[node], -most)
            ); // (19)
            model.AddRow(double.NegativeInfinity, 0, (bornPrice[node], 1), (isBorn[node], -most)); // (20)
            model.AddCap([bornPrice[node]], price[node]); // (21)

            int[] sizes = Array.ConvertAll(cables, cable =>
                model.AddColumn(cable.BoxCost / splices.Unit, children.Length > 0 ? 1 : 0, whole: true)
            );
            takesModules[node] = model.AddColumn(0, demand > 0 ? 1 : 0, whole: true);
            double ownCable = demand > 0 ? PriceOf(demand) : 0;
            var born = Array.ConvertAll(children, child =>
                (Column: isBorn[child], Modules: (double)problem.Active[child])
            );
            model.AddRow(
                ownCable,
                ownCable,
                [
                    (price[node], 1),
                    (takesModules[node], ownCable),
                    .. sizes.Zip(cables, (column, cable) => (column, -cable.CostPerLength / splices.PriceUnit)),
                    .. children.SelectMany(child => new[] { (price[child], -1.0), (bornPrice[child], 1.0) }),
                ]
            ); // (12), (13)
            model.AddRow(
                double.NegativeInfinity,
                0,
                [
                    .. born,
                    (takesModules[node], demand),
                    .. sizes.Zip(cables, (column, cable) => (column, (double)-cable.Modules)),
                ]
            ); // (14), (15)
            model.AddRow(0, 1, sizes.Select(column => (column, 1.0))); // (16)
            splices.CountWelds(node, born); // (17)
            Array.ForEach(children, child => splices.NeedsWelds(isBorn[child], node, problem.Active[child])); // (24)

            // (22) takes the snuggest cable for the best, which needs prices that grow with size.
            for (int size = 0; size < sizes.Length && demand == 0 && growsWithSize; size++)
            {
                var fitting = splices
                    .Welds[node]
                    .Where(each => Array.FindIndex(cables, cable => cable.Modules >= each.Modules) == size);
                model.AddRow(0, 0, fitting.Select(each => (each.Column, 1.0)).Append((sizes[size], -1)));
            }
        }
        return splices.Solve(
            () =>
                DuctPlan.Of(
                    problem,
                    node => model.ValueOf(isBorn[node]) > 0.5,
                    node => model.ValueOf(takesModules[node]) > 0.5
                ),
            effort
        );
    }
}
