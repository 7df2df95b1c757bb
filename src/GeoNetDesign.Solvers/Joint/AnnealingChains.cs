using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// Runs a few <see cref="JointBackboneSearch"/> chains at different temperatures, and keeps the best.
/// </summary>
internal static class AnnealingChains
{
    private const int MostEdgesOfSmallGraph = 999;
    private const int ChainsOnSmallGraph = 4;
    private const int UsualChains = 2;

    // The steps of each of the usual chains. Spare paths are placed by a rough rule, so they have far more to gain.
    private const long UsualWork = 14_000_000;
    private const long WorkWithSpares = 140_000_000;
    private const long WorkPerSignal = 5000;

    // A small problem needs no more steps than these for each signal.
    private const long MostWorkPerSignal = 40_000;
    private const long MostWorkPerSignalAndEdge = 20;

    // First temperatures, as shares of the cost of an average span.
    private const double LeastHeat = 0.004;
    private const double LeastHeatWithSpares = 0.06;
    private const double MostHeat = 0.3;
    private static readonly double[] HeatFactorByChain = [1, 0.25, 3, 1];

    /// <param name="problem">The problem.</param>
    /// <param name="paths">By slot, with at least one that is not empty.</param>
    /// <param name="workShare">The share of the usual steps to take.</param>
    /// <param name="budget">The time.</param>
    public static PricedPaths Improve(
        JointBackboneProblem problem,
        Leg[][] paths,
        double workShare,
        SearchBudget budget
    )
    {
        int chains = CountChains(problem, budget);
        double baseHeat = BaseHeat(paths);
        long work = (long)(workShare * WorkOfUsualChain(problem, paths) * UsualChains / chains);
        return Trials.All(chains, budget, RunChain).MinBy(found => found.Cost)!;

        PricedPaths RunChain(int chain)
        {
            double heat = HeatFactorByChain[chain % HeatFactorByChain.Length] * baseHeat;
            var random = new SeededRandom(budget.Seed, chain);
            return JointBackboneSearch.Improve(problem, paths, heat, work, random, BudgetOf(chain, chains, budget));
        }
    }

    private static int CountChains(JointBackboneProblem problem, SearchBudget budget)
    {
        if (problem.Graph.Edges.Length <= MostEdgesOfSmallGraph)
            return ChainsOnSmallGraph;
        return budget.FillsTime ? budget.Threads : UsualChains;
    }

    /// <summary>
    /// The smaller the problem, the further its stages may be from the best total, and the more heat it can shake off.
    /// </summary>
    private static double BaseHeat(Leg[][] paths)
    {
        double leastHeat = PathSlots.HasSpares(paths) ? LeastHeatWithSpares : LeastHeat;
        return Math.Clamp(1.0 / PathSlots.CountSignals(paths), leastHeat, MostHeat);
    }

    private static long WorkOfUsualChain(JointBackboneProblem problem, Leg[][] paths)
    {
        int signals = PathSlots.CountSignals(paths);
        long usual = (PathSlots.HasSpares(paths) ? WorkWithSpares : UsualWork) + WorkPerSignal * signals;
        long most = signals * (MostWorkPerSignal + MostWorkPerSignalAndEdge * problem.Graph.Edges.Length);
        return Math.Min(usual, most);
    }

    /// <summary>Chains run in waves of one a thread, which share the time. Only the first reports progress.</summary>
    private static SearchBudget BudgetOf(int chain, int chains, SearchBudget budget)
    {
        int waves = (chains + budget.Threads - 1) / budget.Threads;
        int wavesLeft = waves - chain / budget.Threads;
        return budget.Share(1.0 / wavesLeft) with { Progress = chain == 0 ? budget.Progress : null };
    }
}
