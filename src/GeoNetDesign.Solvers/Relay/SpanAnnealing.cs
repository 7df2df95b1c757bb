using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The heuristic that weighs trenches and shelters together, by ruin and recreate. A move takes out a few spans or
/// shelters in one place (<see cref="SpanRemoval"/>), and each stop that is cut off finds its cheapest path back
/// (<see cref="SpanRepair"/>). Moves are accepted by simulated annealing. It needs no hub, and no tree of trenches.
/// </summary>
internal sealed class SpanAnnealing
{
    // On a smaller graph it is cheap to copy each new best network. On a larger one only the last is copied.
    private const int EdgesForCheapCopies = 5000;
    private const int OverheadPerMove = 20;

    private readonly SpanForest forest;
    private readonly SpanRemoval removal;
    private readonly SpanRepair repair;
    private readonly SeededRandom random;
    private long moveCount;

    private SpanAnnealing(RelayProblem problem, SpanForest forest, SeededRandom random)
    {
        this.forest = forest;
        this.random = random;
        removal = new SpanRemoval(problem, forest, random);
        repair = new SpanRepair(problem, forest);
    }

    private long Work => removal.Work + repair.Work + OverheadPerMove * moveCount;

    /// <param name="problem">The problem.</param>
    /// <param name="groups">Its pairs.</param>
    /// <param name="start">A feasible network. The result costs no more.</param>
    /// <param name="heat">The first temperature, as a share of the cost of an average span.</param>
    /// <param name="mostWork">How many labels and nodes to visit, unless there is time to fill.</param>
    /// <param name="random">Chooses the moves.</param>
    /// <param name="budget">The time.</param>
    public static RelayNetwork Improve(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        RelayNetwork start,
        double heat,
        long mostWork,
        SeededRandom random,
        SearchBudget budget
    )
    {
        if (budget.IsSpent())
            return start;
        var forest = new SpanForest(problem, groups, start);
        return new SpanAnnealing(problem, forest, random).Anneal(start, heat, mostWork, budget);
    }

    private RelayNetwork Anneal(RelayNetwork start, double heat, long mostWork, SearchBudget budget)
    {
        var best = start;
        int spanCount = forest.Sources.Length + start.Shelters.Count;
        double firstTemperature = heat * forest.Cost / spanCount;
        double done = 0;
        while (done < 1 && !budget.IsSpent())
        {
            if (forest.Cost < best.Cost && forest.Dug.Length < EdgesForCheapCopies)
                best = forest.ToNetwork();
            double temperature = firstTemperature * (1 - done) * (1 - done);
            if (TryMove(DrawCostLimit(temperature)))
                forest.Commit();
            else
                forest.Undo();
            moveCount++;
            budget.Report(RunActivity.WeighingShelters, done);
            done = budget.Done((double)Work / mostWork);
        }
        return forest.Cost < best.Cost ? forest.ToNetwork() : best;
    }

    /// <summary>The Metropolis rule, drawn before the move so that its searches can stop at the limit.</summary>
    private long DrawCostLimit(double temperature)
    {
        double allowedRise = temperature * -Math.Log(1 - random.Fraction());
        return forest.Cost + (long)allowedRise;
    }

    private bool TryMove(long costLimit)
    {
        long costBefore = forest.Cost;
        var centre = removal.PickStop();
        if (!removal.TryRemoveAround(centre))
            return false;

        // Idle shelters left standing are places to rejoin at, and may yet be saved, so the search gets more room.
        bool keepsIdle = !random.OneIn(3);
        long searchLimit = costLimit;
        if (keepsIdle)
            searchLimit += (costBefore - forest.Cost) / 2;
        else
            forest.CloseIdle();

        int? freeSite = random.OneIn(2) ? removal.WalkAtRandom(centre.Node) : null;
        foreach (var stop in ShuffleCutOffStops(sheltersFirst: keepsIdle))
        {
            if (!NeedsRejoining(stop, keepsIdle))
                continue;
            if (!repair.TryRejoin(stop, searchLimit - forest.Cost, freeSite, removal.BarredSite))
                return false;
        }
        forest.CloseIdle();
        return forest.Cost <= costLimit;
    }

    private IEnumerable<SpanStop> ShuffleCutOffStops(bool sheltersFirst)
    {
        var stops = removal.CutOffStops;
        var shuffled = random.Permutation(stops.Count).Select(i => stops[i]);
        return sheltersFirst ? shuffled.OrderByDescending(stop => stop.IsShelter) : shuffled;
    }

    private static bool NeedsRejoining(SpanStop stop, bool keepsIdle)
    {
        bool isCutOff = stop.IsOpen && stop.Next is null;
        return isCutOff && (keepsIdle || !stop.IsIdle);
    }
}
