using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Chooses the paths in one mesh, a fixed-charge network design problem. A Lagrangean bound shares each trench's cost
/// among its users, and a local search starts from the trenches that this bound uses. A heuristic, with a bound.
/// </summary>
internal static class MeshSolver
{
    private const int UsualRounds = 400;
    private const int RoundsToFillTime = 10 * UsualRounds;
    private const long MostStepsToBound = 200_000_000;
    private const long StepsToBoundPerDemand = 120_000;
    private const long MostStepsToSearch = 100_000_000;
    private const long StepsToSearchPerDemand = 60_000;
    private const double ShareOfTimeToBound = 0.45;
    private const int LeastMoves = 100;
    private const int MovesPerEdge = 4;

    private const double FirstStepSize = 0.15;
    private const double LastStepSize = 0.004;
    private const double Damping = 0.7;

    // Each search starts from the trenches that the bound's rounds used at least this often.
    private static readonly double[] StartingUses = [0.5, 0.85];

    /// <summary>
    /// The papers' method: each demand alone, as if it paid for every trench on its way. The fibre alone gives the
    /// bound.
    /// </summary>
    public static Solved<PathPair[]> RouteSeparately(Mesh mesh, long[] trenchCosts, SearchBudget budget)
    {
        var search = new PathPairSearch(mesh);
        var paths = new PathPair[mesh.Demands.Length];
        for (int demand = 0; demand < paths.Length; demand++)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            paths[demand] = search.Find(mesh.Demands[demand], trenchCosts)!;
        }
        long bound = mesh.Demands.Sum(demand =>
            demand.Fibres * (mesh.ToGate[demand.First] + mesh.ToGate[demand.Second])
        );
        return new(paths, new MeshRouting(mesh, paths).Cost, bound, "flow");
    }

    /// <summary>The same solution with a better bound.</summary>
    public static Solved<PathPair[]> RaiseBound(Mesh mesh, Solved<PathPair[]> start, SearchBudget budget)
    {
        var shares = ShareTrenchCosts(mesh, start.Cost, shareOfTime: 1, budget);
        return start with { LowerBound = Math.Max(shares.Bound, start.LowerBound!.Value) };
    }

    /// <summary>Raises the bound of a solution, and searches for a cheaper one.</summary>
    public static Solved<PathPair[]> Improve(Mesh mesh, Solved<PathPair[]> start, SearchBudget budget)
    {
        var shares = ShareTrenchCosts(mesh, start.Cost, ShareOfTimeToBound, budget);
        long bound = Math.Max(shares.Bound, start.LowerBound!.Value);
        var unchanged = start with { LowerBound = bound };
        if (bound >= start.Cost)
            return unchanged;

        var results = Trials.All(StartingUses.Length, budget, trial =>
            RunTrial(mesh, start.Solution, shares, bound, trial, budget)
        );
        var best = results.MinBy(routing => routing.Cost)!;
        return best.Cost < start.Cost ? new(best.CopyPaths(), best.Cost, bound, "share") : unchanged;
    }

    private static SubgradientBound ShareTrenchCosts(Mesh mesh, long knownCost, double shareOfTime, SearchBudget budget)
    {
        var noSharesYet = Array.ConvertAll(mesh.Demands, _ => new List<ItemShare>());
        var shares = new SubgradientBound(mesh.Graph.CopyCosts(), noSharesYet, () => new PathPairSearch(mesh));
        int rounds = budget.FillsTime ? RoundsToFillTime : UsualRounds;
        long steps = Math.Min(MostStepsToBound, StepsToBoundPerDemand * mesh.Demands.Length);
        var pace = new StepSchedule(FirstStepSize, LastStepSize, Damping);
        shares.Raise(knownCost, rounds, steps, pace, RunActivity.Bounding, budget.Share(shareOfTime));
        return shares;
    }

    private static MeshRouting RunTrial(
        Mesh mesh,
        PathPair[] start,
        SubgradientBound shares,
        long bound,
        int trial,
        SearchBudget budget
    )
    {
        // On one thread the trials run in turn, and must leave time for each other.
        var trialBudget = budget.Threads > 1 ? budget : budget.Share(1.0 / (StartingUses.Length - trial));
        long steps = Math.Min(MostStepsToSearch, StepsToSearchPerDemand * mesh.Demands.Length);
        var routing = new MeshRouting(mesh, start);
        var search = new MeshLocalSearch(mesh, routing, steps, new SeededRandom(budget.Seed, trial), trialBudget);

        search.RerouteOver(isDug: edge => shares.Use[edge] >= StartingUses[trial]);
        search.Descend();
        search.RuinAndRecreate(MovesPerEdge * mesh.Graph.Edges.Length + LeastMoves, bound);
        search.Descend();
        return routing;
    }
}
