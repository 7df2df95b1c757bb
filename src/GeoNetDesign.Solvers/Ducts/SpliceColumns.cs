using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>What the paper's two models share: a column for each number of welds at a node, and the least that a duct's cables cost.</summary>
internal sealed class SpliceColumns
{
    private const int UsualNodes = 20_000;

    private readonly LinearModel model;
    private readonly CablePrices cheapestSets;

    public SpliceColumns(DuctProblem problem, LinearModel model, long known)
    {
        (this.model, Unit, PriceUnit) = (
            model,
            Math.Max(1, known / 1e5),
            Math.Max(1e-9, problem.Cables.Max(cable => cable.CostPerLength))
        );
        cheapestSets = new CablePrices(
            problem.Cables.Select(cable => new CableSize(cable.Modules, cable.CostPerLength / PriceUnit)),
            problem.Active[0]
        );
        Welds =
        [
            .. problem.Ducts.Select(
                (duct, node) =>
                    Enumerable
                        .Range(1, node == 0 ? 0 : Math.Min(problem.Largest, problem.Active[node] - duct.Demand))
                        .Select(modules =>
                            (model.AddColumn(problem.WeldCosts[modules] / Unit, 1, whole: true), modules)
                        )
                        .ToArray()
            ),
        ];
        foreach (var columns in Welds.Where(columns => columns.Length > 0))
            model.AddRow(0, 1, columns.Select(each => (each.Column, 1.0)));
    }

    /// <summary>The money that counts as 1 in the model.</summary>
    public double Unit { get; }

    /// <summary>The cost per length that counts as 1 in its rows.</summary>
    public double PriceUnit { get; }

    public (int Column, int Modules)[][] Welds { get; }

    /// <summary>The paper's LB(m), eased by the solver's tolerance.</summary>
    public double LeastPriceFor(int modules) => cheapestSets.CostPerLength(modules) - 1e-9;

    /// <summary>The welds at a node are just these modules.</summary>
    public void CountWelds(int node, IEnumerable<(int Column, double Modules)> born) =>
        model.AddRow(0, 0, born.Concat(Welds[node].Select(each => (each.Column, (double)-each.Modules))));

    /// <summary>If the column is chosen, the node welds at least so many.</summary>
    public void NeedsWelds(int column, int node, int modules) =>
        model.AddRow(
            0,
            double.PositiveInfinity,
            Welds[node].Where(each => each.Modules >= modules).Select(each => (each.Column, 1.0)).Append((column, -1))
        );

    /// <summary>Null if the solver found nothing.</summary>
    public (DuctPlan Plan, long Bound)? Solve(Func<DuctPlan> read, SearchBudget effort) =>
        model.SolveInteger(UsualNodes, effort) is var (bound, isOptimal) && read() is var plan
            ? (plan, isOptimal ? plan.Cost : (long)(bound * Unit))
            : null;
}
