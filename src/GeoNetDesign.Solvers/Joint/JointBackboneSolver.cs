using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Takes a backbone from its two stages to the cheapest total that it can find: it adds spare paths, anneals on the
/// total cost and equips the result anew. That is a heuristic, whose result keeps every rule but may lack a spare path
/// that exists. Only <see cref="JointBackboneMethod.Integrated"/> gives a bound, and is exact if its model finishes.
/// </summary>
internal sealed class JointBackboneSolver(
    JointBackboneProblem problem,
    JointBackboneMethod method,
    EquipMethod equipMethod
)
{
    private const int MostModelColumns = 12_000;
    private const int MostModelColumnsGivenTime = 48_000;
    private const int UsualBranchNodes = 300;

    // Shares of the time that is left when each step starts.
    private const double SearchTime = 0.75;
    private const double SearchTimeBeforeModel = 0.2;
    private const double SearchTimeBeforeRings = 0.3;
    private const double SearchTimeBetweenRings = 0.6;
    private const double ModelTime = 0.9;

    // A search after further spare paths were added gets this share of the first one's steps.
    private const double LaterSearchWork = 0.5;

    /// <summary>What it cost before any joint search, once it kept every rule.</summary>
    public long StagedCost { get; private set; }

    /// <summary>What it cost before a protection budget was spent.</summary>
    public long UnprotectedCost { get; private set; }

    /// <summary>The integrated model's bound on the total.</summary>
    public long? Bound { get; private set; }

    /// <summary>The spans that the integrated model chose from; null if it has not run.</summary>
    public CandidateSpans? ModelSpans { get; private set; }

    /// <inheritdoc cref="PathRepair.Repair"/>
    public static BackboneState Repair(JointBackboneProblem problem, IReadOnlyList<Leg[]> paths, SearchBudget budget) =>
        PathRepair.Repair(problem, paths, budget);

    /// <param name="start">A design that keeps every rule, protection aside.</param>
    /// <param name="protection">If given, it decides what is protected, and not the circuits.</param>
    /// <param name="budget">The time.</param>
    public EquippedLayout Solve(EquippedLayout start, ProtectionBudget? protection, SearchBudget budget)
    {
        bool usesModel = method == JointBackboneMethod.Integrated;
        var searchBudget = usesModel
            ? budget.Share(SearchTimeBeforeModel).LimitedToUsualSteps()
            : budget.Share(SearchTime);
        var paths = protection is null
            ? ProtectAndImprove(start.BuildPaths(), budget, searchBudget)
            : ImproveAndSpend(start.BuildPaths(), protection, searchBudget);
        if (usesModel)
            paths = SolveModel(paths, budget.Share(ModelTime));

        bool keepsStart = protection is null && !PathSlots.HasSpares(paths) && CostOf(paths) >= StagedCost;
        return keepsStart ? start : new BackboneLayout(problem, paths).Reequip(equipMethod, budget);
    }

    private Leg[][] ProtectAndImprove(Leg[][] paths, SearchBudget budget, SearchBudget searchBudget)
    {
        paths = AddMissingSpares(paths, budget);
        StagedCost = CostOf(paths);
        var improved = Improve(paths, workShare: 1, searchBudget);
        UnprotectedCost = improved.Cost;

        // The search may have made room for a spare path that was missed.
        var withMoreSpares = AddMissingSpares(improved.Paths, budget);
        if (withMoreSpares.SequenceEqual(improved.Paths))
            return improved.Paths;
        return Improve(withMoreSpares, LaterSearchWork, searchBudget).Paths;
    }

    private Leg[][] AddMissingSpares(Leg[][] paths, SearchBudget budget) =>
        RequiredProtection.AddMissingSpares(problem, paths, method, budget);

    private Leg[][] ImproveAndSpend(Leg[][] paths, ProtectionBudget protection, SearchBudget budget)
    {
        StagedCost = CostOf(paths);
        var unprotected = Improve(paths, workShare: 1, budget.Share(SearchTimeBeforeRings));
        UnprotectedCost = unprotected.Cost;

        double allowance = protection.Share * (UnprotectedCost + protection.OtherCost);
        long mostCost = UnprotectedCost + (long)Math.Min(BackboneState.Barred, allowance);
        var withRings = RingSelection.Spend(problem, unprotected.Paths, protection.Targets, mostCost, budget);
        if (method == JointBackboneMethod.Staged || withRings.SequenceEqual(unprotected.Paths))
            return withRings;

        // What the search saves is spent too.
        var improved = Improve(withRings, LaterSearchWork, budget.Share(SearchTimeBetweenRings));
        return RingSelection.Spend(problem, improved.Paths, protection.Targets, mostCost, budget);
    }

    private PricedPaths Improve(Leg[][] paths, double workShare, SearchBudget budget)
    {
        if (method == JointBackboneMethod.Staged || PathSlots.CountSignals(paths) == 0 || budget.IsSpent())
            return new PricedPaths(paths, CostOf(paths));
        return AnnealingChains.Improve(problem, paths, workShare, budget);
    }

    private Leg[][] SolveModel(Leg[][] paths, SearchBudget budget)
    {
        var stopsInUse = paths.SelectMany(path => path).Select(leg => leg.Run.To);
        ModelSpans = CandidateSpans.Build(problem, stopsInUse, MostModelSpans(paths, budget));
        if (ModelSpans is null)
            return paths;

        var result = JointBackboneModel.Solve(problem, ModelSpans, SharedEdges(paths), paths, UsualBranchNodes, budget);
        if (result is null)
            return paths;
        Bound = ModelSpans.IsComplete ? result.Bound : null;

        // The model knows nothing of the ground. That leaves its bound valid, but its paths may run side by side.
        return IsImprovement(result.Paths, CostOf(paths)) && IsAsFarApart(result.Paths, paths) ? result.Paths : paths;
    }

    private bool IsAsFarApart(Leg[][] paths, Leg[][] former) =>
        problem
            .CircuitNumbers()
            .All(circuit => problem.ExposureOf(circuit, paths) <= problem.ExposureOf(circuit, former));

    /// <summary>A span has a column for each signal, technology and direction.</summary>
    private int MostModelSpans(Leg[][] paths, SearchBudget budget)
    {
        int signals = Math.Max(1, PathSlots.CountSignals(paths));
        int columnsPerSpan = 2 * signals * problem.Catalogue.Technologies;
        return (budget.FillsTime ? MostModelColumnsGivenTime : MostModelColumns) / columnsPerSpan;
    }

    /// <summary>For each circuit with a spare path, the edges that both its paths may take.</summary>
    private Dictionary<int, IReadOnlySet<int>> SharedEdges(Leg[][] paths)
    {
        var unavoidable = new UnavoidableEdges(problem);
        var withSpare = problem.CircuitNumbers().Where(circuit => paths[PathSlots.Spare(circuit)].Length > 0);
        return withSpare.ToDictionary(circuit => circuit, unavoidable.For);
    }

    private bool IsImprovement(Leg[][] paths, long costToBeat)
    {
        var state = new BackboneState(problem, paths);
        bool isOnTime = Enumerable.Range(0, paths.Length).All(slot => state.DelayOf(slot) <= problem.MaxDelay);
        return state.Cost < costToBeat && state.IsWithinLeases && isOnTime;
    }

    private long CostOf(Leg[][] paths) => new BackboneState(problem, paths).Cost;
}
