using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The best route method. It starts from Steiner trees with their cheapest shelters and from the thesis's H1, anneals
/// the spans, and bounds the result. A small problem then goes to the exact model and to column generation. The
/// network is always feasible and the bound always valid, but they need not meet.
/// </summary>
internal sealed class BestRouteSearch
{
    // The exact model's limits, in flow columns and in branches.
    private const int UsualModelColumns = 20_000;
    private const int ModelColumnsGivenTime = 150_000;
    private const int UsualModelNodes = 200;

    // This is counted in nodes visited.
    private const long ShelterBoundWork = 40_000_000;

    // Each step gets this share of the time that is left when it starts.
    private const double TimeBeforeModel = 0.5;
    private const double TimeForTreesAlone = 0.97;
    private const double LeastTimeForTrees = 0.15;
    private const double MostTimeForTrees = 0.7;
    private const double TimeForOtherStart = 0.2;
    private const double TimeForShelterBound = 0.25;
    private const double TimeBeforeColumnGeneration = 0.5;
    private const double TimeForModel = 0.85;

    // Further starts are worth their time where shelters make up more than this share of the cost.
    private const double ShelterShareForShortTrees = 0.1;
    private const double ShelterShareForH1 = 0.2;
    private const int EdgesForQuickH1 = 5000;

    private readonly RelayProblem problem;
    private readonly List<PairGroup> groups;
    private readonly List<PairGroup[]> linkedSets;
    private readonly List<RelayNetwork> starts = [];

    // The shelters' share of the first network's cost.
    private readonly double shelterShare;
    private RelayNetwork best;
    private long bound;

    private BestRouteSearch(RelayProblem problem, SearchBudget budget)
    {
        this.problem = problem;
        groups = PairGroup.Build(problem);
        linkedSets = PairGroup.FindLinkedSets(problem, groups);
        best = Prune(BuildFirstNetwork(problem, budget));
        starts.Add(best);
        shelterShare = (double)best.ShelterCost / best.Cost;
    }

    private bool IsProven => bound >= best.Cost;

    private bool SuitsColumnGeneration => ColumnGeneration.Suits(problem, groups);

    /// <summary>One set of linked pairs without shelters is just a Steiner tree, which has its own search.</summary>
    private bool NeedsAnnealing => best.Shelters.Count > 0 || linkedSets.Count > 1;

    public static Solved<RelayNetwork> Solve(RelayProblem problem, SearchBudget budget)
    {
        budget.Report(RunActivity.Routing, 0);
        var search = new BestRouteSearch(problem, budget);
        search.Run(budget);
        return new Solved<RelayNetwork>(search.best, search.best.Cost, search.bound, "best");
    }

    /// <summary>This proves the problem feasible, and is the answer if there is no time for more.</summary>
    private static RelayNetwork BuildFirstNetwork(RelayProblem problem, SearchBudget budget)
    {
        int[] order = NearestFirstOrder.Build(problem, new SeededRandom(budget.Seed));
        var network = PairByPair.Build(problem, order, giveUp: () => budget.Cancellation.IsCancellationRequested);
        return network ?? throw new OperationCanceledException();
    }

    private void Run(SearchBudget budget)
    {
        if (IsProven || budget.IsSpent())
            return;
        int mostColumns = budget.FillsTime ? ModelColumnsGivenTime : UsualModelColumns;
        var model = RelayModel.CreateIfSmall(problem, groups, mostColumns);
        var heuristics = model is null ? budget : budget.LimitedToUsualSteps().Share(TimeBeforeModel);

        long trenchBound = StartFromCheapestTrees(heuristics);
        if (IsProven || budget.IsSpent())
            return;
        StartFromShortTrees(heuristics);
        BoundSheltersAndStartFromH1(trenchBound, heuristics);

        if (!IsProven && NeedsAnnealing)
        {
            bool leavesTime = SuitsColumnGeneration && model is null;
            Anneal(leavesTime ? heuristics.Share(TimeBeforeColumnGeneration) : heuristics);
        }
        if (!IsProven && model is not null)
            SolveModel(model, budget.Share(TimeForModel));
        if (!IsProven && SuitsColumnGeneration)
            BoundByColumnGeneration(budget);
    }

    /// <summary>Returns a bound on the cost of the trenches alone.</summary>
    private long StartFromCheapestTrees(SearchBudget budget)
    {
        // The time goes where the money is: the more the shelters cost, the more is left for annealing.
        double shareOfTime = NeedsAnnealing
            ? Math.Clamp(MostTimeForTrees - 2 * shelterShare, LeastTimeForTrees, MostTimeForTrees)
            : TimeForTreesAlone;
        var trenches = TrenchRelaxation.Solve(
            problem,
            linkedSets,
            problem.Graph.CopyCosts(),
            budget.Share(shareOfTime)
        );
        bound = trenches.Bound;
        StartFromTrees(trenches.Trees, budget);
        return trenches.Bound;
    }

    /// <summary>Where shelters matter, shorter trees may be worth more digging, since they need fewer.</summary>
    private void StartFromShortTrees(SearchBudget budget)
    {
        if (shelterShare <= ShelterShareForShortTrees)
            return;
        long[]? prices = TrenchRelaxation.BlendInShelterPrice(problem);
        if (prices is null)
            return;
        var trenches = TrenchRelaxation.Solve(
            problem,
            linkedSets,
            prices,
            budget.LimitedToUsualSteps().Share(TimeForOtherStart)
        );
        StartFromTrees(trenches.Trees, budget);
    }

    private void StartFromTrees(List<int[]> trees, SearchBudget budget)
    {
        var placements = PlaceSheltersOnTrees(trees);
        if (placements is null)
        {
            RouteAlongTrees(trees, budget);
            return;
        }
        var edges = placements.SelectMany(placement => placement.Network.Edges);
        var shelters = placements.SelectMany(placement => placement.Network.Shelters);
        var network = new RelayNetwork(problem, edges, shelters);
        AddStart(network);

        // Where the roads are a tree and all of it is needed, only the shelters were open to choice.
        if (placements is [{ IsExact: true }] && trees[0].Length == problem.Graph.Edges.Length)
            bound = network.Cost;
    }

    /// <summary>Returns null unless each tree serves a single group, and shelters on it can keep the reach.</summary>
    private List<ShelterPlacement>? PlaceSheltersOnTrees(List<int[]> trees)
    {
        List<ShelterPlacement> placements = [];
        foreach (var (linkedSet, tree) in linkedSets.Zip(trees))
        {
            var placement = linkedSet.Length == 1 ? TreeShelters.Place(problem, tree, linkedSet[0]) : null;
            if (placement is null)
                return null;
            placements.Add(placement);
        }
        return placements;
    }

    private void RouteAlongTrees(List<int[]> trees, SearchBudget budget)
    {
        var order = Enumerable.Range(0, problem.Pairs.Count);
        var network = PairByPair.Build(problem, order, budget.IsSpent, preferred: trees.SelectMany(tree => tree));
        if (network is not null)
            AddStart(network);
    }

    /// <summary>The two jobs are independent and take one thread each, so they run side by side.</summary>
    private void BoundSheltersAndStartFromH1(long trenchBound, SearchBudget budget)
    {
        var (shelterBound, h1Network) = Trials.Both(
            budget,
            () => ShelterBound.Compute(problem, groups, ShelterBoundWork, budget.Share(TimeForShelterBound)),
            () => RunH1IfWorthwhile(budget)
        );
        bound = Math.Max(bound, trenchBound + shelterBound);
        if (h1Network is not null)
            AddStart(h1Network);
    }

    private RelayNetwork? RunH1IfWorthwhile(SearchBudget budget)
    {
        bool mayBeatTrees = groups.Count > 1 || shelterShare > ShelterShareForH1;
        bool isQuick = problem.Graph.Edges.Length < EdgesForQuickH1;
        if (!mayBeatTrees && !isQuick)
            return null;
        return RelaySolver.SolveInRandomOrders(
            problem,
            budget.LimitedToUsualSteps().Share(TimeForOtherStart) with
            {
                Threads = 1,
            }
        );
    }

    private void Anneal(SearchBudget budget)
    {
        var results = AnnealingChains.Run(problem, groups, starts, shelterShare, budget);
        int count = budget.IsSpent() ? 1 : results.Length;
        foreach (var network in results.OrderBy(network => network.Cost).Take(count))
        {
            KeepIfCheaper(network);
            var placement = groups.Count == 1 ? TreeShelters.Place(problem, network.Edges, groups[0]) : null;
            if (placement is not null)
                KeepIfCheaper(placement.Network);
        }
    }

    private void SolveModel(RelayModel model, SearchBudget budget)
    {
        var solved = model.Solve(linkedSets, best, UsualModelNodes, budget);
        KeepIfCheaper(solved.Network);
        bound = Math.Max(bound, solved.Bound);
    }

    private void BoundByColumnGeneration(SearchBudget budget)
    {
        double gap = budget.FillsTime ? 0 : ColumnGeneration.ThesisGap;
        bound = Math.Max(bound, ColumnGeneration.Bound(problem, groups, best.Cost, gap, budget));
    }

    private void AddStart(RelayNetwork network)
    {
        var pruned = Prune(network);
        starts.Add(pruned);
        if (pruned.Cost < best.Cost)
            best = pruned;
    }

    // Pruning never adds to the cost.
    private void KeepIfCheaper(RelayNetwork network)
    {
        if (network.Cost < best.Cost)
            best = Prune(network);
    }

    private RelayNetwork Prune(RelayNetwork network) =>
        LightPaths.Prune(problem, network, PathPreference.FewestRegenerations);
}
