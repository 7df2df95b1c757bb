using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Solves the path problem block by block. Two routes can always be kept apart inside a block and never between
/// blocks, so they share the fewest metres and vaults that the map allows, and the blocks are independent. The cost is
/// a heuristic's (see <see cref="MeshSolver"/>), and comes with a lower bound. Routes that run side by side are then
/// moved apart. That only narrows the choice, so the bound still holds.
/// </summary>
internal static class PathSolver
{
    private const double LeastShareOfTime = 0.05;
    private const double ShareOfTimeBeforeSeparating = 0.8;

    /// <param name="problem">The problem.</param>
    /// <param name="sharesTrench">False for the papers' method, which routes each street as if it dug alone.</param>
    /// <param name="budget">What may be spent.</param>
    public static Solved<RoutePair[]> Solve(PathProblem problem, bool sharesTrench, SearchBudget budget)
    {
        budget.Report(RunActivity.Routing, 0);
        var blocks = new BlockDecomposition(problem);
        var searchBudget = problem.Ground is null ? budget : budget.Share(ShareOfTimeBeforeSeparating);
        long gap = SolveParts(problem, blocks, sharesTrench, searchBudget);
        var routes = Array.ConvertAll(problem.Loads, load => blocks.BuildRoutes(load.Street));
        long bound = problem.CostOf(routes) - gap;
        var apart = RouteSeparation.Separate(problem, routes, sharesTrench, budget);
        return new(apart, problem.CostOf(apart), bound, sharesTrench ? "share" : "flow");
    }

    /// <summary>Gives how far the parts' costs are above their bounds, all together.</summary>
    private static long SolveParts(
        PathProblem problem,
        BlockDecomposition blocks,
        bool sharesTrench,
        SearchBudget budget
    )
    {
        // The largest comes last, and gets the time that the others leave.
        var parts = blocks.Parts.OrderBy(part => part.Size).ToList();
        var starts = parts.ConvertAll(part => RouteSeparately(problem, part, budget));
        double sizeLeft = parts.Sum(part => (double)part.Size);
        long gap = 0;
        foreach (var (index, part) in parts.Index())
        {
            bool takesTheRest = sharesTrench && index == parts.Count - 1;
            double shareOfTime = Math.Max(LeastShareOfTime, part.Size / sizeLeft);
            var partBudget = takesTheRest ? budget : budget.Share(shareOfTime).LimitedToUsualSteps();
            var solved = sharesTrench
                ? MeshSolver.Improve(part.Mesh, starts[index], partBudget)
                : MeshSolver.RaiseBound(part.Mesh, starts[index], partBudget);
            blocks.SetSolution(part, solved.Solution);
            gap += solved.Cost - solved.LowerBound!.Value;
            sizeLeft -= part.Size;
        }
        return gap;
    }

    private static Solved<PathPair[]> RouteSeparately(PathProblem problem, MeshPart part, SearchBudget budget)
    {
        long[] trenchCosts = Array.ConvertAll(part.Streets, street => problem.Map.Graph.Edges[street].Cost);
        return MeshSolver.RouteSeparately(part.Mesh, trenchCosts, budget);
    }
}
