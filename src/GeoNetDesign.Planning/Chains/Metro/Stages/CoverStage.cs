using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Metro.Import;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Cover;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Metro.Stages;

/// <summary>Chooses among the path stage's alternatives, and packs the fibres of those routes into covers.</summary>
internal static class CoverStage
{
    public static CoveredTree Solve(
        MetroInput input,
        PathChoices paths,
        MetroOptions options,
        CoverMethod method,
        SearchBudget budget
    )
    {
        var trees = paths
            .Alternatives.Select(routes => new CableTree(paths.Problem, routes, input.VaultTerms, options))
            .ToList();
        if (trees.Count == 1)
            return Cover(trees[0], method, budget);

        var cheapest = ChooseCheapest(trees, budget);
        if (method != CoverMethod.Best)
            return Cover(cheapest.Tree, method, budget);

        bool isWorthSearchingOn = !cheapest.Covers.IsOptimal && budget.FillsTime;
        return isWorthSearchingOn ? SearchLonger(cheapest, budget) : cheapest;
    }

    public static void WarnOfCablesOverLimit(CoveredTree covered, MetroOptions options, Findings findings)
    {
        var coverCounts = covered.Covers.Solution.Counts.Select(bySize => bySize.Sum());
        var overLimit = coverCounts.Where(count => count > options.MaxCovers).ToList();
        if (overLimit.Count == 0)
            return;

        string cables = Spelling.Count(overLimit.Count, "cable needs", "cables need");
        findings.Warn(
            $"{cables} more covers than the limit of {options.MaxCovers}, up to {overLimit.Max()}. "
                + "Each has the fewest that work; a larger cover size would help."
        );
    }

    private static CoveredTree Cover(CableTree tree, CoverMethod method, SearchBudget budget) =>
        new(tree, CoverSolver.Solve(tree.CoverProblem, method, budget));

    /// <summary>Each is judged with its best covers, so that the choice does not depend on the cover method.</summary>
    private static CoveredTree ChooseCheapest(List<CableTree> trees, SearchBudget budget)
    {
        List<CoveredTree> covered = [];
        foreach (var tree in trees)
        {
            int treesLeft = trees.Count - covered.Count;
            covered.Add(Cover(tree, CoverMethod.Best, budget.Share(1.0 / treesLeft).LimitedToUsualSteps()));
        }
        return covered.MinBy(candidate => candidate.Cost)!;
    }

    /// <summary>Spends the rest of the time on the chosen tree.</summary>
    private static CoveredTree SearchLonger(CoveredTree chosen, SearchBudget budget)
    {
        var longer = CoverSolver.Solve(chosen.Tree.CoverProblem, CoverMethod.Best, budget);
        if (longer.Cost > chosen.Covers.Cost)
            return chosen;

        long bound = Math.Max(longer.LowerBound!.Value, chosen.Covers.LowerBound!.Value);
        return chosen with { Covers = longer with { LowerBound = bound } };
    }
}
