using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The cheapest shelters on a given tree for sources that share a root, by dynamic programming from the leaves. All
/// that the rest of the tree needs to know of a subtree is how far its nearest shelter is, and how far the furthest
/// signal that must still get out. Signals may turn into a side branch to regenerate, and <see cref="ShelterSpurs"/>
/// may be dug to cheaper sites off the tree. It is exact on the tree itself, unless shelter costs vary so finely that
/// states have to be dropped.
/// </summary>
internal sealed class TreeShelters
{
    // These stand for the distances in a subtree that has no shelter, or no signal that must get out.
    private const long NoShelter = long.MaxValue / 2;
    private const long NoSignal = -1;

    private const int MostStates = 200;
    private const int RootPosition = 0;

    private readonly RelayProblem problem;
    private readonly RootedTree tree;
    private readonly HashSet<int> sources;
    private readonly ShelterSpurs spurs;
    private readonly Trails trails;
    private readonly List<Candidate> candidates = [];
    private bool isExact = true;

    private TreeShelters(RelayProblem problem, RootedTree tree, int[] sources)
    {
        this.problem = problem;
        this.tree = tree;
        this.sources = [.. sources];
        spurs = new ShelterSpurs(problem, tree);
        trails = new Trails(problem.Graph.NodeCount);
    }

    /// <summary>Returns null if the edges miss a source, or if no shelters on them keep the reach.</summary>
    public static ShelterPlacement? Place(RelayProblem problem, IReadOnlyCollection<int> edges, PairGroup group)
    {
        var tree = new RootedTree(problem.Graph, edges, group.Root);
        if (group.Sources.Any(source => tree.PositionOf[source] < 0))
            return null;
        return new TreeShelters(problem, tree, group.Sources).Place();
    }

    private ShelterPlacement? Place()
    {
        var rootStates = FindRootStates();
        if (rootStates.Count == 0)
            return null;
        var cheapest = rootStates.MinBy(state => state.Cost);
        var shelters = trails.Unfold([cheapest.Trail]);
        List<int> edges = [.. tree.UpEdges[1..tree.Count]];
        foreach (int shelter in shelters)
            edges.AddRange(spurs.EdgesToTree(shelter));
        return new ShelterPlacement(new RelayNetwork(problem, edges, shelters), isExact);
    }

    private List<State> FindRootStates()
    {
        // For each position, the states of those of its children's subtrees that are done.
        var statesBelow = new List<State>?[tree.Count];
        for (int position = tree.Count - 1; position > RootPosition; position--)
        {
            var states = AddNode(position, statesBelow[position] ?? [State.Empty]);
            statesBelow[position] = null;
            states = ClimbToParent(position, states);

            int parent = tree.Parents[position];
            var siblings = statesBelow[parent];
            statesBelow[parent] = siblings is null ? states : Merge(siblings, states, atRoot: parent == RootPosition);
        }
        return statesBelow[RootPosition] ?? [State.Empty];
    }

    /// <summary>Adds the node's own signal, and the choice of a shelter on it or on a spur from it.</summary>
    private List<State> AddNode(int position, List<State> states)
    {
        int node = tree.Nodes[position];
        if (sources.Contains(node))
            states = Merge(states, [State.Empty with { ToSignal = 0 }]);
        if (!problem.AllowsShelter(node) && !spurs.ByPosition.Contains(position))
            return states;

        List<State> choices = [State.Empty];
        foreach (var spur in spurs.ByPosition[position])
            choices.Add(State.ForShelter(spur.Site, spur.Length, spur.Cost));
        if (problem.AllowsShelter(node))
            choices.Add(State.ForShelter(node, distance: 0, problem.ShelterCosts[node]));
        return Merge(states, choices);
    }

    /// <summary>The states as the parent sees them, without those whose signal cannot get that far.</summary>
    private List<State> ClimbToParent(int position, List<State> states)
    {
        long length = problem.Graph.Edges[tree.UpEdges[position]].Length;
        var climbed = new List<State>(states.Count);
        foreach (var state in states)
        {
            if (state.ToSignal == NoSignal || state.ToSignal + length <= problem.Reach)
                climbed.Add(state.SeenFromAbove(length));
        }
        return climbed;
    }

    /// <summary>Every combination of two subtrees at one node that no other combination dominates.</summary>
    private List<State> Merge(List<State> first, List<State> second, bool atRoot = false)
    {
        candidates.Clear();
        foreach (var left in first)
        {
            foreach (var right in second)
                candidates.Add(new Candidate(Combine(left, right, atRoot), right.Trail));
        }
        candidates.Sort(static (x, y) => State.CompareCheapestFirst(x.State, y.State));

        List<State> kept = [];
        foreach (var (state, otherTrail) in candidates)
        {
            if (!IsDominated(state, kept))
                kept.Add(state with { Trail = trails.Join(state.Trail, otherTrail) });
        }
        return kept.Count <= MostStates ? kept : ThinOut(kept);
    }

    /// <summary>The result has only the left trail. Trails are joined later, for the states that are kept.</summary>
    private State Combine(State left, State right, bool atRoot)
    {
        long cost = left.Cost + right.Cost;

        // At the root all signals have arrived, so only the cost tells states apart.
        if (atRoot)
            return new State(cost, ToShelter: 0, ToSignal: 0, left.Trail);

        // A signal that reaches the nearest shelter leaves it to that shelter to get out.
        long toShelter = Math.Min(left.ToShelter, right.ToShelter);
        long toSignal = toShelter == NoShelter ? NoSignal : toShelter;
        if (left.ToSignal + toShelter > problem.Reach)
            toSignal = Math.Max(toSignal, left.ToSignal);
        if (right.ToSignal + toShelter > problem.Reach)
            toSignal = Math.Max(toSignal, right.ToSignal);
        return new State(cost, toShelter, toSignal, left.Trail);
    }

    private static bool IsDominated(State state, List<State> cheaper)
    {
        foreach (var other in cheaper)
        {
            if (other.ToShelter <= state.ToShelter && other.ToSignal <= state.ToSignal)
                return true;
        }
        return false;
    }

    /// <summary>Keeps every second state, and the one whose signal can go furthest.</summary>
    private List<State> ThinOut(List<State> states)
    {
        isExact = false;
        var everySecond = states.Where((_, i) => i % 2 == 0);
        return [.. everySecond, states.MinBy(state => state.ToSignal)];
    }

    private readonly record struct Candidate(State State, int OtherTrail);

    /// <summary>One choice of shelters in a subtree.</summary>
    /// <param name="Cost">The cost of its shelters and spurs.</param>
    /// <param name="ToShelter">The distance down to its nearest shelter.</param>
    /// <param name="ToSignal">The distance down to the furthest source or shelter that has no onward span yet.</param>
    /// <param name="Trail">Its shelters, as a number in <see cref="Trails"/>.</param>
    private readonly record struct State(long Cost, long ToShelter, long ToSignal, int Trail)
    {
        public static State Empty => new(Cost: 0, NoShelter, NoSignal, Trails.Empty);

        public static State ForShelter(int node, long distance, long cost) =>
            new(cost, ToShelter: distance, ToSignal: distance, Trail: node);

        public static int CompareCheapestFirst(State x, State y)
        {
            if (x.Cost != y.Cost)
                return x.Cost.CompareTo(y.Cost);
            if (x.ToSignal != y.ToSignal)
                return x.ToSignal.CompareTo(y.ToSignal);
            return x.ToShelter.CompareTo(y.ToShelter);
        }

        public State SeenFromAbove(long length) =>
            this with
            {
                ToShelter = Math.Min(ToShelter + length, NoShelter),
                ToSignal = ToSignal == NoSignal ? NoSignal : ToSignal + length,
            };
    }
}
