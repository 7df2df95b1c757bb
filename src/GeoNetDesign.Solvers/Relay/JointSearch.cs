using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The best route method. It starts from Steiner trees with their cheapest shelters and from the thesis's H1, anneals spans, and
/// bounds the result. A small problem then goes to column generation and to the exact model.
/// </summary>
internal sealed class JointSearch
{
    private const int ColumnsUsually = 20_000;
    private const int ColumnsGivenTime = 150_000;
    private const int UsualNodes = 200;
    private const long ShelterBoundWork = 40_000_000;

    private readonly RelayProblem problem;
    private readonly List<PairGroup> groups;
    private readonly List<PairGroup[]> linked;
    private readonly List<RelayNetwork> starts = [];
    private RelayNetwork best;
    private long bound;

    private JointSearch(RelayProblem problem, SearchBudget effort)
    {
        (this.problem, groups) = (problem, PairGroup.Of(problem));
        linked = PairGroup.Linked(problem, groups);

        // This proves the problem feasible, and is the answer if there is no time for more.
        best = Pruned(
            PairByPair.Build(problem, PairOrders.NearestFirst(problem, new SeededRandom(effort.Seed)), () =>
                effort.Cancellation.IsCancellationRequested
            ) ?? throw new OperationCanceledException()
        );
        starts.Add(best);
    }

    private bool IsProven => bound >= best.Cost;

    private bool SuitsColumnGeneration => ColumnGeneration.Suits(problem, groups);

    public static Solved<RelayNetwork> Solve(RelayProblem problem, SearchBudget effort)
    {
        effort.Report("Routing", 0);
        var search = new JointSearch(problem, effort);
        search.Run(effort);
        return new(search.best, search.best.Cost, search.bound, "best");
    }

    private void Run(SearchBudget effort)
    {
        if (IsProven || effort.IsSpent())
            return;
        var model = RelayModel.IfSmall(problem, groups, effort.FillsTime ? ColumnsGivenTime : ColumnsUsually);
        var searching = model is null ? effort : effort.Counted().Share(0.5);

        // The time goes where the money is.
        double onShelters = (double)best.Shelters.Sum(node => problem.ShelterCosts[node]) / best.Cost;
        bool needsAnnealing = best.Shelters.Count > 0 || linked.Count > 1;
        var (trees, trenchBound) = Trenches.Find(
            problem,
            linked,
            problem.Graph.CopyCosts(),
            searching.Share(!needsAnnealing ? 0.97 : Math.Clamp(0.7 - 2 * onShelters, 0.15, 0.7))
        );
        bound = trenchBound;
        StartFrom(trees, searching);
        if (IsProven || effort.IsSpent())
            return;
        if (onShelters > 0.1 && Trenches.WithShelterPrice(problem) is { } blended)
            StartFrom(Trenches.Find(problem, linked, blended, searching.Counted().Share(0.2)).Trees, searching);

        var (shelterBound, published) = Trials.Both(
            searching,
            () => ShelterBound.Of(problem, groups, ShelterBoundWork, searching.Share(0.25)),
            () =>
                groups.Count > 1 || onShelters > 0.2 || problem.Graph.Edges.Length < 5000
                    ? RelaySolver.InRandomOrders(problem, searching.Counted().Share(0.2) with { Threads = 1 })
                    : null
        );
        bound = Math.Max(bound, trenchBound + shelterBound);
        if (published is not null)
            Offer(published, isStart: true);
        if (!IsProven && (best.Shelters.Count > 0 || linked.Count > 1))
            Anneal(onShelters, SuitsColumnGeneration && model is null ? searching.Share(0.5) : searching);

        if (!IsProven && model is not null)
        {
            var (network, proven) = model.Solve(linked, best, UsualNodes, effort.Share(0.85));
            Offer(network);
            bound = Math.Max(bound, proven);
        }
        if (!IsProven && SuitsColumnGeneration)
            bound = Math.Max(
                bound,
                ColumnGeneration.Bound(
                    problem,
                    groups,
                    best.Cost,
                    effort.FillsTime ? 0 : ColumnGeneration.ThesisGap,
                    effort
                )
            );
    }

    private void StartFrom(List<int[]> trees, SearchBudget effort)
    {
        var placed = linked
            .Zip(trees, (set, tree) => set is [var only] ? TreeShelters.Place(problem, tree, only) : null)
            .ToList();
        if (placed.TrueForAll(each => each is not null))
        {
            var network = new RelayNetwork(
                problem,
                placed.SelectMany(each => each!.Value.Network.Edges),
                placed.SelectMany(each => each!.Value.Network.Shelters)
            );
            Offer(network, isStart: true);

            // Where the roads are a tree and all of it is needed, only the shelters were open to choice.
            if (placed is [{ IsExact: true }] && trees[0].Length == problem.Graph.Edges.Length)
                bound = network.Cost;
        }
        else if (
            PairByPair.Build(
                problem,
                Enumerable.Range(0, problem.Pairs.Count),
                effort.IsSpent,
                trees.SelectMany(tree => tree)
            ) is
            { } network
        )
        {
            Offer(network, isStart: true);
        }
    }

    private void Anneal(double onShelters, SearchBudget effort)
    {
        int edges = problem.Graph.Edges.Length,
            chains = edges < 1000 ? 8 : 2;
        long work = (long)(
            Math.Min(
                40L * PairGroup.PairCount(groups) * edges + 20_000,
                12_000_000 * (1 + 4 * Math.Min(0.5, onShelters + (groups.Count > 1 ? 0.3 : 0)))
            )
            * 2
            / chains
        );
        var from = starts.OrderBy(start => start.Cost).ToList();
        chains = effort.FillsTime ? effort.Threads : chains;

        // The further a Steiner tree is likely to be from the best network, the hotter the search has to start.
        double cool = 0.01 + 0.5 * onShelters * onShelters + (groups.Count > 1 ? 0.04 : 0);
        double[] heats = [4 * cool, cool, 0.2, 0.5];
        var results = Trials.All(chains, effort, chain =>
            SpanAnnealing.Improve(
                problem,
                groups,
                from[chain < heats.Length ? 0 : chain % from.Count],
                heats[chain % heats.Length],
                work,
                new SeededRandom(effort.Seed, chain),
                chain == 0 ? effort : effort with { Progress = null }
            )
        );
        foreach (var network in results.OrderBy(network => network.Cost).Take(effort.IsSpent() ? 1 : chains))
        {
            Offer(network);
            if (groups is [var only] && TreeShelters.Place(problem, network.Edges, only) is var (placed, _))
                Offer(placed);
        }
    }

    private RelayNetwork Pruned(RelayNetwork network) =>
        LightPaths.Prune(problem, network, Preference.FewestRegenerations);

    private void Offer(RelayNetwork network, bool isStart = false)
    {
        if (network.Cost >= best.Cost && !isStart)
            return;
        network = Pruned(network);
        if (isStart)
            starts.Add(network);
        best = network.Cost < best.Cost ? network : best;
    }
}
