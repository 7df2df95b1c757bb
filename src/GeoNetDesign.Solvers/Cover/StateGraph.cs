namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The few states and transitions of a pass that lie on a nearly best covering. They hold no fixed cost, so they can be
/// priced again and again under other shares of the vaults. A state's number is lower than those of the states that it
/// is made from, and the first states stand for the whole trees.
/// </summary>
internal sealed class StateGraph(CoverProblem problem, CoveringCode code)
{
    private readonly List<List<Transition>> transitions = [];

    // Only the states that lie along a cable are here. The others are sums of incoming cables, or whole trees.
    private readonly Dictionary<int, CableCovering> coverings = [];

    public int StateCount => transitions.Count;

    public int TransitionCount { get; private set; }

    /// <summary>False if there were too many transitions to keep.</summary>
    public bool IsComplete { get; set; } = true;

    /// <summary>The ways to reach a state. Where no cable comes in, there are none, and nothing to pay.</summary>
    public List<Transition> TransitionsTo(int state) => transitions[state];

    public int AddState()
    {
        transitions.Add([]);
        return transitions.Count - 1;
    }

    public void AddTransition(int state, Transition transition)
    {
        transitions[state].Add(transition);
        TransitionCount++;
    }

    public void SetCovering(int state, int cable, Covering covers) =>
        coverings[state] = new CableCovering(cable, covers);

    /// <summary>The least cost of each state, when splicing at each cable has this fixed price.</summary>
    public long[] PriceStates(long[] spliceFixed)
    {
        long[] costs = new long[transitions.Count];
        for (int state = transitions.Count - 1; state >= 0; state--)
        {
            long least = transitions[state].Count == 0 ? 0 : long.MaxValue;
            foreach (var transition in transitions[state])
                least = Math.Min(least, transition.TotalCost(costs, spliceFixed));
            costs[state] = least;
        }
        return costs;
    }

    /// <summary>The cost of all trees, from that of each state.</summary>
    public long TotalCost(long[] stateCosts) => stateCosts.Take(problem.Trees.Length).Sum();

    /// <summary>The cheapest solution, given the costs that <see cref="PriceStates"/> found at these prices.</summary>
    public List<ChosenTransition> TraceCheapest(long[] stateCosts, long[] spliceFixed) =>
        Trace(state => transitions[state].Find(way => way.TotalCost(stateCosts, spliceFixed) == stateCosts[state]));

    /// <summary>The solution that reaches each state by the transition that is picked for it.</summary>
    public List<ChosenTransition> Trace(Func<int, Transition> pick)
    {
        List<ChosenTransition> solution = [];
        var waiting = new Stack<int>(Enumerable.Range(0, problem.Trees.Length));
        while (waiting.TryPop(out int state))
        {
            if (transitions[state].Count == 0)
                continue;
            var transition = pick(state);
            solution.Add(new ChosenTransition(state, transition));
            waiting.Push(transition.First);
            if (transition.HasSecond)
                waiting.Push(transition.Second);
        }
        return solution;
    }

    public CoverPlan BuildPlan(List<ChosenTransition> solution)
    {
        int[][] counts = Array.ConvertAll(problem.Cables, _ => new int[problem.Sizes.Length]);
        foreach (var chosen in solution)
        {
            if (coverings.TryGetValue(chosen.State, out var covering))
                code.Decode(covering.Covers, counts[covering.Cable]);
        }
        return new CoverPlan(problem, counts);
    }

    private readonly record struct CableCovering(int Cable, Covering Covers);
}
