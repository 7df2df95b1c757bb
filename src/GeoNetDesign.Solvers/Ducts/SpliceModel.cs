using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// What the paper's two models share: a column for each number of buffer tubes spliced at a node (its w), the least
/// that a duct's cables cost, and the units that keep the solver's numbers near 1.
/// </summary>
internal sealed class SpliceModel
{
    // The branch-and-bound nodes that the solver gets without a time limit.
    private const int UsualNodes = 20_000;

    // What the known plan costs in the model.
    private const double ScaledCost = 1e5;

    private const double Tolerance = 1e-9;

    private readonly LinearModel model;
    private readonly CablePrices cheapestSets;

    // The money that counts as 1 in the objective, and the cost per length that counts as 1 in the rows.
    private readonly double costUnit;
    private readonly double priceUnit;

    public SpliceModel(DuctProblem problem, LinearModel model, long knownCost)
    {
        this.model = model;
        costUnit = Math.Max(1, knownCost / ScaledCost);
        priceUnit = Math.Max(Tolerance, problem.Cables.Max(cable => cable.CostPerLength));
        var sizes = problem.Cables.Select(cable => new CableSize(cable.Tubes, Price(cable)));
        cheapestSets = new CablePrices(sizes, problem.TubesInDuct[0]);

        SpliceCounts = new TubeColumn[problem.Ducts.Length][];
        SpliceCounts[0] = [];
        for (int node = 1; node < SpliceCounts.Length; node++)
            SpliceCounts[node] = AddCountColumns(problem, node);
        foreach (var counts in SpliceCounts.Where(counts => counts.Length > 0))
            AddAtMostOne(counts.Select(count => count.Column)); // (6), (18)
    }

    /// <summary>For each node, the columns that are 1 if it splices just so many tubes.</summary>
    public TubeColumn[][] SpliceCounts { get; }

    /// <summary>Money, in the unit of the objective.</summary>
    public double Cost(long money) => money / costUnit;

    /// <summary>What so long a cable with a price of 1 adds to the objective.</summary>
    public double CostOfLength(double length) => length * priceUnit / costUnit;

    /// <summary>A cable's cost per length, in the unit of the rows. It is at most 1.</summary>
    public double Price(CatalogueCable cable) => cable.CostPerLength / priceUnit;

    /// <summary>The least price of any cables for so many tubes: the paper's LB(m), eased by the tolerance.</summary>
    public double LeastPriceFor(int tubes) => cheapestSets.CostPerLength(tubes) - Tolerance;

    public void AddAtMostOne(IEnumerable<int> columns)
    {
        int row = model.AddRow(0, 1);
        foreach (int column in columns)
            model.Set(row, column, 1);
    }

    /// <summary>A node splices just the tubes of the cables that start there.</summary>
    public void AddSpliceBalance(int node, IEnumerable<TubeColumn> starting)
    {
        int row = model.AddRow(0, 0);
        foreach (var cables in starting)
            model.Set(row, cables.Column, cables.Tubes);
        foreach (var count in SpliceCounts[node])
            model.Set(row, count.Column, -count.Tubes);
    }

    /// <summary>If a cable that starts at the node is chosen, the node splices at least its tubes.</summary>
    public void AddLeastSplices(int node, TubeColumn cable)
    {
        int row = model.AddRow(0, double.PositiveInfinity);
        foreach (var count in SpliceCounts[node])
        {
            if (count.Tubes >= cable.Tubes)
                model.Set(row, count.Column, 1);
        }
        model.Set(row, cable.Column, -1);
    }

    /// <summary>Null if the solver found nothing.</summary>
    public BoundedDuctPlan? Solve(Func<DuctPlan> readPlan, SearchBudget budget)
    {
        if (model.SolveInteger(UsualNodes, budget) is not { } outcome)
            return null;
        var plan = readPlan();
        long bound = outcome.IsOptimal ? plan.Cost : (long)(outcome.Bound * costUnit);
        return new BoundedDuctPlan(plan, bound);
    }

    private TubeColumn[] AddCountColumns(DuctProblem problem, int node)
    {
        var counts = new TubeColumn[Math.Min(problem.LargestCable, problem.TubesBelow(node))];
        for (int tubes = 1; tubes <= counts.Length; tubes++)
        {
            int column = model.AddColumn(Cost(problem.SpliceCosts[tubes]), most: 1, integer: true);
            counts[tubes - 1] = new TubeColumn(column, tubes);
        }
        return counts;
    }
}
