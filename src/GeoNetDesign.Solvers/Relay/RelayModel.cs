using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The exact model for small problems. Each pair sends a unit of flow through <see cref="LightStates"/>. That allows
/// the detours which, as section 3.1 of the thesis shows, a single label on each node cannot. If the solver finishes,
/// the network is proven optimal.
/// </summary>
internal sealed class RelayModel
{
    // Listing the walks may take this many steps for each flow column that a pair is allowed.
    private const int WalkStepsPerColumn = 4;

    private readonly RelayProblem problem;
    private readonly LightStates states;

    private RelayModel(RelayProblem problem, LightStates states)
    {
        this.problem = problem;
        this.states = states;
    }

    /// <summary>Returns null if the model would have more than so many flow columns, judged by one pair.</summary>
    public static RelayModel? CreateIfSmall(RelayProblem problem, IReadOnlyList<PairGroup> groups, int mostColumns)
    {
        long columnsPerPair = mostColumns / Math.Max(1, PairGroup.PairCount(groups));
        if (groups.Count == 0 || 2L * problem.Graph.Edges.Length > columnsPerPair)
            return null;
        var states = LightStates.CreateIfFew(problem, WalkStepsPerColumn * columnsPerPair);
        if (states is null)
            return null;
        var firstPair = PairGroup.PairsOf(groups).First();
        return states.ListTransitions(firstPair).Count <= columnsPerPair ? new RelayModel(problem, states) : null;
    }

    public Outcome Solve(IReadOnlyList<PairGroup[]> linkedSets, RelayNetwork known, int usualNodes, SearchBudget budget)
    {
        var nothingGained = new Outcome(known, Bound: 0);
        using var model = LinearModel.Create(integer: true, budget);
        if (model is null)
            return nothingGained;
        var formulation = new RelayFormulation(problem, states, model);
        formulation.Hint(known);
        foreach (var linkedSet in linkedSets)
            formulation.AddLinkedSet(linkedSet, budget);

        if (model.SolveInteger(usualNodes, budget) is not { } proof)
            return nothingGained;
        var found = formulation.ReadNetwork();
        if (!ConnectsAllPairs(found))
            return nothingGained;
        long bound = proof.IsOptimal ? found.Cost : (long)Math.Ceiling(proof.Bound) * formulation.CostUnit;
        var cheaper = found.Cost < known.Cost ? found : known;
        return new Outcome(cheaper, Math.Min(known.Cost, bound));
    }

    private bool ConnectsAllPairs(RelayNetwork network)
    {
        var paths = new LightPaths(problem, network);
        return problem.Pairs.All(pair => paths.Trace(pair, PathPreference.Shortest) is not null);
    }

    /// <summary>A network that costs no more than the known one, and a lower bound.</summary>
    public readonly record struct Outcome(RelayNetwork Network, long Bound);
}
