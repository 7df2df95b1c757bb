using GeoNetDesign.Solvers.Flows;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Levels;

/// <summary>
/// Solves the multi-level network optimisation problem (MLNO) of Cruz and Mateus. Supplies of the first level are
/// sources, and those of a later level convert the level before it, unit for unit. That is a flow network with one
/// root, which goes to <see cref="FlowSolver"/> or to the paper's <see cref="LagrangeanBranching"/>. Both give a lower
/// bound, and prove the optimum of a small network.
/// </summary>
internal static class LevelSolver
{
    /// <exception cref="InfeasibleException">
    /// A demand cannot be reached. Demands are numbered through all the levels in order.
    /// </exception>
    public static Solved<LevelNetwork> Solve(
        Graph graph,
        IReadOnlyList<Level> levels,
        bool asPublished,
        SearchBudget budget
    )
    {
        var layered = new LayeredNetwork(graph, levels);
        RequireReachableDemands(layered, levels);
        var solved = asPublished
            ? LagrangeanBranching.Solve(layered.Network, layered.LinkCapacities(), budget)
            : FlowSolver.Solve(layered.Network, budget);
        var solution = layered.ReadSolution(solved.Solution);
        return new Solved<LevelNetwork>(solution, solved.Cost, solved.LowerBound, solved.Method);
    }

    private static void RequireReachableDemands(LayeredNetwork layered, IReadOnlyList<Level> levels)
    {
        const string Reason = "no chain of supplies and edges leads to it from the first level";
        int demandNumber = 0;
        for (int level = 0; level < levels.Count; level++)
        {
            foreach (var demand in levels[level].Demands)
            {
                if (demand.Units > 0 && !layered.IsReachable(demand.Node, level))
                    throw new InfeasibleException(demandNumber, Reason);
                demandNumber++;
            }
        }
    }
}
