using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Ducts;

internal enum DuctMethod
{
    Best,

    /// <summary>The paper's model for the problem: that of arcs under the maintenance rule, and else that of paths.</summary>
    Model,

    /// <summary>The dynamic programme, which keeps the maintenance rule whether it is asked for or not.</summary>
    Dp,
}

/// <summary>A plan, and what the best one under the maintenance rule costs.</summary>
internal sealed record DuctResult(DuctPlan Plan, long CostWithRule);

/// <summary>Cables on a duct tree. What lies behind each duct from the source is solved apart.</summary>
internal static class DuctSolver
{
    /// <summary>The work for one tree, without the maintenance rule and without a time limit.</summary>
    public const long UsualSteps = 12_000_000_000;

    private const int FirstWidth = 16;
    private const int FirstRounds = 150;
    private const int MostRounds = 2500;
    private const int Growth = 3;

    // Every kept bundle stays in memory until the end.
    private const long MostBundles = 3_000_000;

    // A step of the search takes about as long as so many of the prices'.
    private const int StepsInASearchStep = 20;

    public static Solved<DuctResult> Solve(DuctProblem problem, DuctMethod method, long steps, SearchBudget effort)
    {
        int[] tops = [.. problem.ChildrenOf(0).OrderBy(top => problem.Ends[top] - top)];
        List<Lay> cables = [];
        long bound = 0,
            withRule = 0,
            nodesLeft = tops.Sum(top => problem.Ends[top] - top);
        foreach (int top in tops)
        {
            var branch = problem.Branch(top);
            double share = (branch.Ducts.Length - 1.0) / nodesLeft;
            var ruled = MaintenanceProgramme.Solve(branch, effort);
            var (plan, proven) = SolveBranch(
                branch,
                ruled,
                method,
                steps * (branch.Ducts.Length - 1.0) / problem.Ducts.Length,
                effort.Share(share)
            );
            cables.AddRange(
                plan.Cables.Select(cable =>
                    cable with
                    {
                        From = cable.From == 0 ? 0 : cable.From + top - 1,
                        To = cable.To + top - 1,
                    }
                )
            );
            (bound, withRule, nodesLeft) = (
                bound + Math.Min(proven, plan.Cost),
                withRule + ruled.Cost,
                nodesLeft - branch.Ducts.Length + 1
            );
        }
        var whole = new DuctPlan(problem, cables);
        string name = method switch
        {
            DuctMethod.Model => problem.HasMaintenanceRule ? "arcs" : "paths",
            DuctMethod.Best when !problem.HasMaintenanceRule => "best",
            _ => "dp",
        };
        return new(new(whole, withRule), whole.Cost, bound, name);
    }

    private static (DuctPlan Plan, long Bound) SolveBranch(
        DuctProblem branch,
        DuctPlan ruled,
        DuctMethod method,
        double steps,
        SearchBudget effort
    )
    {
        if (branch.HasMaintenanceRule)
            return (method == DuctMethod.Model ? ArcModel.Solve(branch, ruled.Cost, effort) : null)
                ?? (ruled, ruled.Cost);
        var kinds = new CableKinds(branch);
        var prices = new DuctPrices(branch, kinds);
        if (method != DuctMethod.Best)
        {
            return method == DuctMethod.Model && PathModel.Solve(branch, ruled, effort) is var (plan, proven)
                ? (plan.Cost <= ruled.Cost ? plan : ruled, Math.Max(proven, prices.Bound))
                : (ruled, Math.Max(0, prices.Bound));
        }

        // Better prices and a wider search in turn, until they meet. Each round is three times the last.
        var (best, bound, searched) = (ruled, Math.Max(0, prices.Bound), 0L);
        for (
            long width = FirstWidth, rounds = FirstRounds;
            bound < best.Cost;
            width *= Growth, rounds = Math.Min(Growth * rounds, MostRounds)
        )
        {
            var search = new BundleSearch(
                branch,
                kinds,
                prices,
                (int)Math.Min(width, Math.Max(FirstWidth, MostBundles / branch.Ducts.Length)),
                best.Cost
            );
            if (search.Run(effort) is not var (plan, proven))
                break;
            (best, bound, searched) = (
                plan.Cost < best.Cost ? plan : best,
                Math.Max(bound, proven),
                searched + StepsInASearchStep * search.Steps
            );
            if (
                bound >= best.Cost
                || (!effort.FillsTime && width > FirstWidth && Growth * (searched + prices.Steps) > steps)
                || width > MostBundles * Growth
            )
                break;
            prices.Improve((int)rounds, effort.Share(0.5));
            bound = Math.Max(bound, prices.Bound);
        }
        return (best, bound);
    }
}
