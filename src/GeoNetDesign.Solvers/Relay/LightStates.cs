using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The states through which <see cref="RelayModel"/> sends a signal. A state is a node with the length that the light
/// has left. All that matters of that length is the longest walk that it allows, so it is rounded down to the length
/// of a walk from the node, which keeps the states few.
/// </summary>
internal sealed class LightStates
{
    private readonly RelayProblem problem;

    // For each node, the lengths of the walks from it that keep within the reach.
    private readonly SortedSet<long>[] walkLengths;

    private LightStates(RelayProblem problem)
    {
        this.problem = problem;
        walkLengths = new SortedSet<long>[problem.Graph.NodeCount];
    }

    /// <summary>Returns null if listing the walks takes more than so many steps.</summary>
    public static LightStates? CreateIfFew(RelayProblem problem, long mostSteps)
    {
        var states = new LightStates(problem);
        return states.TryListWalks(mostSteps) ? states : null;
    }

    public static State End(Pair pair) => new(pair.To, LengthLeft: 0);

    public State Start(Pair pair) => StateAt(pair, pair.From, problem.Reach);

    /// <summary>Every transition that a pair's signal can come to, in breadth-first order.</summary>
    public List<Transition> ListTransitions(Pair pair)
    {
        List<Transition> transitions = [];
        var start = Start(pair);
        HashSet<State> seen = [start, End(pair)];
        var waiting = new Queue<State>([start]);
        while (waiting.TryDequeue(out var state))
        {
            foreach (var transition in TransitionsFrom(pair, state))
            {
                transitions.Add(transition);
                if (seen.Add(transition.To))
                    waiting.Enqueue(transition.To);
            }
        }
        return transitions;
    }

    private bool TryListWalks(long mostSteps)
    {
        var waiting = new Queue<Walk>();
        for (int node = 0; node < walkLengths.Length; node++)
        {
            walkLengths[node] = [0];
            waiting.Enqueue(new Walk(node, Length: 0));
        }
        long steps = 0;
        while (waiting.TryDequeue(out var walk))
        {
            foreach (var arc in problem.Graph.ArcsOf(walk.Node))
            {
                long length = walk.Length + arc.Length;
                if (length > problem.Reach)
                    continue;
                steps++;
                if (steps > mostSteps)
                    return false;
                if (walkLengths[arc.To].Add(length))
                    waiting.Enqueue(new Walk(arc.To, length));
            }
        }
        return true;
    }

    private List<Transition> TransitionsFrom(Pair pair, State state)
    {
        List<Transition> transitions = [];
        foreach (var arc in problem.Graph.ArcsOf(state.Node))
        {
            if (IsWorthTaking(arc, pair, state))
                transitions.Add(new Transition(state, StateAt(pair, arc.To, state.LengthLeft - arc.Length), arc.Edge));
        }
        if (problem.AllowsShelter(state.Node))
        {
            var regenerated = StateAt(pair, state.Node, problem.Reach);
            if (regenerated != state)
                transitions.Add(new Transition(state, regenerated, Edge: null));
        }
        return transitions;
    }

    /// <summary>A loop or a return to the start never helps.</summary>
    private static bool IsWorthTaking(Arc arc, Pair pair, State state) =>
        arc.Length <= state.LengthLeft && arc.To != state.Node && arc.To != pair.From;

    private State StateAt(Pair pair, int node, long lengthLeft)
    {
        if (node == pair.To)
            return End(pair);
        long longestWalk = walkLengths[node].GetViewBetween(0, lengthLeft).Max;
        return new State(node, longestWalk);
    }

    public readonly record struct State(int Node, long LengthLeft);

    /// <summary>A step along an edge, or a regeneration if there is no edge.</summary>
    public readonly record struct Transition(State From, State To, int? Edge);

    private readonly record struct Walk(int Node, long Length);
}
