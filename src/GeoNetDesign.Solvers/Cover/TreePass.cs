using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The dynamic programme, once from the leaves to the exchanges. The incoming cables are merged one at a time, so the work grows
/// with their number and not with the product of their states.
/// </summary>
internal sealed class TreePass
{
    private TreePass(CoverProblem problem, CableTerms[] terms)
    {
        (Problem, Terms, Code) = (problem, terms, new CoveringCode(problem.Sizes.Length));
        (Merged, Leaving) = (new Front[terms.Length][], new Front[terms.Length]);
    }

    /// <summary>Finds the front that leaves a cable's vault.</summary>
    public delegate Front Covers(int cable, Front arriving, VaultSearch search);

    public CoverProblem Problem { get; }

    public CableTerms[] Terms { get; }

    public CoveringCode Code { get; }

    /// <summary>For each cable, what arrives at its vault by none, one, two and so on of the incoming cables.</summary>
    public Front[][] Merged { get; }

    public Front[] Leaving { get; }

    public long Steps { get; private set; }

    /// <summary>The best found, with the fixed costs shared as in the terms.</summary>
    public long Cost => Roots.Sum(front => front.States[0].Cost);

    /// <summary>Nothing is cheaper under those terms.</summary>
    public long Bound => Roots.Sum(front => front.Least);

    /// <summary>Every covering of a tree that is less than this above its best has all its states listed.</summary>
    public long Sight => Roots.Select(front => front.Horizon - front.States[0].Key).DefaultIfEmpty(Front.Endless).Min();

    private IEnumerable<Front> Roots => Problem.Trees.Select(tree => Leaving[tree[^1]]);

    /// <summary>Null if the time ran out, or the states that were kept lead to none for some cable.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="terms">For each cable.</param>
    /// <param name="depths">For each cable, how far behind the best a state that arrives at its vault may be.</param>
    /// <param name="width">The most states to keep at any point.</param>
    /// <param name="covers">The step at each vault.</param>
    /// <param name="effort">What may be spent.</param>
    public static TreePass? Run(
        CoverProblem problem,
        CableTerms[] terms,
        long[] depths,
        int width,
        Covers covers,
        SearchBudget effort
    )
    {
        var pass = new TreePass(problem, terms);
        long?[] steps = Trials.All(problem.Trees.Length, effort, tree =>
            pass.Climb(problem.Trees[tree], depths, width, covers, effort)
        );
        pass.Steps = steps.Sum() ?? 0;
        return steps.Contains(null) ? null : pass;
    }

    /// <summary>How much more than its prices foresaw the best way through a cable's vault costs.</summary>
    public long LossAt(int cable) =>
        Math.Max(0, Leaving[cable].States[0].Key - Terms[cable].Toll(0) - Merged[cable][^1].States[0].Key);

    private long? Climb(int[] tree, long[] depths, int width, Covers covers, SearchBudget effort)
    {
        var search = new VaultSearch(Problem.Sizes, Code);
        foreach (int cable in tree)
        {
            var merged = Merged[cable] = new Front[Problem.Incoming[cable].Length + 1];
            merged[0] = Front.Nothing;
            foreach (var (i, child) in Problem.Incoming[cable].Index())
            {
                if ((merged[i + 1] = merged[i].With(Leaving[child], Code, depths[cable], width)).States.Length == 0)
                    return null;
            }
            if (effort.IsSpent() || (Leaving[cable] = covers(cable, merged[^1], search)).States.Length == 0)
                return null;
        }
        return search.Steps;
    }
}
