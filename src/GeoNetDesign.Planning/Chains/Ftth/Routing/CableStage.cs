using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Ducts;
using GeoNetDesign.Solvers.Graphs;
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

    /// <summary>Gives each extension's tree its cables.</summary>
    public static CableLayout Lay(IReadOnlyList<Extension> extensions, CableMethod method, SearchBudget budget)
    {
        var layout = Solve([.. extensions.Select(extension => extension.Ducts)], method, budget);
        foreach (var (extension, tree) in extensions.Zip(layout.Trees))
            extension.Wiring.Add(tree, extension.Feed, extension.InTown);
        return layout;
    }

    /// <summary>The ducts of all cables, the earlier ones too. Where those form a ring, it is opened.</summary>
    public static DuctTree[] ListWholeTrees(CablePlan plan, Graph town, CableCatalogue catalogue)
    {
        DuctTree From(int source, Wiring wiring)
        {
            HashSet<int> reached = [source];
            List<int> edges = [];
            foreach (var way in wiring.Cables.Select(cable => cable.Way).Where(way => reached.Contains(way.From)))
                edges.AddRange(
                    way.Edges.Where(edge => reached.Add(town.Edges[edge].From) | reached.Add(town.Edges[edge].To))
                );
            return new DuctTree(town, [.. edges], source, wiring.TubesByNode, catalogue);
        }

        return [.. plan.Trees.SelectMany(wiring => wiring.Sources.Select(source => From(source, wiring)))];
    }

    public static CableLayout Solve(DuctTree[] trees, CableMethod method, SearchBudget budget)
    {
        long allNodes = trees.Sum(tree => tree.NodeCount);
        long stepsPerNode = Math.Min(MostStepsPerNode, MostSteps / Math.Max(1, allNodes));
        int threads = Math.Min(budget.Threads, trees.Length);
        long nodesBegun = 0;

        CabledTree SolveTree(DuctTree tree)
        {
            long nodesBefore = Interlocked.Add(ref nodesBegun, tree.NodeCount) - tree.NodeCount;
            budget.Report(RunActivity.LayingCables, (double)nodesBefore / allNodes);

            double timeShare = (double)threads * tree.NodeCount / (allNodes - nodesBefore);
            var treeBudget = budget.Share(Math.Min(1, timeShare));
            long steps = stepsPerNode * tree.NodeCount;
            var problem = tree.Pose(method.HasMaintenanceRule);
            return new CabledTree(tree, DuctSolver.Solve(problem, method.Method, steps, treeBudget));
        }

        return new CableLayout(Trials.All(trees.Length, budget, position => SolveTree(trees[position])));
    }
}
