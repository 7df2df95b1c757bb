using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The papers' integer programme, with two changes. It counts each size on a cable instead of listing coverings, so it
/// needs no cover limit. And a new cover is filled along a path through its loads (an arc-flow model), which is bin
/// packing for any catalogue. It is exact if the solver finishes, and gives a bound otherwise.
/// </summary>
internal sealed class CoverModel
{
    private const int UsualNodes = 20_000;

    // Costs are scaled down so that the starting plan costs no more than this.
    private const double LargestObjective = 1e6;

    private readonly CoverProblem problem;
    private readonly LinearModel model;
    private readonly int[] sizes;
    private readonly double costUnit;
    private readonly List<FillingArc> fillingArcs;
    private readonly int[] leastCapacities;
    private readonly int[] mostCovers;

    // By cable and size, the column that counts the covers. By vault, the column that opens it.
    private readonly int[][] coverColumns;
    private readonly Dictionary<int, int> vaultColumns = [];

    private CoverModel(CoverProblem problem, LinearModel model, long startingCost)
    {
        this.problem = problem;
        this.model = model;
        sizes = problem.Sizes;
        costUnit = Math.Max(1, startingCost / LargestObjective);
        fillingArcs = ListFillingArcs(sizes);
        leastCapacities = CapacityBounds.Minimum(problem);
        mostCovers = new int[problem.Cables.Length];
        coverColumns = new int[problem.Cables.Length][];
    }

    /// <summary>Null if the solver found nothing in time, or cannot be loaded.</summary>
    public static BoundedPlan? Solve(CoverProblem problem, CoverLimits limits, SearchBudget budget)
    {
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;

        var builder = new CoverModel(problem, model, limits.Plan.Cost);
        foreach (int cable in problem.LeavesFirst)
            builder.AddCable(cable, limits.MostCovers[cable], limits.Plan.Counts[cable]);
        if (model.SolveInteger(UsualNodes, budget) is not { } result)
            return null;

        var plan = builder.ReadPlan();
        return new BoundedPlan(plan, result.IsOptimal ? plan.Cost : (long)(result.Bound * builder.costUnit));
    }

    private void AddCable(int cable, int coverLimit, int[] startingCounts)
    {
        // Splicing adds no cover, and no other is started before new fibres need it.
        int mostArriving = problem.Incoming[cable].Sum(child => mostCovers[child]);
        int mostForNewFibres = (problem.Cables[cable].NewFibres + sizes[0] - 1) / sizes[0];
        mostCovers[cable] = Math.Min(coverLimit, mostArriving + mostForNewFibres);

        AddCovers(cable);
        for (int size = 0; size < sizes.Length; size++)
            model.Hint(coverColumns[cable][size], startingCounts[size]);
        if (mostArriving > 0)
            AddSplices(cable, mostArriving);
    }

    /// <summary>The covers along a cable hold its least capacity, and keep to its limit.</summary>
    private void AddCovers(int cable)
    {
        int[] columns = Array.ConvertAll(problem.CostsOn(cable), cost => AddIntegerColumn(cost, mostCovers[cable]));
        coverColumns[cable] = columns;

        int capacityRow = model.AddRow(leastCapacities[cable], double.PositiveInfinity);
        int limitRow = model.AddRow(0, mostCovers[cable]);
        for (int size = 0; size < sizes.Length; size++)
        {
            model.Set(capacityRow, columns[size], sizes[size]);
            model.Set(limitRow, columns[size], 1);
        }
    }

    /// <summary>Each new cover with splices is a unit of flow from load 0, along arcs that add covers to it.</summary>
    private void AddSplices(int cable, int mostArriving)
    {
        int[] balanceRows = AddBalanceRows(cable);
        int openingRow = AddOpeningRow(problem.Cables[cable].Vault, mostArriving);
        OrderedDictionary<int, int> loadRows = [];
        foreach (int load in fillingArcs.Select(arc => arc.LoadAfter).Distinct())
            loadRows[load] = model.AddRow(0, 0);

        foreach (var arc in fillingArcs)
        {
            int spliced = AddIntegerColumn(sizes[arc.Size] * problem.SplicePerFibre, mostArriving);
            model.Set(balanceRows[arc.Size], spliced, 1);
            model.Set(loadRows[arc.LoadAfter], spliced, 1);
            if (arc.LoadBefore == 0)
                model.Set(openingRow, spliced, 1);
            else
                model.Set(loadRows[arc.LoadBefore], spliced, -1);
        }
        foreach (var (load, row) in loadRows)
            AddNewCovers(load, row, balanceRows, mostArriving);
    }

    /// <summary>Of each size, the covers that leave are those that arrive, less those spliced, plus new ones.</summary>
    private int[] AddBalanceRows(int cable)
    {
        int[] rows = new int[sizes.Length];
        for (int size = 0; size < sizes.Length; size++)
        {
            rows[size] = model.AddRow(0, double.PositiveInfinity);
            foreach (int child in problem.Incoming[cable])
                model.Set(rows[size], coverColumns[child][size], -1);
            model.Set(rows[size], coverColumns[cable][size], 1);
        }
        return rows;
    }

    /// <summary>The row by which a cable splices nothing unless its vault is paid for.</summary>
    private int AddOpeningRow(int vault, int mostArriving)
    {
        if (!vaultColumns.ContainsKey(vault))
            vaultColumns[vault] = AddIntegerColumn(problem.SpliceFixed, most: 1);
        int row = model.AddRow(double.NegativeInfinity, 0);
        model.Set(row, vaultColumns[vault], -mostArriving);
        return row;
    }

    /// <summary>The flow that stops at a load becomes new covers, of any size that holds it.</summary>
    private void AddNewCovers(int load, int loadRow, int[] balanceRows, int most)
    {
        int smallestFitting = Array.FindIndex(sizes, fibres => fibres >= load);
        for (int size = smallestFitting; size < sizes.Length; size++)
        {
            int started = AddIntegerColumn(cost: 0, most);
            model.Set(loadRow, started, -1);
            model.Set(balanceRows[size], started, -1);
        }
    }

    private int AddIntegerColumn(long cost, int most) => model.AddColumn(cost / costUnit, most, integer: true);

    private CoverPlan ReadPlan()
    {
        int ReadCount(int column) => (int)Math.Round(model.ValueOf(column));

        int[][] counts = Array.ConvertAll(coverColumns, columns => Array.ConvertAll(columns, ReadCount));
        return new CoverPlan(problem, counts);
    }

    /// <summary>The steps by which a new cover can be filled, with the largest covers going in first.</summary>
    private static List<FillingArc> ListFillingArcs(int[] sizes)
    {
        int largest = sizes[^1];
        bool[] isReached = new bool[largest + 1];
        isReached[0] = true;
        List<FillingArc> arcs = [];
        for (int size = sizes.Length - 2; size >= 0; size--)
        {
            for (int load = 0; load + sizes[size] <= largest; load++)
            {
                if (!isReached[load])
                    continue;
                isReached[load + sizes[size]] = true;
                arcs.Add(new FillingArc(size, load, load + sizes[size]));
            }
        }
        return arcs;
    }

    /// <summary>Splices one more cover of a size into a new cover. Loads are in fibres.</summary>
    private readonly record struct FillingArc(int Size, int LoadBefore, int LoadAfter);
}
