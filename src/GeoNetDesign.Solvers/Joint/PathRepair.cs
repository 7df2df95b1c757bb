using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Mends paths that are late or overfill a lease.</summary>
internal sealed class PathRepair
{
    private const int MostRetries = 8;

    private readonly JointBackboneProblem problem;
    private readonly IReadOnlyList<Leg[]> paths;
    private readonly SearchBudget budget;
    private readonly BackboneState state;
    private readonly PathRouter router;

    private PathRepair(JointBackboneProblem problem, IReadOnlyList<Leg[]> paths, SearchBudget budget)
    {
        this.problem = problem;
        this.paths = paths;
        this.budget = budget;
        state = new BackboneState(problem);
        router = new PathRouter(state);
    }

    /// <summary>
    /// Paths that keep every rule. Whatever is late or beyond a lease gets new regenerations along its path, or else
    /// another path.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="paths">By slot.</param>
    /// <param name="budget">For cancelling.</param>
    /// <exception cref="InfeasibleException">No path was found for a circuit.</exception>
    public static BackboneState Repair(JointBackboneProblem problem, IReadOnlyList<Leg[]> paths, SearchBudget budget)
    {
        // Only leases make circuits compete, so without them another order cannot help.
        bool hasLeases = problem.InPlace?.Any(fibres => fibres.IsLeased) == true;
        var order = problem.CircuitNumbers().OrderByDescending(circuit => problem.Circuits[circuit].Load).ToList();
        for (int attempt = 0; ; attempt++)
        {
            var repair = new PathRepair(problem, paths, budget);
            if (repair.PlaceAll(order, attempt) is not { } failed)
                return repair.state;
            if (attempt == MostRetries || !hasLeases)
                throw new InfeasibleException(failed, "no way keeps within the delay limit and the leases' strands");

            // Whatever finds no room comes first the next time.
            order.Remove(failed);
            order.Insert(0, failed);
        }
    }

    /// <summary>
    /// Returns the first circuit that finds no path, or null. Only the first attempt keeps paths, and every second one
    /// favours the densest technology.
    /// </summary>
    private int? PlaceAll(List<int> order, int attempt)
    {
        var toRoute = attempt == 0 ? order.FindAll(circuit => !TryKeep(PathSlots.Main(circuit))) : order;
        var bias = attempt % 2 == 0 ? PriceBias.None : PriceBias.Favouring(problem.Catalogue.DensestTechnology);
        foreach (int circuit in toRoute)
        {
            int slot = PathSlots.Main(circuit);
            if (paths[slot].Length == 0)
                continue;
            budget.Report(RunActivity.Repairing, 0);
            if (!router.TryRoute([slot], Exclusion.None, bias))
                return circuit;
        }
        state.Commit();
        return null;
    }

    /// <summary>Takes a path as it is, or else along the same edges.</summary>
    private bool TryKeep(int slot)
    {
        budget.Report(RunActivity.Repairing, 0);
        state.Commit();
        state.Replace(slot, paths[slot]);
        if (problem.AllowsDelay(state.DelayOf(slot)) && state.IsWithinLeases)
            return true;
        state.Undo();
        return paths[slot].Length > 0 && router.TryFollow(slot, paths[slot]);
    }
}
