using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// Solves the Steiner tree problem, for every chain. After the reductions it goes in rounds. New trees come from
/// perturbed costs and dual ascents, the union of the best trees is solved again, and windows sweep over the best tree.
/// The windows grow until one is the whole graph, which is the exact search. The result always has a lower bound, and
/// is proven optimal if the budget lasts.
/// </summary>
internal sealed class SteinerSolver
{
    // Jobs come in fixed numbers, not by the threads, so that the result is the same on any machine.
    private const int NewTreesAtOnce = 4;
    private const int WindowsAtOnce = 8;
    private const int ExactSearchesAtOnce = 2;

    private const int PoolSize = 8;
    private const int PoolTreesToRecombine = 3;
    private const double CostNoise = 0.3;

    // A window's size is in nodes. Those in its core, the share nearest to its centre, need no window of their own.
    private const int FirstWindowSize = 200;
    private const double WindowGrowth = 1.5;
    private const double WindowCoreShare = 0.35;

    // The branch and bound gets work for so many rounds on all the edges that it is given.
    private const int RoundsInAWindow = 6;
    private const int RoundsOnASubset = 2;
    private const int MostExactRounds = 1 << 20;

    // Without a time limit, this is the work that the search may do, counted in edges.
    private const long BaseWork = 400_000;
    private const long WorkPerEdge = 30;
    private const long WorkPerEdgeOfANewTree = 2;

    // The reductions go on while a round takes out this share of the edges.
    private const double WorthAnotherReduction = 0.01;
    private const double ReductionTimeShare = 0.25;
    private const double FirstTreeTimeShare = 0.3;

    // Beyond this, one tree and a local search have to do where no bound is asked for.
    private const int MostEdgesToSolve = 60_000;

    // Every tree beats this cost, and it leaves room for sums.
    private const long AnyCost = long.MaxValue / 2;

    private readonly SteinerProblem problem;
    private readonly SearchBudget budget;
    private readonly RunActivity activity;
    private readonly long usualWork;

    // These are the cheapest of the new trees so far, cheapest first.
    private readonly List<SteinerTree> pool = [];
    private SteinerTree best;
    private long bound;
    private long workDone;
    private int randomStreamsUsed;

    private SteinerSolver(SteinerProblem problem, RunActivity activity, SearchBudget budget)
    {
        this.problem = problem;
        this.activity = activity;
        this.budget = budget;
        usualWork = BaseWork + WorkPerEdge * problem.EdgeCount;
        var firstTree = ShortestPathTree.Grow(problem, problem.Terminals[0], problem.Graph.CopyCosts());
        best = LocalSearch.Improve(problem, firstTree, budget.Share(FirstTreeTimeShare));
    }

    private bool IsOver => bound >= best.Cost || budget.IsSpent() || (!budget.FillsTime && workDone >= usualWork);

    /// <param name="problem">The problem.</param>
    /// <param name="budget">With a time limit, the search goes on until then or until it has a proof.</param>
    /// <param name="activity">What progress is reported as.</param>
    /// <exception cref="InfeasibleException">The terminals are not connected.</exception>
    public static Solved<SteinerTree> Solve(
        SteinerProblem problem,
        SearchBudget budget,
        RunActivity activity = RunActivity.Routing
    )
    {
        budget.Report(activity, 0);
        var simplified = Reduction.Simplify(problem);
        if (simplified is null)
            throw new InfeasibleException(0, "the terminals are not connected");
        var reduction = Reducer.Reduce(simplified, WorthAnotherReduction, budget.Share(ReductionTimeShare));

        int[] edges = [];
        long bound = reduction.FixedCost;
        if (!reduction.IsSolved)
        {
            var solver = new SteinerSolver(reduction.Problem, activity, budget);
            solver.Search();
            edges = solver.best.Edges;
            bound += solver.bound;
        }
        var tree = reduction.Expand(edges);
        return new Solved<SteinerTree>(tree, tree.Cost, bound, "best");
    }

    /// <summary>A good tree, in a time that suits a problem of any size. The terminals must be connected.</summary>
    public static SteinerTree FindTree(SteinerProblem problem, SearchBudget budget)
    {
        var simplified = Reduction.Simplify(problem)!;
        if (simplified.Problem.EdgeCount <= MostEdgesToSolve)
            return Solve(problem, budget).Solution;

        var smaller = simplified.Problem;
        var first = ShortestPathTree.Grow(smaller, smaller.Terminals[0], smaller.Graph.CopyCosts());
        return simplified.Expand(LocalSearch.Improve(smaller, first, budget).Edges);
    }

    private void Search()
    {
        int exactRounds = RoundsInAWindow;
        double windowSize = FirstWindowSize;
        for (int round = 0; !IsOver; round++)
        {
            // After the first round, new trees gain less for their time than windows do.
            if (round % 2 == 0)
            {
                var newTrees = GrowNewTrees();
                if (!IsOver)
                    Recombine(newTrees);
            }

            if (windowSize < problem.NodeCount)
            {
                SweepWindows((int)windowSize);
            }
            else
            {
                exactRounds = Math.Min(2 * exactRounds, MostExactRounds);
                SearchExactly(exactRounds);
            }
            windowSize *= WindowGrowth;
        }
    }

    /// <summary>Each job has a random stream of its own, so that the threads do not change the result.</summary>
    private T[] RunJobs<T>(int count, Func<int, SeededRandom, T> job)
    {
        int firstStream = randomStreamsUsed;
        randomStreamsUsed += count;
        var results = Trials.All(count, budget, i => job(i, new SeededRandom(budget.Seed, firstStream + i)));
        budget.Report(activity, budget.Done((double)workDone / usualWork));
        return results;
    }

    private void Offer(SteinerTree? tree)
    {
        if (tree is not null && tree.Cost < best.Cost)
            best = tree;
    }

    private List<SteinerTree> GrowNewTrees()
    {
        var results = RunJobs(NewTreesAtOnce, GrowNewTree);
        workDone += WorkPerEdgeOfANewTree * results.Length * problem.EdgeCount;

        List<SteinerTree> trees = [];
        foreach (var result in results)
        {
            bound = Math.Max(bound, result.Bound);
            Offer(result.Tree);
            if (result.Tree is not null)
                trees.Add(result.Tree);
        }

        pool.AddRange(trees);
        pool.Sort((left, right) => left.Cost.CompareTo(right.Cost));
        if (pool.Count > PoolSize)
            pool.RemoveRange(PoolSize, pool.Count - PoolSize);
        return trees;
    }

    /// <summary>Odd jobs perturb the costs. Even ones run a dual ascent, which after the first is guided.</summary>
    private NewTree GrowNewTree(int job, SeededRandom random)
    {
        if (job % 2 == 1)
            return new NewTree(GrowOnPerturbedCosts(random), Bound: 0);

        var guide = job == 0 ? null : best;
        var ascent = DualAscent.Run(problem, problem.RandomTerminal(random), guide, budget);
        if (ascent.Bound >= best.Cost)
            return new NewTree(Tree: null, ascent.Bound);
        return new NewTree(SolveOnSubset(ascent.TightEdges(), AnyCost, random), ascent.Bound);
    }

    private SteinerTree? GrowOnPerturbedCosts(SeededRandom random)
    {
        if (budget.IsSpent())
            return null;
        int start = problem.RandomTerminal(random);
        long[] costs = ShortestPathTree.PerturbCosts(problem, random, CostNoise);
        return LocalSearch.Improve(problem, ShortestPathTree.Grow(problem, start, costs), budget);
    }

    /// <summary>Solves the union of the best tree with the new trees, and its union with the pool's best.</summary>
    private void Recombine(List<SteinerTree> newTrees)
    {
        IEnumerable<SteinerTree>[] partners = [newTrees, pool.Take(PoolTreesToRecombine)];
        var results = RunJobs(partners.Length, (job, random) =>
        {
            var union = partners[job].Append(best).SelectMany(tree => tree.Edges);
            return SolveOnSubset(union, best.Cost, random);
        });
        foreach (var tree in results)
            Offer(tree);
    }

    /// <summary>
    /// The best tree found on some of the edges, then improved on them all. Null if none is below the cost to beat.
    /// </summary>
    private SteinerTree? SolveOnSubset(IEnumerable<int> edges, long costToBeat, SeededRandom random)
    {
        if (budget.IsSpent())
            return null;
        var subset = Reduction.Simplify(problem, edges);
        if (subset is null)
            return null;
        long maxWork = (long)RoundsOnASubset * subset.Problem.EdgeCount + 1;
        var tree = BranchAndBound.Solve(subset, costToBeat, maxWork, random, budget).Tree;
        return tree is null ? null : LocalSearch.Improve(problem, tree, budget);
    }

    /// <summary>Solves windows in random order, until each node of the tree has been in the core of one.</summary>
    private void SweepWindows(int size)
    {
        var random = new SeededRandom(budget.Seed, randomStreamsUsed);
        randomStreamsUsed++;
        var centres = new Queue<int>(best.Edges.Length);
        foreach (int i in random.Permutation(best.Edges.Length))
            centres.Enqueue(problem.Graph.Edges[best.Edges[i]].From);

        bool[] isCovered = new bool[problem.NodeCount];
        while (centres.Count > 0 && !IsOver)
            SolveWindows(NextWindows(centres, isCovered, size));
    }

    private List<List<int>> NextWindows(Queue<int> centres, bool[] isCovered, int size)
    {
        int coreSize = (int)(WindowCoreShare * size);
        List<List<int>> windows = [];
        while (windows.Count < WindowsAtOnce && centres.TryDequeue(out int centre))
        {
            if (isCovered[centre])
                continue;
            var window = WindowSearch.NodesAround(problem.Graph, centre, size);
            windows.Add(window);
            foreach (int node in window.Take(coreSize))
                isCovered[node] = true;
        }
        return windows;
    }

    private void SolveWindows(List<List<int>> windows)
    {
        var search = new WindowSearch(problem, best);
        var results = RunJobs(windows.Count, (i, random) => search.Solve(windows[i], RoundsInAWindow, random, budget));
        foreach (var result in results)
        {
            workDone += result.Work;
            if (result.Patch is not null)
                best = result.Patch.ApplyTo(problem, best);
        }
    }

    private void SearchExactly(int rounds)
    {
        long maxWork = (long)rounds * problem.EdgeCount;
        var results = RunJobs(ExactSearchesAtOnce, (_, random) =>
        {
            // Each job needs its own reduction, because the trails are not thread-safe.
            var reduction = Reduction.Simplify(problem)!;
            return BranchAndBound.Solve(reduction, best.Cost, maxWork, random, budget);
        });
        foreach (var result in results)
        {
            Offer(result.Tree);
            bound = Math.Max(bound, result.Bound);
            workDone += result.Work;
        }
    }

    /// <summary>What a job found, if anything, and the lower bound that it proved.</summary>
    private readonly record struct NewTree(SteinerTree? Tree, long Bound);
}
