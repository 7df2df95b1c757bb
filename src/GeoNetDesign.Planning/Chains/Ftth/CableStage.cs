using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>Lays out the cables of all trees, side by side.</summary>
internal static class CableStage
{
    // Without the maintenance rule, the trees share this work by their sizes.
    private const long StepsForEachNode = 2_000_000;
    private const long MostSteps = 2 * DuctSolver.UsualSteps;

    public static Solved<DuctResult>[] Solve(
        IReadOnlyList<DuctTree> trees,
        bool hasMaintenanceRule,
        DuctMethod method,
        SearchBudget effort
    )
    {
        long nodes = trees.Sum(tree => tree.Count),
            stepsEach = Math.Min(StepsForEachNode, MostSteps / nodes),
            nodesBegun = 0;
        return Trials.All(trees.Count, effort, t =>
        {
            long before = Interlocked.Add(ref nodesBegun, trees[t].Count) - trees[t].Count;
            effort.Report("Laying cables", (double)before / nodes);
            var own = effort.Share(
                Math.Min(1, (double)Math.Min(effort.Threads, trees.Count) * trees[t].Count / (nodes - before))
            );
            return DuctSolver.Solve(trees[t].Problem(hasMaintenanceRule), method, stepsEach * trees[t].Count, own);
        });
    }
}
