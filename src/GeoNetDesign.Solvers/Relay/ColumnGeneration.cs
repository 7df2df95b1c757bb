using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The thesis's lower bound for any pairs (section 5.3): the linear programme over paths with their shelters, whose
/// columns the exact path search finds. The thesis sends each pair both ways over arcs at half price. By symmetry it
/// is enough to send it one way and let each direction of an edge draw on the whole edge. A path never needs one
/// direction twice.
/// </summary>
internal sealed class ColumnGeneration
{
    /// <summary>
    /// The thesis's early stop. When the bound is this close to the programme's value, more columns gain little.
    /// </summary>
    public const double ThesisGap = 0.02;

    // Work is simplex steps times the programme's entries, counted so that the result repeats. This is about a second.
    private const double UsualWork = 1e9;
    private const int OverheadStepsPerRound = 100;
    private const int MostPairsTimesEdges = 5000;

    // The most expensive item costs this many units in the programme.
    private const double HighestModelCost = 1000;

    // Prices go to the path search as integers, this many to a unit of the programme.
    private const double PricePerUnit = 1e9;
    private const double RoundingTolerance = 1e-9;
    private const double LeastGain = 1e-5;

    private readonly RelayProblem problem;
    private readonly LinearModel model;
    private readonly Pair[] pairs;
    private readonly PairRows[] rowsByPair;
    private readonly ItemPrices prices;
    private readonly Dictionary<int, int> itemColumns = [];
    private readonly double costPerUnit;
    private long entryCount;

    private ColumnGeneration(RelayProblem problem, IReadOnlyList<PairGroup> groups, LinearModel model)
    {
        this.problem = problem;
        this.model = model;
        pairs = [.. PairGroup.PairsOf(groups)];
        rowsByPair = Array.ConvertAll(pairs, pair => new PairRows(pair, choiceRow: model.AddRow(1, 1)));
        prices = new ItemPrices(problem);
        costPerUnit = Math.Max(1, prices.Costs.Max()) / HighestModelCost;
    }

    /// <summary>Whether the problem is small enough for the bound to come in seconds.</summary>
    public static bool Suits(RelayProblem problem, IReadOnlyList<PairGroup> groups) =>
        (long)PairGroup.PairCount(groups) * problem.Graph.Edges.Length <= MostPairsTimesEdges;

    /// <summary>The bound is valid however early it stops. The pairs must be feasible.</summary>
    public static long Bound(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        long knownCost,
        double gap,
        SearchBudget budget
    )
    {
        if (groups.Count == 0)
            return 0;
        using var model = LinearModel.Create(integer: false, budget);
        if (model is null)
            return 0;
        return new ColumnGeneration(problem, groups, model).Run(knownCost, gap, budget);
    }

    private long Run(long knownCost, double gap, SearchBudget budget)
    {
        // The programme is so degenerate that its own bound stays far too low until the last rounds.
        long quickBound = CostSharing.Bound(problem, pairs, knownCost, budget);
        double boundInUnits = quickBound / costPerUnit;
        long bound = Math.Max(quickBound, ToCost(boundInUnits));
        double work = 0;
        while (work < UsualWork || budget.FillsTime)
        {
            budget.Report(RunActivity.Bounding, budget.Done(work / UsualWork));
            var round = PriceAllPairs();
            boundInUnits = Math.Max(boundInUnits, round.BoundInUnits);
            bound = Math.Max(quickBound, ToCost(boundInUnits));
            if (!round.AddedColumns || bound >= knownCost || !model.SolveAgain(budget))
                break;
            if (boundInUnits >= (1 - gap) * model.Objective)
                break;
            foreach (var rows in rowsByPair)
                rows.ReadDuals(model);
            work += (double)(OverheadStepsPerRound + model.Steps) * entryCount;
        }
        return bound;
    }

    private long ToCost(double units) => (long)Math.Ceiling(units * costPerUnit * (1 - RoundingTolerance));

    private double CostInUnits(int item) => prices.Costs[item] / costPerUnit;

    /// <summary>
    /// Shares each item's cost out among its uses, and finds each pair's cheapest path at its own shares. Any such
    /// sharing gives a bound. A path that is cheaper than the pair's dual becomes a column.
    /// </summary>
    private PricingRound PriceAllPairs()
    {
        double[] claimed = SumDualsByItem();
        double boundInUnits = 0;
        bool addedColumns = false;
        foreach (var rows in rowsByPair)
        {
            SpreadUnclaimedCosts(claimed);
            AddDualsToPrices(rows, claimed);
            var path = prices.FindCheapestPath(rows.Pair);
            double pathInUnits = path.Cost / PricePerUnit;
            boundInUnits += pathInUnits;
            if (pathInUnits < rows.ChoiceDual - LeastGain)
            {
                AddPathColumn(rows, path);
                addedColumns = true;
            }
        }
        return new PricingRound(boundInUnits, addedColumns);
    }

    private double[] SumDualsByItem()
    {
        double[] claimed = new double[prices.Costs.Length];
        foreach (var dual in rowsByPair.SelectMany(rows => rows.UseDuals))
            claimed[dual.Use.Item] += dual.Price;
        return claimed;
    }

    /// <summary>Sets each price to an even share of what the duals leave of the item's cost.</summary>
    private void SpreadUnclaimedCosts(double[] claimed)
    {
        for (int edge = 0; edge < prices.EdgeCount; edge++)
        {
            long share = EvenShare(edge, claimed, useCount: 2 * pairs.Length);
            prices.Forward[edge] = share;
            prices.Backward[edge] = share;
        }
        for (int node = 0; node < prices.Shelters.Length; node++)
            prices.Shelters[node] = EvenShare(prices.ShelterItem(node), claimed, useCount: pairs.Length);
    }

    private long EvenShare(int item, double[] claimed, int useCount)
    {
        if (prices.Costs[item] == RelayProblem.NoShelter)
            return RelayProblem.NoShelter;
        double unclaimed = Math.Max(0, CostInUnits(item) - claimed[item]);
        return (long)(unclaimed / useCount * PricePerUnit);
    }

    private void AddDualsToPrices(PairRows rows, double[] claimed)
    {
        foreach (var (use, price) in rows.UseDuals)
        {
            // Rounding may make an item's duals add up to more than its cost.
            double scale = Math.Min(1, CostInUnits(use.Item) / claimed[use.Item]);
            prices.Raise(use, (long)(price * scale * PricePerUnit));
        }
    }

    private void AddPathColumn(PairRows rows, RelayPath path)
    {
        int column = model.AddColumn(cost: 0);
        model.Set(rows.ChoiceRow, column, 1);
        foreach (var use in prices.ListUses(rows.Pair, path).Distinct())
        {
            if (!rows.UseRows.TryGetValue(use, out int row))
            {
                row = model.AddSumAtMost([], GetOrAddItemColumn(use.Item));
                rows.UseRows[use] = row;
            }
            model.Set(row, column, 1);
            entryCount++;
        }
    }

    private int GetOrAddItemColumn(int item)
    {
        if (!itemColumns.TryGetValue(item, out int column))
        {
            column = model.AddColumn(CostInUnits(item));
            itemColumns[item] = column;
        }
        return column;
    }

    private readonly record struct PricingRound(double BoundInUnits, bool AddedColumns);

    private readonly record struct UseDual(ItemUse Use, double Price);

    /// <summary>One pair's rows in the programme, with their latest duals.</summary>
    private sealed class PairRows(Pair pair, int choiceRow)
    {
        public Pair Pair => pair;

        /// <summary>The pair's paths add up to one.</summary>
        public int ChoiceRow => choiceRow;

        /// <summary>The pair's paths with a given use add up to no more than the item's column.</summary>
        public Dictionary<ItemUse, int> UseRows { get; } = [];

        /// <summary>It starts infinite, so that the first path always becomes a column.</summary>
        public double ChoiceDual { get; private set; } = double.PositiveInfinity;

        /// <summary>Only the positive prices are listed.</summary>
        public List<UseDual> UseDuals { get; } = [];

        public void ReadDuals(LinearModel model)
        {
            ChoiceDual = model.DualOf(choiceRow);
            UseDuals.Clear();
            foreach (var (use, row) in UseRows)
            {
                double price = -model.DualOf(row);
                if (price > 0)
                    UseDuals.Add(new UseDual(use, price));
            }
        }
    }
}
