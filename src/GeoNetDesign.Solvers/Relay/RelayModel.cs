using System.Numerics;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Relay;

/// <summary>
/// The exact model for small problems. Each pair sends a unit of flow through states, a state being a node with the length that
/// its light has left. That allows the detours which, as section 3.1 of the thesis shows, a label on each node cannot.
/// </summary>
internal sealed class RelayModel
{
    private const int NoEdge = -1;

    private readonly RelayProblem problem;
    private readonly Graph graph;
    private readonly SortedSet<long>[] walkLengths;

    private RelayModel(RelayProblem problem, SortedSet<long>[] walkLengths) =>
        (this.problem, graph, this.walkLengths) = (problem, problem.Graph, walkLengths);

    /// <summary>The model, or null if it would have more than so many flow columns.</summary>
    public static RelayModel? IfSmall(RelayProblem problem, IReadOnlyList<PairGroup> groups, int mostColumns)
    {
        var graph = problem.Graph;
        long room = mostColumns / Math.Max(1, PairGroup.PairCount(groups));
        if (2L * graph.Edges.Length > room)
            return null;

        // What matters of the length left is the longest walk that it allows, so the walks' lengths are all the states there are.
        SortedSet<long>[] lengths = [.. Enumerable.Range(0, graph.NodeCount).Select(_ => new SortedSet<long> { 0 })];
        long steps = 0;
        for (
            var fresh = new Queue<(int Node, long Length)>(
                Enumerable.Range(0, graph.NodeCount).Select(node => (node, 0L))
            );
            fresh.TryDequeue(out var walk);

        )
        {
            foreach (var arc in graph.ArcsOf(walk.Node))
            {
                if (walk.Length + arc.Length <= problem.Reach && ++steps > 4 * room)
                    return null;
                if (walk.Length + arc.Length <= problem.Reach && lengths[arc.To].Add(walk.Length + arc.Length))
                    fresh.Enqueue((arc.To, walk.Length + arc.Length));
            }
        }
        var model = new RelayModel(problem, lengths);
        return groups.Count > 0 && model.Steps(PairGroup.PairsOf(groups).First()).Count <= room ? model : null;
    }

    /// <summary>A network that costs no more than the known one, and a bound.</summary>
    public (RelayNetwork Network, long Bound) Solve(
        IReadOnlyList<PairGroup[]> linked,
        RelayNetwork known,
        int usualNodes,
        SearchBudget effort
    )
    {
        using var model = LinearModel.Create(integer: true, effort);
        if (model is null)
            return (known, 0);

        // In the costs' greatest common divisor the objective is whole, which the solver makes use of.
        long[] edgeCosts = graph.CopyCosts(),
            shelterCosts = problem.ShelterCosts.ToArray();
        long unit = Math.Max(
            1,
            (long)
                edgeCosts
                    .Concat(shelterCosts)
                    .Where(cost => cost > 0)
                    .Aggregate(BigInteger.Zero, (all, cost) => BigInteger.GreatestCommonDivisor(all, cost))
        );
        int[] dig = Array.ConvertAll(edgeCosts, cost => model.AddColumn(cost / unit, 1, whole: true));
        int[] build = Array.ConvertAll(shelterCosts, cost =>
            model.AddColumn(Math.Max(0, cost) / unit, cost < 0 ? 0 : 1, whole: true)
        );
        foreach (int column in dig.Concat(build))
            model.Hint(column, 0);
        foreach (int column in known.Edges.Select(e => dig[e]).Concat(known.Shelters.Select(node => build[node])))
            model.Hint(column, 1);
        foreach (var groups in linked)
        {
            foreach (var pair in PairGroup.PairsOf(groups).TakeWhile(_ => !effort.IsSpent()))
                AddSignal(model, pair, dig, build);
            AddTree(model, PairGroup.EndsOf(groups), dig);
        }

        if (model.SolveInteger(usualNodes, effort) is not var (bound, isOptimal))
            return (known, 0);
        var found = new RelayNetwork(problem, Chosen(dig), Chosen(build));
        var paths = new LightPaths(graph, problem.Reach, found.Edges, found.Shelters, problem.Ends);
        if (problem.Pairs.Any(pair => paths.Trace(pair, Preference.Shortest) is null))
            return (known, 0);
        return (
            found.Cost < known.Cost ? found : known,
            Math.Min(known.Cost, isOptimal ? found.Cost : (long)Math.Ceiling(bound) * unit)
        );

        IEnumerable<int> Chosen(int[] columns) =>
            Enumerable.Range(0, columns.Length).Where(i => model.ValueOf(columns[i]) > 0.5);
    }

    private static void AddFlow<TState>(
        LinearModel model,
        List<(TState From, TState To, int Column)> arcs,
        TState source,
        TState sink
    )
        where TState : IEquatable<TState>
    {
        var balances = arcs.SelectMany(arc =>
                new[] { (State: arc.From, arc.Column, Factor: 1.0), (State: arc.To, arc.Column, Factor: -1.0) }
            )
            .GroupBy(term => term.State);
        foreach (var balance in balances.Where(balance => !balance.Key.Equals(sink)))
            model.AddRow(
                balance.Key.Equals(source) ? 1 : 0,
                balance.Key.Equals(source) ? 1 : 0,
                balance.Select(term => (term.Column, term.Factor))
            );
    }

    private (int Node, long Left) StateAt(Pair pair, int node, long left) =>
        (node, node == pair.To ? 0 : walkLengths[node].GetViewBetween(0, left).Max);

    private List<((int Node, long Left) From, (int Node, long Left) To, int Edge)> Steps(Pair pair)
    {
        List<((int Node, long Left) From, (int Node, long Left) To, int Edge)> steps = [];
        var start = StateAt(pair, pair.From, problem.Reach);
        HashSet<(int, long)> known = [start, (pair.To, 0)];
        for (var fresh = new Queue<(int Node, long Left)>([start]); fresh.TryDequeue(out var state); )
        {
            var onward = graph
                .ArcsOf(state.Node)
                .ToArray()
                .Where(arc => arc.Length <= state.Left && arc.To != state.Node && arc.To != pair.From)
                .Select(arc => (To: StateAt(pair, arc.To, state.Left - arc.Length), arc.Edge));
            if (problem.ShelterCosts[state.Node] != RelayProblem.NoShelter)
                onward = onward.Append((StateAt(pair, state.Node, problem.Reach), NoEdge));
            foreach (var (to, edge) in onward.Where(step => step.To != state))
            {
                steps.Add((state, to, edge));
                if (known.Add(to))
                    fresh.Enqueue(to);
            }
        }
        return steps;
    }

    private void AddSignal(LinearModel model, Pair pair, int[] dig, int[] build)
    {
        var steps = Steps(pair).ConvertAll(step => (step.From, step.To, step.Edge, Column: model.AddColumn(0, 1)));
        AddFlow(
            model,
            steps.ConvertAll(step => (step.From, step.To, step.Column)),
            StateAt(pair, pair.From, problem.Reach),
            (pair.To, 0)
        );
        foreach (var use in steps.GroupBy(step => (step.From.Node, step.Edge), step => step.Column))
            model.AddCap(use, use.Key.Edge == NoEdge ? build[use.Key.Node] : dig[use.Key.Edge]);
    }

    /// <summary>Linked ends lie on a tree of trenches, which can be given one direction. Saying so makes the relaxation far tighter.</summary>
    private void AddTree(LinearModel model, int[] ends, int[] dig)
    {
        var arcs = graph
            .Edges.ToArray()
            .SelectMany(
                (edge, e) => edge.From == edge.To ? [] : new[] { (edge.From, edge.To, e), (edge.To, edge.From, e) }
            )
            .Select(arc => (From: arc.Item1, To: arc.Item2, Edge: arc.e, Column: model.AddColumn(0, 1)))
            .ToList();
        foreach (var both in arcs.GroupBy(arc => arc.Edge, arc => arc.Column))
            model.AddCap(both, dig[both.Key]);
        foreach (int end in ends.Skip(1))
        {
            var flow = arcs.ConvertAll(arc => (arc.From, arc.To, Column: model.AddColumn(0, 1)));
            AddFlow(model, flow, end, ends[0]);
            foreach (var (part, arc) in flow.Zip(arcs))
                model.AddCap([part.Column], arc.Column);
        }
    }
}
