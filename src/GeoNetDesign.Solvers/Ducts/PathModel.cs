using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// The path model of Angilella, Chardy and Ben-Ameur, with its valid inequalities: an integer programme without the
/// maintenance rule (FCNDA), with columns for the cables from each node to each one below it. It is exact if the
/// solver finishes, and else gives a bound. The numbers in brackets are the paper's.
/// </summary>
internal sealed class PathModel
{
    // The limit on the ducts of all paths together, each of which is a coefficient.
    private const long MostPathSteps = 3_000_000;

    private readonly DuctProblem problem;
    private readonly LinearModel model;
    private readonly SpliceModel splices;

    // The sizes of the cables in the plan that the solver starts from.
    private readonly Dictionary<CablePath, int> hintedSizes = [];

    // The row for the duct to each node that bounds the price of its cables.
    private readonly int[] priceRows;

    // The cables that may start at each node.
    private readonly List<TubeColumn>[] starting;

    // Every cable that may be laid, and the column that gives its buffer tubes in use.
    private readonly List<Candidate> candidates = [];

    private PathModel(DuctProblem problem, LinearModel model, DuctPlan start)
    {
        this.problem = problem;
        this.model = model;
        splices = new SpliceModel(problem, model, start.Cost);
        priceRows = new int[problem.Ducts.Length];
        starting = Array.ConvertAll(problem.Ducts, _ => new List<TubeColumn>());
        for (int i = 0; i < start.Cables.Length; i++)
        {
            var cable = start.Cables[i];
            hintedSizes.Add(new CablePath(cable.From, cable.To, cable.IsSpliced), start.Sizes[i]);
        }
    }

    /// <summary>
    /// Null if the solver found nothing or cannot be loaded, or the tree is too deep for a model of all its paths.
    /// </summary>
    public static BoundedDuctPlan? Solve(DuctProblem problem, DuctPlan start, SearchBudget budget)
    {
        if (IsTooDeep(problem))
            return null;
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return null;
        var paths = new PathModel(problem, model, start);
        paths.Build();
        return paths.splices.Solve(paths.ReadPlan, budget);
    }

    private static bool IsTooDeep(DuctProblem problem)
    {
        long[] depths = new long[problem.Ducts.Length];
        for (int node = 1; node < depths.Length; node++)
            depths[node] = depths[problem.Ducts[node].Parent] + 1;
        return depths.Sum(depth => depth * depth / 2) > MostPathSteps;
    }

    private void Build()
    {
        // (7): the cables in a duct cost at least as much as the cheapest set for its tubes.
        for (int node = 1; node < priceRows.Length; node++)
            priceRows[node] = model.AddRow(splices.LeastPriceFor(problem.TubesInDuct[node]), double.PositiveInfinity);

        // From the leaves up, so that all the cables that start at a node are known when it gets its rows.
        for (int node = problem.Ducts.Length - 1; node > 0; node--)
            AddNode(node);
    }

    private void AddNode(int node)
    {
        var ending = new CablesEnding();
        for (int from = problem.Ducts[node].Parent; from >= 0; from = problem.Ducts[from].Parent)
        {
            if (problem.Ducts[node].Demand > 0)
                AddServingCable(new CablePath(from, node, IsSpliced: false), ending);
            if (problem.TubesBelow(node) > 0)
                AddSplicedCable(new CablePath(from, node, IsSpliced: true), ending);
        }
        splices.AddAtMostOne(ending.Spliced); // (1)
        splices.AddAtMostOne(ending.Serving); // (2)
        AddTubeBalance(node, ending); // (4)
        splices.AddSpliceBalance(node, starting[node]); // (5)
    }

    /// <summary>A cable that serves its end alone. Its tubes are that node's demand, so its size is known.</summary>
    private void AddServingCable(CablePath path, CablesEnding ending)
    {
        int demand = problem.Ducts[path.To].Demand;
        int size = problem.CheapestSize(path.From, path.To, demand, isSpliced: false).Size;
        var cable = new TubeColumn(AddCableColumn(path, size), demand);
        ending.Serving.Add(cable.Column);
        AddCandidate(path, cable, ending);
        if (path.From > 0)
            splices.AddLeastSplices(path.From, cable); // (8)
    }

    /// <summary>A cable that is spliced at its end. It has a column for each size, and one for its tubes.</summary>
    private void AddSplicedCable(CablePath path, CablesEnding ending)
    {
        int[] sizeColumns = new int[problem.Cables.Length];
        for (int size = 0; size < sizeColumns.Length; size++)
            sizeColumns[size] = AddCableColumn(path, size);
        int mostTubes = Math.Min(problem.LargestCable, problem.TubesInDuct[path.To]);
        int tubesColumn = model.AddColumn(cost: 0, mostTubes, integer: true);

        // (3): its size holds its tubes.
        int row = model.AddRow(0, double.PositiveInfinity);
        for (int size = 0; size < sizeColumns.Length; size++)
            model.Set(row, sizeColumns[size], problem.Cables[size].Tubes);
        model.Set(row, tubesColumn, -1);

        ending.Spliced.AddRange(sizeColumns);
        AddCandidate(path, new TubeColumn(tubesColumn, Tubes: 1), ending);
    }

    /// <summary>The column for whether the path has a cable of this size.</summary>
    private int AddCableColumn(CablePath path, int size)
    {
        long cost = problem.CableCost(path.From, path.To, size, path.IsSpliced);
        int column = model.AddColumn(splices.Cost(cost), most: 1, integer: true);
        for (int node = path.To; node != path.From; node = problem.Ducts[node].Parent)
            model.Set(priceRows[node], column, splices.Price(problem.Cables[size]));

        bool isHinted = hintedSizes.TryGetValue(path, out int hintedSize) && (hintedSize == size || !path.IsSpliced);
        model.Hint(column, isHinted ? 1 : 0);
        return column;
    }

    private void AddCandidate(CablePath path, TubeColumn tubes, CablesEnding ending)
    {
        candidates.Add(new Candidate(path, tubes));
        starting[path.From].Add(tubes);
        ending.Tubes.Add(tubes);
    }

    /// <summary>The tubes that end at a node either serve it or go on in the cables that start there.</summary>
    private void AddTubeBalance(int node, CablesEnding ending)
    {
        int demand = problem.Ducts[node].Demand;
        int row = model.AddRow(demand, demand);
        foreach (var cable in ending.Tubes)
            model.Set(row, cable.Column, cable.Tubes);
        foreach (var cable in starting[node])
            model.Set(row, cable.Column, -cable.Tubes);
    }

    private DuctPlan ReadPlan()
    {
        List<LaidCable> cables = [];
        foreach (var (path, usage) in candidates)
        {
            int tubes = usage.Tubes * (int)Math.Round(model.ValueOf(usage.Column));
            if (tubes > 0)
                cables.Add(new LaidCable(path.From, path.To, tubes, path.IsSpliced));
        }
        return new DuctPlan(problem, cables);
    }

    private readonly record struct CablePath(int From, int To, bool IsSpliced);

    private readonly record struct Candidate(CablePath Path, TubeColumn Usage);

    /// <summary>The columns of the cables that may end at one node.</summary>
    private sealed class CablesEnding
    {
        public List<int> Spliced { get; } = [];

        public List<int> Serving { get; } = [];

        public List<TubeColumn> Tubes { get; } = [];
    }
}
