using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// Lays the cheapest cables on a duct tree. What lies behind each duct from the source is solved apart.
/// <para>
/// Under the maintenance rule, <see cref="MaintenanceProgramme"/> is exact. Without the rule the problem is NP-hard.
/// <see cref="WideningSearch"/> then starts from that plan, so it never does worse, and ends with a proof or a bound.
/// The paper's <see cref="ArcModel"/> and <see cref="PathModel"/> can be asked for instead.
/// </para>
/// </summary>
internal static class DuctSolver
{
    /// <summary>The work for one tree, without the maintenance rule and without a time limit.</summary>
    public const long UsualSteps = 12_000_000_000;

    public static Solved<DuctResult> Solve(DuctProblem problem, DuctMethod method, long steps, SearchBudget budget)
    {
        // Small branches go first, so that the large ones get the time that those leave.
        int[] tops = [.. problem.ChildrenOf(0).OrderBy(problem.SubtreeSize)];
        int nodesLeft = tops.Sum(problem.SubtreeSize);
        List<LaidCable> cables = [];
        long bound = 0;
        long costWithRule = 0;
        foreach (int top in tops)
        {
            var branch = problem.Branch(top);
            var planWithRule = MaintenanceProgramme.Solve(branch, budget);

            int nodes = problem.SubtreeSize(top);
            double branchSteps = steps * (double)nodes / problem.Ducts.Length;
            var branchBudget = budget.Share((double)nodes / nodesLeft);
            var solved = SolveBranch(branch, planWithRule, method, branchSteps, branchBudget);

            cables.AddRange(solved.Plan.Cables.Select(cable => InWholeTree(cable, top)));
            bound += Math.Min(solved.Bound, solved.Plan.Cost);
            costWithRule += planWithRule.Cost;
            nodesLeft -= nodes;
        }
        var plan = new DuctPlan(problem, cables);
        return new(new DuctResult(plan, costWithRule), plan.Cost, bound, NameOf(method, problem));
    }

    private static BoundedDuctPlan SolveBranch(
        DuctProblem branch,
        DuctPlan planWithRule,
        DuctMethod method,
        double steps,
        SearchBudget budget
    )
    {
        if (branch.HasMaintenanceRule)
        {
            var modelled = method == DuctMethod.Model ? ArcModel.Solve(branch, planWithRule.Cost, budget) : null;
            return modelled ?? new BoundedDuctPlan(planWithRule, planWithRule.Cost);
        }

        var kinds = new CableKinds(branch);
        var prices = new LagrangeanPrices(branch, kinds);
        var start = new BoundedDuctPlan(planWithRule, Math.Max(0, prices.Bound));
        if (method == DuctMethod.Best)
            return new WideningSearch(branch, kinds, prices).Improve(start, steps, budget);

        var byPaths = method == DuctMethod.Model ? PathModel.Solve(branch, planWithRule, budget) : null;
        if (byPaths is null)
            return start;
        var cheaper = byPaths.Plan.Cost <= planWithRule.Cost ? byPaths.Plan : planWithRule;
        return new BoundedDuctPlan(cheaper, Math.Max(byPaths.Bound, prices.Bound));
    }

    /// <summary>Undoes the numbering of <see cref="DuctProblem.Branch"/>.</summary>
    private static LaidCable InWholeTree(LaidCable cable, int top)
    {
        int from = cable.From == 0 ? 0 : cable.From + top - 1;
        return cable with { From = from, To = cable.To + top - 1 };
    }

    private static string NameOf(DuctMethod method, DuctProblem problem) =>
        method switch
        {
            DuctMethod.Model => problem.HasMaintenanceRule ? "arcs" : "paths",
            DuctMethod.Best when !problem.HasMaintenanceRule => "best",
            _ => "dp",
        };
}
