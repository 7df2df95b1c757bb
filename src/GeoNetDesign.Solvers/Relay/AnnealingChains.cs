using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>Runs independent chains of <see cref="SpanAnnealing"/>, and chooses their work, heat and starts.</summary>
internal static class AnnealingChains
{
    // A small graph splits the same total work among more chains.
    private const int SmallGraphEdges = 1000;
    private const int ChainsOnSmallGraph = 8;
    private const int UsualChains = 2;

    // The work of each of the usual chains grows with pairs times edges, up to a cap.
    private const long LeastWork = 20_000;
    private const long WorkPerPairAndEdge = 40;
    private const double BaseWorkCap = 12_000_000;

    // The cap grows with the difficulty: the shelters' share of the cost, and more if there are several groups.
    private const double CapPerDifficulty = 4;
    private const double DifficultyOfSeveralGroups = 0.3;
    private const double MostDifficulty = 0.5;

    // A heat is a first temperature, as a share of the cost of an average span.
    private const double LeastHeat = 0.01;
    private const double HeatOfShelters = 0.5;
    private const double HeatOfSeveralGroups = 0.04;
    private const double WarmHeat = 0.2;
    private const double HotHeat = 0.5;

    /// <summary>Each chain's network. <paramref name="shelterShare"/> is the shelters' share of the cost.</summary>
    public static RelayNetwork[] Run(
        RelayProblem problem,
        IReadOnlyList<PairGroup> groups,
        IEnumerable<RelayNetwork> starts,
        double shelterShare,
        SearchBudget budget
    )
    {
        int countedChains = problem.Graph.Edges.Length < SmallGraphEdges ? ChainsOnSmallGraph : UsualChains;
        long work = (long)(ChooseWork(problem, groups, shelterShare) * UsualChains / countedChains);
        double[] heats = ChooseHeats(groups, shelterShare);
        var cheapestFirst = starts.OrderBy(start => start.Cost).ToList();
        return Trials.All(budget.FillsTime ? budget.Threads : countedChains, budget, RunChain);

        RelayNetwork RunChain(int chain)
        {
            // The cheapest start is tried at every heat before any other start is.
            var start = cheapestFirst[chain < heats.Length ? 0 : chain % cheapestFirst.Count];
            double heat = heats[chain % heats.Length];
            var random = new SeededRandom(budget.Seed, chain);
            var chainBudget = chain == 0 ? budget : budget with { Progress = null };
            return SpanAnnealing.Improve(problem, groups, start, heat, work, random, chainBudget);
        }
    }

    private static double ChooseWork(RelayProblem problem, IReadOnlyList<PairGroup> groups, double shelterShare)
    {
        long bySize = WorkPerPairAndEdge * PairGroup.PairCount(groups) * problem.Graph.Edges.Length + LeastWork;
        double difficulty = shelterShare + (groups.Count > 1 ? DifficultyOfSeveralGroups : 0);
        double cap = BaseWorkCap * (1 + CapPerDifficulty * Math.Min(MostDifficulty, difficulty));
        return Math.Min(bySize, cap);
    }

    /// <summary>The further a Steiner tree is likely to be from the best network, the hotter a chain starts.</summary>
    private static double[] ChooseHeats(IReadOnlyList<PairGroup> groups, double shelterShare)
    {
        double forShelters = HeatOfShelters * shelterShare * shelterShare;
        double forGroups = groups.Count > 1 ? HeatOfSeveralGroups : 0;
        double coolHeat = LeastHeat + forShelters + forGroups;
        return [4 * coolHeat, coolHeat, WarmHeat, HotHeat];
    }
}
