using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// Shares each vault's fixed cost among the cables that start there. Under any shares the trees come apart, and their
/// best coverings add up to a Lagrangean bound. Subgradient steps move the shares to the cables that splice.
/// </summary>
internal sealed class VaultShares
{
    private const int MostRounds = 400;
    private const int MostTransitionsPriced = 30_000_000;
    private const int IdleRoundsBeforeHalving = 8;
    private const double LeastStepSize = 0.004;
    private const int RoundsBetweenRepairs = 4;

    private readonly CoverProblem problem;

    // For each vault where covers arrive, the cables that start there, and their shares of its cost.
    private readonly int[][] cablesAt;
    private double[][] shares;

    public VaultShares(CoverProblem problem)
    {
        this.problem = problem;
        var maySplice = Enumerable.Range(0, problem.Cables.Length).Where(cable => problem.Incoming[cable].Length > 0);
        cablesAt = [.. maySplice.GroupBy(VaultOf).Select(cables => cables.ToArray())];
        shares = Array.ConvertAll(cablesAt, ShareEqually);
    }

    /// <summary>Each cable's share, in whole money.</summary>
    public long[] Current => RoundByCable(shares);

    /// <summary>Improves the shares. Gives the best plan known, and a bound on all coverings in the graph.</summary>
    public BoundedPlan Improve(StateGraph graph, CoverPlan best, SearchBudget budget)
    {
        int mostRounds = Math.Min(MostRounds, MostTransitionsPriced / (graph.TransitionCount + 1));
        double[][] trial = Copy(shares);
        long bound = long.MinValue;
        var stepSize = new StepSize();
        int round = 0;
        do
        {
            var relaxed = SolveRelaxed(graph, RoundByCable(trial));
            best = Cheaper(graph, relaxed, best);
            stepSize.Update(improved: relaxed.Bound > bound);
            if (relaxed.Bound > bound)
            {
                bound = relaxed.Bound;
                shares = Copy(trial);
            }
            if (round % RoundsBetweenRepairs == 0)
                best = Cheaper(graph, Repair(graph, relaxed), best);

            double distance = 2 * stepSize.Value * (best.Cost - relaxed.Bound);
            if (!TryMoveShares(trial, relaxed, distance))
                break;
            round++;
        } while (round < mostRounds && bound < best.Cost && stepSize.Value > LeastStepSize && !budget.IsSpent());
        return new BoundedPlan(best, bound);
    }

    private RelaxedSolution SolveRelaxed(StateGraph graph, long[] spliceFixed)
    {
        long[] stateCosts = graph.PriceStates(spliceFixed);
        var transitions = graph.TraceCheapest(stateCosts, spliceFixed);
        var splices = transitions.Where(chosen => chosen.Transition.Splices);
        var splicedCables = splices.Select(chosen => chosen.Transition.SplicedCable).ToHashSet();
        var openVaults = splicedCables.Select(VaultOf).ToHashSet();
        return new RelaxedSolution(graph.TotalCost(stateCosts), transitions, splicedCables, openVaults);
    }

    /// <summary>Solves again at truer prices: where one cable splices, the others may do so for nothing.</summary>
    private RelaxedSolution Repair(StateGraph graph, RelaxedSolution relaxed)
    {
        long[] spliceFixed = Array.ConvertAll(problem.Cables, cable =>
            relaxed.OpenVaults.Contains(cable.Vault) ? 0 : problem.SpliceFixed
        );
        return SolveRelaxed(graph, spliceFixed);
    }

    private CoverPlan Cheaper(StateGraph graph, RelaxedSolution candidate, CoverPlan best)
    {
        long variableCost = candidate.Transitions.Sum(chosen => chosen.Transition.Cost);
        long trueCost = variableCost + candidate.OpenVaults.Count * problem.SpliceFixed;
        return trueCost < best.Cost ? graph.BuildPlan(candidate.Transitions) : best;
    }

    /// <summary>Takes a subgradient step, split evenly among the underpaid vaults. False if there are none.</summary>
    private bool TryMoveShares(double[][] trial, RelaxedSolution relaxed, double distance)
    {
        var allVaults = Enumerable.Range(0, cablesAt.Length);
        var underpaid = allVaults.Where(vault => IsUnderpaid(cablesAt[vault], trial[vault], relaxed)).ToList();
        foreach (int vault in underpaid)
        {
            for (int i = 0; i < cablesAt[vault].Length; i++)
            {
                if (relaxed.SplicedCables.Contains(cablesAt[vault][i]))
                    trial[vault][i] += distance / underpaid.Count;
            }
            Shares.FitToTotal(trial[vault], problem.SpliceFixed);
        }
        return underpaid.Count > 0;
    }

    /// <summary>Whether a vault is opened while some of its cost lies with a cable that does not splice.</summary>
    private bool IsUnderpaid(int[] cables, double[] cableShares, RelaxedSolution relaxed)
    {
        if (!relaxed.OpenVaults.Contains(VaultOf(cables[0])))
            return false;
        for (int i = 0; i < cables.Length; i++)
        {
            if (cableShares[i] > 0 && !relaxed.SplicedCables.Contains(cables[i]))
                return true;
        }
        return false;
    }

    private long[] RoundByCable(double[][] amounts)
    {
        long[] byCable = new long[problem.Cables.Length];
        for (int vault = 0; vault < cablesAt.Length; vault++)
        {
            int[] cables = cablesAt[vault];
            long[] rounded = new long[cables.Length];
            Shares.RoundToIntegers(amounts[vault], problem.SpliceFixed, rounded);
            for (int i = 0; i < cables.Length; i++)
                byCable[cables[i]] = rounded[i];
        }
        return byCable;
    }

    private int VaultOf(int cable) => problem.Cables[cable].Vault;

    private double[] ShareEqually(int[] cables) =>
        Array.ConvertAll(cables, _ => (double)problem.SpliceFixed / cables.Length);

    private static double[][] Copy(double[][] amounts) => Array.ConvertAll(amounts, vault => vault.ToArray());

    /// <summary>The cheapest covering when each cable pays a fixed price of its own for splicing.</summary>
    /// <param name="Bound">Its cost at those prices.</param>
    /// <param name="Transitions">The covering.</param>
    /// <param name="SplicedCables">The cables at whose start it splices.</param>
    /// <param name="OpenVaults">The vaults of those cables.</param>
    private sealed record RelaxedSolution(
        long Bound,
        List<ChosenTransition> Transitions,
        HashSet<int> SplicedCables,
        HashSet<int> OpenVaults
    );

    /// <summary>Halves whenever the bound has not risen for some rounds.</summary>
    private sealed class StepSize
    {
        private int idleRounds;

        public double Value { get; private set; } = 1;

        public void Update(bool improved)
        {
            idleRounds = improved ? 0 : idleRounds + 1;
            if (idleRounds == IdleRoundsBeforeHalving)
            {
                Value /= 2;
                idleRounds = 0;
            }
        }
    }
}
