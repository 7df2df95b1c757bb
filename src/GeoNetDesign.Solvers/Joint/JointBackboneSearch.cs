using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Simulated annealing on the total cost. A move cuts the signals at a shelter, a trench or a span. Those that are left
/// at one stop on their way to one end go on as a bundle, with regenerations and technologies chosen anew. Every
/// accepted state keeps every rule.
/// </summary>
internal sealed class JointBackboneSearch
{
    private const int MostBundles = 40;
    private const int WorkPerMove = 50;

    // A search of a full path costs about as much as a local one on a graph of so many edges.
    private const double EdgesForFullSearches = 300;
    private const double MostWideMoveChance = 0.5;

    private readonly JointBackboneProblem problem;
    private readonly BackboneState state;
    private readonly PathRouter router;
    private readonly SpareRouter spareRouter;
    private readonly PathCutter cutter;
    private readonly SeededRandom random;
    private readonly int[] slotsInUse;
    private readonly bool[] hasSpare;

    // By circuit, how far its two paths ran side by side at the start. No saving may add to that.
    private readonly long[] mostExposure;

    // Scales the chance of everything that looks at the entire graph, so that a large one gets mostly local moves.
    private readonly double wideMoveChance;

    private JointBackboneSearch(JointBackboneProblem problem, IReadOnlyList<Leg[]> start, SeededRandom random)
    {
        this.problem = problem;
        this.random = random;
        state = new BackboneState(problem, start);
        router = new PathRouter(state);
        spareRouter = new SpareRouter(state, router);
        slotsInUse = [.. Enumerable.Range(0, start.Count).Where(slot => start[slot].Length > 0)];
        hasSpare = [.. problem.CircuitNumbers().Select(circuit => start[PathSlots.Spare(circuit)].Length > 0)];
        mostExposure = [.. problem.CircuitNumbers().Select(circuit => problem.ExposureOf(circuit, start))];
        wideMoveChance = Math.Min(MostWideMoveChance, EdgesForFullSearches / problem.Graph.Edges.Length);
        cutter = new PathCutter(state, slotsInUse, wideMoveChance, random);
    }

    /// <param name="problem">The problem.</param>
    /// <param name="start">Feasible paths. The result costs no more, and protects the same circuits as well.</param>
    /// <param name="heat">The first temperature, as a share of the cost of an average span.</param>
    /// <param name="work">How many steps to take, unless there is time to fill.</param>
    /// <param name="random">Chooses the moves.</param>
    /// <param name="budget">The time.</param>
    public static PricedPaths Improve(
        JointBackboneProblem problem,
        IReadOnlyList<Leg[]> start,
        double heat,
        long work,
        SeededRandom random,
        SearchBudget budget
    ) => new JointBackboneSearch(problem, start, random).Anneal(heat, work, budget);

    private PricedPaths Anneal(double heat, long work, SearchBudget budget)
    {
        var best = new PricedPaths([.. state.Paths], state.Cost);
        double firstTemperature = heat * state.Cost / Math.Max(1, state.SpanCount);
        state.Work = 0;
        double done = 0;
        while (done < 1 && slotsInUse.Length > 0 && !budget.IsSpent())
        {
            Step(temperature: firstTemperature * (1 - done) * (1 - done));
            if (state.Cost < best.Cost)
                best = new PricedPaths([.. state.Paths], state.Cost);
            state.Work += WorkPerMove;
            budget.Report(RunActivity.Revising, done);
            done = budget.Done((double)state.Work / work);
        }
        return best;
    }

    /// <summary>The Metropolis threshold is drawn first, so that a move can give up once it is beyond that.</summary>
    private void Step(double temperature)
    {
        long acceptedRise = (long)(temperature * -Math.Log(1 - random.Fraction()));
        if (!TryMove(costLimit: state.Cost + acceptedRise))
            state.Undo();
        state.Commit();
    }

    private bool TryMove(long costLimit)
    {
        int slot = slotsInUse[random.Below(slotsInUse.Length)];
        int circuit = PathSlots.CircuitOf(slot);
        bool favoursOne = random.Below(2) == 0;
        var bias = favoursOne ? PriceBias.Favouring(random.Below(problem.Catalogue.Technologies)) : PriceBias.None;

        bool replacesPair = hasSpare[circuit] && random.Fraction() < wideMoveChance / 3;
        if (replacesPair)
            return spareRouter.TryReplacePair(circuit, bias, random) && state.Cost <= costLimit && KeepsApart(circuit);
        if (!cutter.TryChooseCuts(slot, bias) || !TryCutAndReconnect(costLimit))
            return false;
        return problem.Ground is null || cutter.LegsKept.Keys.Select(PathSlots.CircuitOf).Distinct().All(KeepsApart);
    }

    private bool KeepsApart(int circuit) => problem.ExposureOf(circuit, state.Paths) <= mostExposure[circuit];

    private bool TryCutAndReconnect(long costLimit)
    {
        var bundles = FormBundles();
        if (bundles.Count > MostBundles)
            return false;

        long costBefore = state.Cost;
        foreach (var (slot, legsKept) in cutter.LegsKept)
            state.Replace(slot, state.Paths[slot][..legsKept]);

        // The searches' prices are only near the truth, so they get more room than the move has.
        long searchLimit = costLimit + (costBefore - state.Cost) / 4;
        double fullSearchChance = wideMoveChance / bundles.Count * 2;
        foreach (int[] bundle in ChooseOrder(bundles))
        {
            if (!TryReconnect(bundle, fullSearchChance, searchLimit))
                return false;

            // The bundles that follow could still save a closure.
            if (state.Cost > costLimit + problem.ClosureCost)
                return false;
        }
        return state.Cost <= costLimit;
    }

    private bool TryReconnect(int[] bundle, double fullSearchChance, long searchLimit)
    {
        if (random.Fraction() < fullSearchChance)
            return router.TryRoute(bundle, cutter.Exclusion, cutter.Bias, random);
        return router.TryJoin(bundle, cutter.Exclusion, cutter.Bias, searchLimit - state.Cost);
    }

    /// <summary>The slots that are cut, by where they are left and where they go.</summary>
    private List<int[]> FormBundles()
    {
        var legsKept = cutter.LegsKept;
        bool allGoAlone = legsKept.Count <= MostBundles && random.Fraction() < wideMoveChance / 2;
        var bundles = legsKept.Keys.GroupBy(slot => BundleKeyOf(slot, legsKept[slot], allGoAlone));
        return [.. bundles.Select(bundle => bundle.ToArray())];
    }

    private BundleKey BundleKeyOf(int slot, int legsKept, bool allGoAlone)
    {
        // A protected signal has trenches of its own to keep out of, so it goes alone.
        bool goesAlone = allGoAlone || hasSpare[PathSlots.CircuitOf(slot)];
        int lastStop = state.Paths[slot][legsKept].Run.From;
        return new BundleKey(lastStop, state.CircuitOf(slot).To, goesAlone ? slot : BundleKey.AnySlot);
    }

    /// <summary>Two times in three the heaviest first, and otherwise at random.</summary>
    private IEnumerable<int[]> ChooseOrder(List<int[]> bundles)
    {
        bool isHeaviestFirst = random.Below(3) > 0;
        var shuffled = random.Permutation(bundles.Count).Select(i => bundles[i]);
        return isHeaviestFirst ? shuffled.OrderByDescending(state.LoadOf) : shuffled;
    }

    private readonly record struct BundleKey(int LastStop, int End, int OnlySlot)
    {
        public const int AnySlot = -1;
    }
}
