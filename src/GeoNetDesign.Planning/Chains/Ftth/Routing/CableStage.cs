using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>Lays out the cables of all trees, side by side. The trees share the steps and the time by size.</summary>
internal static class CableStage
{
    // These limit the search without the maintenance rule: for each node of a tree, and for all trees together.
    private const long MostStepsPerNode = 2_000_000;
    private const long MostSteps = 2 * DuctSolver.UsualSteps;

    /// <summary>To price the maintenance rule, the cables are laid a second time, which needs half the time.</summary>
    public static double TimeShare(FtthOptions options) => options.Rule == MaintenanceRule.Compared ? 0.5 : 1;

    public static CableLayout Solve(DuctForest ducts, bool hasMaintenanceRule, DuctMethod method, SearchBudget budget)
    {
        DuctTree[] trees = [.. ducts.Feeders, .. ducts.Distribution];
        long allNodes = trees.Sum(tree => tree.NodeCount);
        long stepsPerNode = Math.Min(MostStepsPerNode, MostSteps / allNodes);
        int threads = Math.Min(budget.Threads, trees.Length);
        long nodesBegun = 0;

        CabledTree SolveTree(DuctTree tree)
        {
            long nodesBefore = Interlocked.Add(ref nodesBegun, tree.NodeCount) - tree.NodeCount;
            budget.Report(RunActivity.LayingCables, (double)nodesBefore / allNodes);

            double timeShare = (double)threads * tree.NodeCount / (allNodes - nodesBefore);
            var treeBudget = budget.Share(Math.Min(1, timeShare));
            long steps = stepsPerNode * tree.NodeCount;
            return new CabledTree(tree, DuctSolver.Solve(tree.Pose(hasMaintenanceRule), method, steps, treeBudget));
        }

        return new CableLayout(ducts, Trials.All(trees.Length, budget, position => SolveTree(trees[position])));
    }
}
