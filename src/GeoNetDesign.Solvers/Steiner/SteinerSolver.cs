using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Steiner;

/// <summary>
/// The Steiner tree problem, for every chain. After the reductions it goes in rounds: new trees and bounds from perturbed costs
/// and from dual ascents, the union of the best trees solved again, and a sweep of windows. The windows grow from round to
/// round until one is the whole graph, which is the exact search.
/// </summary>
internal sealed class SteinerSolver
{
    // Jobs come in fixed numbers, not by the threads, so that the result is the same on any machine.
    private const int WindowsAtOnce = 8;
    private const int Young = 4;
    private const int PoolSize = 8;

    private const int FirstWindow = 200;
    private const double WindowGrowth = 1.5;
    private const double WindowMiddle = 0.35;
    private const int RoundsInAWindow = 6;
    private const double Noise = 0.3;

    private readonly SteinerProblem problem;
    private readonly SearchBudget effort;
    private readonly string activity;
    private readonly long work;
    private readonly List<SteinerTree> pool = [];
    private SteinerTree best;
    private long bound;
    private long done;
    private int tasks;

    private SteinerSolver(SteinerProblem problem, string activity, SearchBudget effort)
    {
        (this.problem, this.work, this.activity, this.effort) = (
            problem,
            400_000 + 30L * problem.EdgeCount,
            activity,
            effort
        );
        best = LocalSearch.Improve(
            problem,
            ShortestPathTree.Grow(problem, problem.Terminals[0], problem.Graph.CopyCosts()),
            effort.Share(0.3)
        );
    }

    private bool IsOver => bound >= best.Cost || effort.IsSpent() || (!effort.FillsTime && done >= work);

    /// <param name="problem">The problem.</param>
    /// <param name="effort">With a time limit, the search goes on until then or until it has a proof.</param>
    /// <param name="activity">What progress is reported as.</param>
    /// <exception cref="InfeasibleException">The terminals are not connected.</exception>
    public static Solved<SteinerTree> Solve(SteinerProblem problem, SearchBudget effort, string activity = "Routing")
    {
        effort.Report(activity, 0);
        var reduction = Reducer.Reduce(
            Reduction.Of(problem) ?? throw new InfeasibleException(0, "the terminals are not connected"),
            0.01,
            effort.Share(0.25)
        );
        var (edges, bound) = reduction.IsSolved
            ? ([], 0)
            : new SteinerSolver(reduction.Problem, activity, effort).Search();
        var tree = reduction.Expand(edges);
        return new(tree, tree.Cost, reduction.FixedCost + bound, "best");
    }

    private (int[], long) Search()
    {
        int rounds = RoundsInAWindow,
            sweeps = 0;
        for (double size = FirstWindow; !IsOver; size *= WindowGrowth)
        {
            // After the first, breeding gains less for its time than windows do.
            if (sweeps++ % 2 == 0)
                Breed();
            if (size < problem.NodeCount)
                Sweep((int)size);
            else
                SolveWhole(rounds = Math.Min(2 * rounds, 1 << 20));
        }
        return (best.Edges, bound);
    }

    /// <summary>Runs numbered jobs side by side, each with a random stream of its own, so that the threads do not change the result.</summary>
    private T[] InParallel<T>(int count, Func<int, SeededRandom, T> job)
    {
        int first = tasks;
        tasks += count;
        var results = Trials.All(count, effort, i => job(i, new SeededRandom(effort.Seed, first + i)));
        effort.Report(activity, effort.Done((double)done / work));
        return results;
    }

    private void Breed()
    {
        var young = InParallel(Young, (i, random) =>
            i % 2 == 0 ? FromAscent(i > 0, random) : (FromPerturbedCosts(random), 0)
        );
        done += 2L * young.Length * problem.EdgeCount;
        bound = Math.Max(bound, young.Max(each => each.Item2));
        var trees = young.Select(each => each.Item1).OfType<SteinerTree>().ToList();
        best = trees.Prepend(best).MinBy(tree => tree.Cost)!;
        pool.AddRange(trees);
        pool.Sort((a, b) => a.Cost.CompareTo(b.Cost));
        if (pool.Count > PoolSize)
            pool.RemoveRange(PoolSize, pool.Count - PoolSize);
        if (IsOver)
            return;

        var parent = best;
        var children = InParallel(2, (i, random) =>
            Within((i == 0 ? trees : pool.Take(3)).Append(parent).SelectMany(tree => tree.Edges), parent.Cost, random)
        );
        best = children.OfType<SteinerTree>().Prepend(best).MinBy(tree => tree.Cost)!;
    }

    private (SteinerTree?, long) FromAscent(bool guided, SeededRandom random)
    {
        var ascent = new DualAscent(
            problem,
            problem.Terminals[random.Below(problem.Terminals.Length)],
            guided ? best : null,
            effort
        );
        return (
            ascent.Bound >= best.Cost ? null : Within(ascent.TightEdges(), long.MaxValue / 2, random),
            ascent.Bound
        );
    }

    private SteinerTree? FromPerturbedCosts(SeededRandom random) =>
        effort.IsSpent()
            ? null
            : LocalSearch.Improve(
                problem,
                ShortestPathTree.Grow(
                    problem,
                    problem.Terminals[random.Below(problem.Terminals.Length)],
                    ShortestPathTree.Perturbed(problem, random, Noise)
                ),
                effort
            );

    /// <summary>The best tree found on some of the edges, improved on them all; null if none costs less than <paramref name="toBeat"/>.</summary>
    private SteinerTree? Within(IEnumerable<int> edges, long toBeat, SeededRandom random) =>
        !effort.IsSpent()
        && Reduction.Of(problem, edges) is { } part
        && BranchAndBound.Solve(part, toBeat, 2L * part.Problem.EdgeCount + 1, random, effort).Tree is { } tree
            ? LocalSearch.Improve(problem, tree, effort)
            : null;

    /// <summary>Windows until each node of the tree has been in the middle of one.</summary>
    private void Sweep(int size)
    {
        int[] centres =
        [
            .. new SeededRandom(effort.Seed, tasks++)
                .Permutation(best.Edges.Length)
                .Select(i => problem.Graph.Edges[best.Edges[i]].From),
        ];
        bool[] covered = new bool[problem.NodeCount];
        for (int next = 0; next < centres.Length && !IsOver; )
        {
            List<List<int>> batch = [];
            for (; next < centres.Length && batch.Count < WindowsAtOnce; next++)
            {
                if (covered[centres[next]])
                    continue;
                batch.Add(Windows.Around(problem.Graph, centres[next], size));
                foreach (int node in batch[^1].Take((int)(WindowMiddle * size)))
                    covered[node] = true;
            }
            var windows = new Windows(problem, best);
            foreach (
                var (patch, spent) in InParallel(batch.Count, (i, random) =>
                    windows.Solve(batch[i], RoundsInAWindow, random, effort)
                )
            )
            {
                done += spent;
                best = patch is null ? best : Windows.Apply(problem, best, patch);
            }
        }
    }

    private void SolveWhole(int rounds)
    {
        long toBeat = best.Cost;
        foreach (
            var (tree, proven, spent) in InParallel(2, (_, random) =>
                BranchAndBound.Solve(Reduction.Of(problem)!, toBeat, (long)rounds * problem.EdgeCount, random, effort)
            )
        )
            (best, bound, done) = (tree?.Cost < best.Cost ? tree : best, Math.Max(bound, proven), done + spent);
    }
}
