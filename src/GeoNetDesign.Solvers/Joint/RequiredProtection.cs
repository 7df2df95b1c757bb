using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Gives protected circuits their spare paths, one by one. The first are the dearest, and decide which rings the others
/// share, so a few orders are tried.
/// </summary>
internal sealed class RequiredProtection
{
    private const int MostOrders = 6;

    // The number of orders, times circuits, times edges stays about within this.
    private const double WorkOverAllOrders = 8e6;

    private readonly JointBackboneProblem problem;
    private readonly Leg[][] paths;
    private readonly SearchBudget budget;
    private readonly int[] circuits;

    private RequiredProtection(JointBackboneProblem problem, Leg[][] paths, SearchBudget budget)
    {
        this.problem = problem;
        this.paths = paths;
        this.budget = budget;
        circuits = [.. problem.CircuitNumbers().Where(LacksSpare)];
    }

    /// <summary>The result of the order that misses the fewest circuits, then exposes and then costs least.</summary>
    public static Leg[][] AddMissingSpares(
        JointBackboneProblem problem,
        Leg[][] paths,
        JointBackboneMethod method,
        SearchBudget budget
    )
    {
        var protection = new RequiredProtection(problem, paths, budget);
        if (protection.circuits.Length == 0)
            return paths;
        int orders = method == JointBackboneMethod.Staged || budget.IsSpent() ? 1 : protection.AffordableOrders();
        var outcomes = Trials.All(orders, budget, protection.ProtectInOrder);
        var safestFirst = outcomes.OrderBy(outcome => outcome.Missed).ThenBy(outcome => outcome.Exposure);
        return safestFirst.ThenBy(outcome => outcome.Cost).First().Paths;
    }

    private bool LacksSpare(int circuit) =>
        problem.Circuits[circuit].IsProtected && paths[PathSlots.Spare(circuit)].Length == 0;

    private int AffordableOrders() =>
        (int)Math.Clamp(WorkOverAllOrders / circuits.Length / (problem.Graph.Edges.Length + 1), 1, MostOrders);

    private Outcome ProtectInOrder(int trial)
    {
        var state = new BackboneState(problem, paths);
        var router = new SpareRouter(state, new PathRouter(state));
        int missed = 0;
        foreach (var (done, circuit) in OrderOf(trial).Index())
        {
            budget.Report(RunActivity.Protecting, (double)done / circuits.Length);
            if (!router.TryProtect(circuit))
                missed++;
            state.Commit();
        }
        return new Outcome([.. state.Paths], missed, CountExposure(state), state.Cost);
    }

    /// <summary>In whole separations, so that a few metres do not outweigh the cost.</summary>
    private long CountExposure(BackboneState state) =>
        problem.Ground is { } ground
            ? circuits.Sum(circuit => problem.ExposureOf(circuit, state.Paths) / ground.Separation)
            : 0;

    /// <summary>The longest first, then the shortest first, then at random.</summary>
    private IEnumerable<int> OrderOf(int trial)
    {
        var random = new SeededRandom(budget.Seed, trial);
        return trial switch
        {
            0 => circuits.OrderByDescending(MainLength),
            1 => circuits.OrderBy(MainLength),
            _ => circuits.OrderBy(_ => random.Fraction()),
        };
    }

    private double MainLength(int circuit) => problem.LengthOf(Leg.EdgesOf(paths[PathSlots.Main(circuit)]));

    private sealed record Outcome(Leg[][] Paths, int Missed, long Exposure, long Cost);
}
