using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

internal enum CoverMethod
{
    Best,
    FirstFit,
    Dp,
    Ip,
}

/// <summary>The cover problem. Every method's plan is priced with each physical vault paid once, and comes with a bound.</summary>
internal sealed class CoverSolver
{
    private const int FirstWidth = 24;
    private const int MostWidth = 100_000;
    private const int UsualRounds = 8;
    private const long UsualSteps = 100_000_000;
    private const int UsualColumns = 60_000;

    private readonly CoverProblem problem;
    private readonly SearchBudget effort;
    private readonly int[] limits;
    private readonly VaultShares shares;
    private readonly PricedPasses passes;
    private CoverPlan best;
    private long bound;

    private CoverSolver(CoverProblem problem, SearchBudget effort)
    {
        (this.problem, this.effort, shares) = (problem, effort, new VaultShares(problem));
        (limits, best) = CoverLimits.Of(problem, effort);
        passes = new PricedPasses(problem, limits, null, effort);
    }

    /// <summary>First-fit knows no cover limit, and must not be given one.</summary>
    public static Solved<CoverPlan> Solve(CoverProblem problem, CoverMethod method, SearchBudget effort)
    {
        if (method == CoverMethod.FirstFit && problem.MaxCovers is not null)
            throw new ArgumentException("First-fit cannot keep a cover limit.", nameof(method));
        effort.Report("Covering", 0);
        var solver = new CoverSolver(problem, effort);
        var start = solver.best;
        solver.Learn(solver.passes.Tune(solver.shares.Current));
        var (plan, name) = method switch
        {
            CoverMethod.FirstFit => (start, "first-fit"),
            CoverMethod.Dp => (solver.WithVaultsApart() ?? start, "dp"),
            CoverMethod.Ip => (solver.ByModel(start), "ip"),
            _ => (solver.Prove(), "best"),
        };
        return new(plan, plan.Cost, Math.Min(solver.bound, plan.Cost), name);
    }

    private void Learn(TreePass? pass)
    {
        if (pass is not null)
            Learn(pass.Bound, Choices.BestOf(pass));
    }

    private void Learn(long proven, CoverPlan plan) =>
        (bound, best) = (Math.Max(bound, proven), plan.Cost < best.Cost ? plan : best);

    private bool MayGoOn(int round, PricedPasses spent, long width) =>
        !effort.IsSpent()
        && width <= MostWidth
        && (effort.FillsTime || (round < UsualRounds && spent.Steps < UsualSteps));

    /// <summary>
    /// Each round lists the coverings that are nearly best under the present shares, and finds better shares among them. Once the list
    /// holds all that could beat the best plan, the best of the list is the optimum.
    /// </summary>
    private CoverPlan Prove()
    {
        long likely = bound;
        for (int round = 0, width = FirstWidth; bound < best.Cost && MayGoOn(round, passes, width); round++)
        {
            effort.Report("Covering", effort.Done((double)round / UsualRounds));
            long margin = Math.Min(
                Math.Max(0, best.Cost - likely) + problem.WeldFixed / 4,
                problem.WeldFixed * (1L + round)
            );
            if (passes.Run(shares.Current, margin, width, 1.1 + 0.15 * round) is not { } pass)
            {
                width *= 4;
                continue;
            }
            var choices = new Choices(pass, margin);
            (likely, best) = shares.Balance(choices, best, effort);

            // What is not among the choices costs at least this.
            long unlisted = Math.Max(
                pass.Bound,
                pass.Bound == pass.Cost && choices.IsWhole ? pass.Cost + Math.Min(margin, pass.Sight) : 0
            );
            bound = Math.Max(bound, Math.Min(likely, unlisted));
            if (
                bound < best.Cost
                && round > 0
                && unlisted > likely
                && ChoiceModel.Solve(
                    problem,
                    choices,
                    shares.Current,
                    best.Cost,
                    effort.FillsTime ? int.MaxValue : UsualColumns,
                    effort
                )
                    is var (proven, plan)
            )
            {
                Learn(Math.Min(proven, unlisted), plan);
            }
            width *= pass.Sight < margin ? 4 : 1;
        }
        return best;
    }

    /// <summary>The papers' programme: within their capacity bounds, and with each copy of a vault paying in full.</summary>
    private CoverPlan? WithVaultsApart() => Within(CapacityBounds.Ceilings(problem)) ?? Within(null);

    private CoverPlan? Within(int[]? ceilings)
    {
        var apart = new PricedPasses(problem, limits, ceilings, effort);
        long[] inFull = Array.ConvertAll(problem.Cables, _ => problem.WeldFixed);
        var cheapest = apart.Tune(inFull);
        for (
            int round = 0, width = FirstWidth;
            (cheapest is null || cheapest.Bound < cheapest.Cost) && MayGoOn(round, apart, width);
            round++, width *= 4
        )
        {
            if (apart.Run(inFull, 0, width, 1.1 + 0.15 * round) is { } pass && !(pass.Cost > cheapest?.Cost))
                cheapest = pass;
        }
        return cheapest is null ? null : Choices.BestOf(cheapest);
    }

    private CoverPlan ByModel(CoverPlan start)
    {
        if (CoverModel.Solve(problem, limits, start, effort) is not var (proven, plan))
            return start;
        Learn(proven, plan);
        return plan.Cost < start.Cost ? plan : start;
    }
}
