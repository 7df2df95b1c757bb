using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Solves the cover problem of O'Sullivan, Walker, O'Sullivan and Thompson: which covers to lay on each cable of a
/// logical tree, and where to splice them, at the least cost.
/// <para>
/// The best method runs the dynamic programme as a beam search (<see cref="TreePass"/>), with each vault's fixed cost
/// shared among its cables (<see cref="VaultShares"/>). Each round lists the coverings that are nearly best under the
/// present shares, and finds better shares among them. Once the list holds all that could beat the best plan, the best
/// of the list is the optimum (<see cref="VaultModel"/>).
/// </para>
/// Every method's plan is priced with each physical vault paid once, and comes with a lower bound.
/// </summary>
internal sealed class CoverSolver
{
    private const int UsualColumns = 60_000;

    private readonly CoverProblem problem;
    private readonly SearchBudget budget;
    private readonly CoverLimits limits;
    private readonly VaultShares shares;
    private readonly PricedPasses passes;
    private CoverPlan best;
    private long bound;

    // A bound on the coverings that were listed last. It is a guess at where the true bound will end.
    private long listedBound;

    private CoverSolver(CoverProblem problem, SearchBudget budget)
    {
        this.problem = problem;
        this.budget = budget;
        shares = new VaultShares(problem);
        limits = CoverLimitSearch.Solve(problem, budget);
        passes = new PricedPasses(problem, limits.MostCovers, mostCapacities: null, budget);
        best = limits.Plan;
    }

    /// <summary>First-fit knows no cover limit, and must not be given one.</summary>
    public static Solved<CoverPlan> Solve(CoverProblem problem, CoverMethod method, SearchBudget budget)
    {
        if (method == CoverMethod.FirstFit && problem.MaxCovers is not null)
            throw new ArgumentException("First-fit cannot keep a cover limit.", nameof(method));
        budget.Report(RunActivity.Covering, 0);
        var solver = new CoverSolver(problem, budget);
        solver.FindFirstBound();

        // Without a cover limit, the starting plan is that of first-fit.
        var start = solver.limits.Plan;
        return method switch
        {
            CoverMethod.FirstFit => solver.WithBound(start, "first-fit"),
            CoverMethod.Dp => solver.WithBound(solver.SolveByPublishedDp() ?? start, "dp"),
            CoverMethod.Ip => solver.WithBound(solver.SolveByModel() ?? start, "ip"),
            _ => solver.WithBound(solver.SolveExactly(), "best"),
        };
    }

    private Solved<CoverPlan> WithBound(CoverPlan plan, string method) =>
        new(plan, plan.Cost, Math.Min(bound, plan.Cost), method);

    private void FindFirstBound()
    {
        if (passes.Tune(shares.Current) is { } pass)
            Record(StateGraphBuilder.BestPlan(pass), pass.Bound);
    }

    private void Record(CoverPlan plan, long provenBound)
    {
        bound = Math.Max(bound, provenBound);
        if (plan.Cost < best.Cost)
            best = plan;
    }

    private CoverPlan? SolveByPublishedDp() => PublishedDp.Solve(problem, limits.MostCovers, budget);

    /// <summary>Null unless the integer programme beats the starting plan.</summary>
    private CoverPlan? SolveByModel()
    {
        var solved = CoverModel.Solve(problem, limits, budget);
        if (solved is null)
            return null;
        Record(solved.Plan, solved.Bound);
        return solved.Plan.Cost < limits.Plan.Cost ? solved.Plan : null;
    }

    private CoverPlan SolveExactly()
    {
        listedBound = bound;
        var schedule = new PassSchedule(passes, budget);
        while (bound < best.Cost && schedule.MayGoOn())
        {
            budget.Report(RunActivity.Covering, schedule.Done);
            long margin = ChooseMargin(schedule.Round);
            var pass = schedule.RunPass(shares.Current, margin);
            if (pass is not null)
                SearchNearlyBest(pass, margin, mayUseModel: schedule.Round > 0);
            if (pass is null || pass.CompleteMargin < margin)
                schedule.Widen();
            schedule.NextRound();
        }
        return best;
    }

    /// <summary>
    /// How far above the best to list coverings. It is a little over the gap, up to a cap that grows by one vault's
    /// fixed cost each round.
    /// </summary>
    private long ChooseMargin(int round)
    {
        long gap = Math.Max(0, best.Cost - listedBound);
        return Math.Min(gap + problem.SpliceFixed / 4, problem.SpliceFixed * (1L + round));
    }

    private void SearchNearlyBest(TreePass pass, long margin, bool mayUseModel)
    {
        var graph = StateGraphBuilder.Build(pass, margin);
        var improved = shares.Improve(graph, best, budget);
        best = improved.Plan;
        listedBound = improved.Bound;

        long unlistedBound = BoundUnlisted(pass, graph, margin);
        bound = Math.Max(bound, Math.Min(listedBound, unlistedBound));

        // The model can only raise the bound on the listed coverings, so it helps only where that is the weaker one.
        if (mayUseModel && bound < best.Cost && listedBound < unlistedBound)
            SettleVaults(graph, unlistedBound);
    }

    /// <summary>The least that a covering outside the graph costs.</summary>
    private static long BoundUnlisted(TreePass pass, StateGraph graph, long margin)
    {
        bool listsAllNearlyBest = pass.Bound == pass.Cost && graph.IsComplete;
        long beyondList = listsAllNearlyBest ? pass.Cost + Math.Min(margin, pass.CompleteMargin) : 0;
        return Math.Max(pass.Bound, beyondList);
    }

    private void SettleVaults(StateGraph graph, long unlistedBound)
    {
        int mostColumns = budget.FillsTime ? int.MaxValue : UsualColumns;
        var settled = VaultModel.Solve(problem, graph, shares.Current, best.Cost, mostColumns, budget);
        if (settled is not null)
            Record(settled.Plan, Math.Min(settled.Bound, unlistedBound));
    }
}
