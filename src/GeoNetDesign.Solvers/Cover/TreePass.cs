using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The dynamic programme, run once from the leaves to the exchanges. The incoming cables are merged one at a time, so
/// the work grows with their number and not with the product of their states.
/// </summary>
internal sealed class TreePass
{
    private TreePass(CoverProblem problem, CableTerms[] terms)
    {
        Problem = problem;
        Terms = terms;
        Code = new CoveringCode(problem.Sizes.Length);
        Merged = new Beam[terms.Length][];
        Leaving = new Beam[terms.Length];
    }

    /// <summary>Finds the states that leave a cable's vault.</summary>
    public delegate Beam VaultStep(int cable, Beam arriving, VaultSearch search);

    public CoverProblem Problem { get; }

    /// <summary>For each cable.</summary>
    public CableTerms[] Terms { get; }

    public CoveringCode Code { get; }

    /// <summary>For each cable, what arrives at its vault by none, one, two and so on of the incoming cables.</summary>
    public Beam[][] Merged { get; }

    /// <summary>For each cable, what leaves its vault.</summary>
    public Beam[] Leaving { get; }

    /// <summary>The work that the pass took.</summary>
    public long Steps { get; private set; }

    /// <summary>The best found, with the fixed costs shared as in the terms.</summary>
    public long Cost => Roots.Sum(beam => beam.Best.Cost);

    /// <summary>Nothing is cheaper under those terms.</summary>
    public long Bound => Roots.Sum(beam => beam.LowerBound);

    /// <summary>Every covering of a tree that is less than this above its best has all its states listed.</summary>
    public long CompleteMargin =>
        Roots.Select(beam => beam.DroppedBound - beam.Best.Estimate).DefaultIfEmpty(Beam.Infinity).Min();

    private IEnumerable<Beam> Roots => Problem.Trees.Select(tree => Leaving[tree[^1]]);

    /// <summary>Null if the time ran out, or the states that were kept lead to none for some cable.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="terms">For each cable.</param>
    /// <param name="arrivalLimits">For each cable, which of the states that arrive at its vault are kept.</param>
    /// <param name="vaultStep">It is called from several threads, for different trees.</param>
    /// <param name="budget">What may be spent.</param>
    public static TreePass? Run(
        CoverProblem problem,
        CableTerms[] terms,
        BeamLimits[] arrivalLimits,
        VaultStep vaultStep,
        SearchBudget budget
    )
    {
        var pass = new TreePass(problem, terms);
        long?[] steps = Trials.All(problem.Trees.Length, budget, tree =>
            pass.SolveTree(problem.Trees[tree], arrivalLimits, vaultStep, budget)
        );
        if (steps.Contains(null))
            return null;
        pass.Steps = steps.Sum() ?? 0;
        return pass;
    }

    /// <summary>What arrives at a cable's vault by all the incoming cables.</summary>
    public Beam Arriving(int cable) => Merged[cable][^1];

    /// <summary>How much more than its prices foresaw the best way through a cable's vault costs.</summary>
    public long PriceErrorAt(int cable)
    {
        long foreseen = Arriving(cable).Best.Estimate + Terms[cable].LeastToll;
        return Math.Max(0, Leaving[cable].Best.Estimate - foreseen);
    }

    /// <summary>The steps that it took, or null if it did not reach the root.</summary>
    private long? SolveTree(int[] tree, BeamLimits[] arrivalLimits, VaultStep vaultStep, SearchBudget budget)
    {
        var search = new VaultSearch(Problem.Sizes, Code);
        foreach (int cable in tree)
        {
            if (!TryMergeIncoming(cable, arrivalLimits[cable]) || budget.IsSpent())
                return null;
            Leaving[cable] = vaultStep(cable, Arriving(cable), search);
            if (Leaving[cable].IsEmpty)
                return null;
        }
        return search.Steps;
    }

    private bool TryMergeIncoming(int cable, BeamLimits limits)
    {
        int[] incoming = Problem.Incoming[cable];
        var merged = new Beam[incoming.Length + 1];
        merged[0] = Beam.NoCables;
        for (int i = 0; i < incoming.Length; i++)
        {
            merged[i + 1] = merged[i].Merge(Leaving[incoming[i]], Code, limits);
            if (merged[i + 1].IsEmpty)
                return false;
        }
        Merged[cable] = merged;
        return true;
    }
}
