using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>Chooses the ways in one mesh.</summary>
internal static class MeshSolver
{
    private const int UsualRounds = 400;
    private const long StepsToBound = 200_000_000;
    private const long StepsToSearch = 100_000_000;
    private const long StepsForEachNeed = 60_000;
    private const int MovesForEachEdge = 4;

    private static readonly Pace Pace = new(0.15, 0.004, 0.7);

    // Searches start from the trenches that the bound's rounds used at least this often.
    private static readonly double[] StartingUses = [0.5, 0.85];

    /// <summary>The papers' method: each need alone, as if it paid for every trench on its way. Its fibre alone gives the bound.</summary>
    public static Solved<Ways[]> Apart(Mesh mesh, long[] trenchCosts, SearchBudget effort)
    {
        var search = new PairSearch(mesh);
        var ways = Array.ConvertAll(mesh.Needs, need =>
        {
            effort.Cancellation.ThrowIfCancellationRequested();
            return search.For(need, trenchCosts)!;
        });
        long bound = mesh.Needs.Sum(need => need.Fibres * (mesh.ToGate[need.First] + mesh.ToGate[need.Second]));
        return new(ways, new SharedTrenches(mesh, ways, 0, new(0), effort).Cost, bound, "flow");
    }

    /// <summary>Raises the bound of a solution and, if it may, searches for a cheaper one.</summary>
    public static Solved<Ways[]> Improve(Mesh mesh, Solved<Ways[]> start, bool mayChange, SearchBudget effort)
    {
        var shares = new CostShares(
            mesh.Graph.CopyCosts(),
            Array.ConvertAll(mesh.Needs, _ => new List<(int, long)>()),
            () => new PairSearch(mesh)
        );
        long steps = StepsForEachNeed * mesh.Needs.Length;
        shares.Raise(
            start.Cost,
            effort.FillsTime ? 10 * UsualRounds : UsualRounds,
            Math.Min(StepsToBound, 2 * steps),
            Pace,
            "Bounding",
            effort.Share(mayChange ? 0.45 : 1)
        );
        long bound = Math.Max(shares.Bound, start.LowerBound!.Value);
        if (!mayChange || bound >= start.Cost)
            return start with { LowerBound = bound };

        var best = Trials
            .All(StartingUses.Length, effort, trial =>
            {
                var own = effort.Threads > 1 ? effort : effort.Share(1.0 / (StartingUses.Length - trial));
                return new SharedTrenches(
                    mesh,
                    start.Solution,
                    Math.Min(StepsToSearch, steps),
                    new(effort.Seed, trial),
                    own
                )
                    .Over(edge => shares.Use[edge] >= StartingUses[trial])
                    .Descend()
                    .Shake(MovesForEachEdge * mesh.Graph.Edges.Length + 100, bound)
                    .Descend();
            })
            .MinBy(search => search.Cost)!;
        return best.Cost < start.Cost ? new(best.Ways, best.Cost, bound, "share") : start with { LowerBound = bound };
    }
}
