using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>Tells what the maintenance rule adds to the cost of cables, closures and splices.</summary>
internal static class MaintenanceRuleCost
{
    /// <summary>
    /// Gives the figures for the summary, and notes them. There are none where the rule is simply kept.
    /// </summary>
    public static IReadOnlyList<Figure> Measure(
        CableLayout cables,
        FtthOptions options,
        DuctMethod method,
        SearchBudget budget,
        Findings findings
    )
    {
        if (options.Rule == MaintenanceRule.Kept)
            return [];

        // The dynamic programme keeps the rule even where it need not.
        bool ignoresRule = options.Rule == MaintenanceRule.Dropped && method != DuctMethod.DynamicProgramme;
        if (ignoresRule)
            return [Report(cables, findings)];

        var withoutRule = CableStage.Solve(
            [.. cables.Trees.Select(tree => tree.Ducts)],
            new CableMethod(DuctMethod.Best, HasMaintenanceRule: false),
            budget
        );
        return [Report(withoutRule, findings)];
    }

    /// <summary>A tree that is solved without the rule also tells its best cost under the rule.</summary>
    private static Figure Report(CableLayout withoutRule, Findings findings)
    {
        double with = Total(withoutRule, solved => solved.Solution.CostWithRule);
        double without = Total(withoutRule, solved => solved.Cost);
        double bound = Total(withoutRule, solved => solved.LowerBound!.Value);

        string atMost = bound < without ? $", and at most {with - bound:N0}" : "";
        findings.Note(
            $"The maintenance rule costs {with - without:N0}{atMost}: "
                + $"cables, closures and welds come to {with:N0} with it and {without:N0} without."
        );
        return Figure.Group(
            "maintenance_rule",
            [
                new Figure("cost", Units.RoundToCents(with - without)),
                new Figure("cables_with", with),
                new Figure("cables_without", without),
                new Figure("lower_bound_without", bound),
            ]
        );
    }

    private static double Total(CableLayout cables, Func<Solved<DuctResult>, long> costOf) =>
        Units.RoundToCents(cables.Trees.Sum(tree => costOf(tree.Solved)) / Units.PerMoney);
}
