using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Steiner;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The cheapest shelters on a given tree for sources that share a root, by a recursion from the leaves. All that the rest of
/// the tree needs to know of a subtree is how far its nearest shelter is, and how far the furthest signal that must still get
/// out. Signals may turn into a side branch to regenerate, and spurs may be dug to cheaper shelter sites off the tree.
/// </summary>
internal sealed class TreeShelters
{
    private const long NoShelter = long.MaxValue / 2;
    private const long NoSignal = -1;
    private const int MostStates = 200;

    private readonly RelayProblem problem;
    private readonly Trails trails;
    private readonly List<(State State, int OtherTrail)> candidates = [];
    private bool isExact = true;

    private TreeShelters(RelayProblem problem) =>
        (this.problem, trails) = (problem, new Trails(problem.Graph.NodeCount));

    /// <summary>
    /// The tree with its shelters and spurs, or null if none keep the reach. It is exact on the tree itself unless shelter
    /// costs vary so finely that choices had to be dropped; spurs are offered only from each site's cheapest point of the tree.
    /// </summary>
    public static (RelayNetwork Network, bool IsExact)? Place(
        RelayProblem problem,
        IReadOnlyCollection<int> edges,
        PairGroup group
    ) => new TreeShelters(problem).Place(new RootedTree(problem.Graph, edges, group.Root), [.. group.Sources]);

    private (RelayNetwork, bool)? Place(RootedTree tree, HashSet<int> sources)
    {
        var (spurs, cameBy) = Spurs(tree);
        var below = new List<State>?[tree.Count];
        for (int at = tree.Count - 1; at > 0; at--)
        {
            int node = tree.Nodes[at];
            var states = below[at] ?? [State.Empty];
            if (sources.Contains(node))
                states = Merge(states, [State.Empty with { Signal = 0 }]);
            if (problem.ShelterCosts[node] != RelayProblem.NoShelter || spurs.Contains(at))
                states = Merge(
                    states,
                    [
                        State.Empty,
                        .. spurs[at],
                        .. problem.ShelterCosts[node] is >= 0 and long cost
                            ? [new State(cost, 0, 0, node)]
                            : (State[])[],
                    ]
                );

            long length = problem.Graph.Edges[tree.UpEdges[at]].Length;
            states = states
                .FindAll(state => state.Signal == NoSignal || state.Signal + length <= problem.Reach)
                .ConvertAll(state => state.Further(length));
            (below[tree.Parents[at]], below[at]) = (
                below[tree.Parents[at]] is { } siblings
                    ? Merge(siblings, states, atRoot: tree.Parents[at] == 0)
                    : states,
                null
            );
        }
        if (below[0] is [] || sources.Any(source => tree.PositionOf[source] < 0))
            return null;

        var shelters = trails.Unfold([below[0]?.MinBy(state => state.Cost).Trail ?? Trails.Empty]);
        List<int> edges = [.. tree.UpEdges[1..tree.Count]];
        foreach (int shelter in shelters)
        {
            for (int node = shelter; tree.PositionOf[node] < 0; node = problem.Graph.Edges[cameBy[node]].Other(node))
                edges.Add(cameBy[node]);
        }
        return (new RelayNetwork(problem, edges, shelters), isExact);
    }

    /// <summary>Every combination of two subtrees at one node that no other beats. At the root all signals have arrived.</summary>
    private List<State> Merge(List<State> first, List<State> second, bool atRoot = false)
    {
        candidates.Clear();
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                // A signal that reaches the nearest shelter leaves it to that one to get out.
                long shelter = Math.Min(a.Shelter, b.Shelter),
                    signal = shelter == NoShelter ? NoSignal : shelter;
                signal = Math.Max(
                    signal,
                    Math.Max(
                        a.Signal + shelter > problem.Reach ? a.Signal : NoSignal,
                        b.Signal + shelter > problem.Reach ? b.Signal : NoSignal
                    )
                );
                candidates.Add(
                    (
                        atRoot
                            ? new State(a.Cost + b.Cost, 0, 0, a.Trail)
                            : new State(a.Cost + b.Cost, shelter, signal, a.Trail),
                        b.Trail
                    )
                );
            }
        }
        candidates.Sort(
            static (x, y) =>
                (x.State.Cost, x.State.Signal, x.State.Shelter).CompareTo(
                    (y.State.Cost, y.State.Signal, y.State.Shelter)
                )
        );
        List<State> kept = [];
        foreach (var (state, otherTrail) in candidates)
        {
            if (!IsBeaten(state, kept))
                kept.Add(state with { Trail = trails.Join(state.Trail, otherTrail) });
        }
        if (kept.Count <= MostStates)
            return kept;
        isExact = false;
        return [.. kept.Where((_, i) => i % 2 == 0).Append(kept.MinBy(state => state.Signal))];
    }

    private static bool IsBeaten(State state, List<State> cheaper)
    {
        foreach (var other in cheaper)
        {
            if (other.Shelter <= state.Shelter && other.Signal <= state.Signal)
                return true;
        }
        return false;
    }

    /// <summary>By position, the shelter sites off the tree that cost less with their trench than a shelter there.</summary>
    private (ILookup<int, State>, Dictionary<int, int>) Spurs(RootedTree tree)
    {
        long cheapest = problem
            .ShelterCosts.ToArray()
            .Where((cost, node) => cost >= 0 && tree.PositionOf[node] < 0)
            .DefaultIfEmpty(long.MaxValue)
            .Min();
        long Worth(int at) => problem.ShelterCosts[tree.Nodes[at]] is >= 0 and long cost ? cost : Graph.LargestTotal;
        var queue = new PriorityQueue<(int Node, int At, int Edge, long Length), long>();
        foreach (int at in Enumerable.Range(1, tree.Count - 1).Where(at => Worth(at) > cheapest))
            queue.Enqueue((tree.Nodes[at], at, -1, 0), 0);
        Dictionary<int, int> cameBy = [];
        List<(int At, State State)> spurs = [];
        while (queue.TryDequeue(out var way, out long cost))
        {
            if (!cameBy.TryAdd(way.Node, way.Edge))
                continue;
            if (
                way.Edge >= 0
                && problem.ShelterCosts[way.Node] is >= 0 and long shelter
                && cost + shelter < Worth(way.At)
            )
                spurs.Add((way.At, new State(cost + shelter, way.Length, way.Length, way.Node)));
            foreach (var arc in problem.Graph.ArcsOf(way.Node))
            {
                long further = cost + problem.Graph.Edges[arc.Edge].Cost;
                if (
                    tree.PositionOf[arc.To] < 0
                    && further < Worth(way.At)
                    && way.Length + arc.Length <= problem.Reach
                    && !cameBy.ContainsKey(arc.To)
                )
                    queue.Enqueue((arc.To, way.At, arc.Edge, way.Length + arc.Length), further);
            }
        }
        return (spurs.ToLookup(spur => spur.At, spur => spur.State), cameBy);
    }

    /// <param name="Cost">Of the subtree's shelters and spurs.</param>
    /// <param name="Shelter">The distance down to its nearest shelter.</param>
    /// <param name="Signal">The distance down to the furthest source or shelter that has no onward span yet.</param>
    /// <param name="Trail">Its shelters.</param>
    private readonly record struct State(long Cost, long Shelter, long Signal, int Trail)
    {
        public static State Empty => new(0, NoShelter, NoSignal, Trails.Empty);

        public State Further(long length) =>
            this with
            {
                Shelter = Math.Min(Shelter + length, NoShelter),
                Signal = Signal == NoSignal ? NoSignal : Signal + length,
            };
    }
}
