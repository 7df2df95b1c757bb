using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>The whole backbone problem by listing every way of every circuit, with prices worked out afresh.</summary>
internal sealed class JointBackboneBruteForce(JointBackboneProblem problem)
{
    private readonly Edge[] edges = problem.Graph.Edges.ToArray();

    /// <summary>Each circuit's choices of a main way and a spare or none.</summary>
    public List<Leg[][]>[] Choices() =>
        [
            .. problem.Circuits.Select(circuit =>
            {
                var ways = Ways(circuit, [])
                    .Where(way => DelayOf(circuit, way) <= problem.MaxDelay)
                    .Take(3000)
                    .ToList();
                var shared = Unavoidable(circuit);
                return !circuit.IsProtected
                    ? ways.ConvertAll(way => new[] { way, [] })
                    :
                    [
                        .. ways.SelectMany(
                                (main, i) =>
                                    ways.Skip(i)
                                        .Where(spare => EdgesOf(main).Intersect(EdgesOf(spare)).All(shared.Contains))
                                        .Select(spare => new[] { main, spare })
                            )
                            .Take(100_000),
                    ];
            }),
        ];

    public long? Optimum(List<Leg[][]>[] choices) =>
        choices
            .Aggregate(
                (IEnumerable<Leg[][]>)
                    [
                        [],
                    ],
                (sofar, own) => sofar.SelectMany(ways => own.Select(choice => (Leg[][])[.. ways, .. choice]))
            )
            .Min(CostOf);

    public HashSet<int> Unavoidable(Circuit circuit) =>
        [
            .. Enumerable
                .Range(0, edges.Length)
                .Where(cut =>
                {
                    var sets = new DisjointSets(problem.Graph.NodeCount);
                    edges.Where((_, e) => e != cut).ToList().ForEach(edge => sets.Join(edge.From, edge.To));
                    return sets.Find(circuit.From) != sets.Find(circuit.To);
                }),
        ];

    /// <summary>Null if the ways break a rule.</summary>
    public long? CostOf(IReadOnlyList<Leg[]> ways)
    {
        var all = ways.Select((way, slot) => (Way: way, Circuit: problem.Circuits[slot / 2]))
            .Where(each => each.Way.Length > 0)
            .ToList();
        var equipment = all.SelectMany(each => Passes(each.Way)).ToHashSet();
        var spans = all.SelectMany(each => each.Way.Select(leg => (leg, each.Circuit.Load)))
            .GroupBy(each => each.leg.Run.Edges.Sum(edge => 1L << edge))
            .Select(same =>
                (
                    same.First().leg.Run.Edges,
                    Fibres: same.GroupBy(each => each.leg.Technology)
                        .Sum(t =>
                            (long)Math.Ceiling((double)t.Sum(each => each.Load) / problem.Catalogue.CapacityOf(t.Key))
                        )
                )
            )
            .ToList();
        long[] fibres =
        [
            .. edges.Select((_, e) => spans.Where(span => span.Edges.Contains(e)).Sum(span => span.Fibres)),
        ];
        int[] dug = [.. Enumerable.Range(0, edges.Length).Where(e => fibres[e] > 0)];
        var sheltered = equipment.Select(item => item.Node).Concat(problem.Standing).ToHashSet();
        if (
            sheltered.Any(node => problem.ShelterCosts[node] < 0)
            || dug.Any(e => problem.InPlace![e].IsLeased && fibres[e] > problem.InPlace[e].Count)
            || all.Exists(each =>
                DelayOf(each.Circuit, each.Way) > problem.MaxDelay || each.Way[^1].Run.To != each.Circuit.To
            )
            || spans.Exists(span => span.Edges.Sum(e => edges[e].Length) > problem.Reach)
        )
        {
            return null;
        }

        long Cables(int e, long count) => problem.InPlace![e].IsLeased ? 0 : edges[e].Length * CheapestSet(count);
        bool NeedsClosure(int node) =>
            dug.Where(e => edges[e].From == node || edges[e].To == node).ToList() is var meeting
            && !sheltered.Contains(node)
            && problem.IsSpliced
            && (
                meeting.Count > 2
                || (
                    meeting is [var a, var b]
                    && (
                        problem.InPlace![a] != problem.InPlace[b]
                        || problem.Circuits.Any(circuit => circuit.From == node || circuit.To == node)
                    )
                )
            );
        return dug.Sum(e => edges[e].Cost)
            + sheltered.Sum(node => problem.ShelterCosts[node])
            + equipment.Except(problem.Installed).Sum(item => problem.Catalogue.CostOf(item.Kind))
            + (
                problem.IsSpliced
                    ? dug.Sum(e => Cables(e, fibres[e] - problem.InPlace![e].Count))
                    : spans.Sum(span => span.Edges.Sum(e => Cables(e, span.Fibres)))
            )
            + problem.ClosureCost * Enumerable.Range(0, problem.Graph.NodeCount).Count(NeedsClosure);
    }

    private static IEnumerable<int> EdgesOf(Leg[] way) => way.SelectMany(leg => leg.Run.Edges);

    private long CheapestSet(long fibres) =>
        fibres <= 0 ? 0 : problem.Cables.Min(cable => (long)cable.CostPerLength + CheapestSet(fibres - cable.Fibres));

    private IEnumerable<(int Node, int Kind)> Passes(Leg[] way) =>
        way.Select(
                (leg, i) => (leg.Run.From, problem.Catalogue.Kind(i > 0 ? way[i - 1].Technology : 0, leg.Technology))
            )
            .Append((way[^1].Run.To, problem.Catalogue.Kind(way[^1].Technology, 0)))
            .Where((item, i) => item.Item2 != 0 || (i > 0 && i < way.Length));

    private long DelayOf(Circuit circuit, Leg[] way) =>
        circuit.Delay + Passes(way).Sum(item => problem.Catalogue.DelayOf(item.Kind));

    private IEnumerable<Leg[]> Ways(Circuit circuit, Leg[] sofar)
    {
        int at = sofar.Length > 0 ? sofar[^1].Run.To : circuit.From;
        var arcs = sofar.SelectMany(leg => Arcs(leg.Run)).ToHashSet();
        return at == circuit.To
            ? [sofar]
            : from run in Runs(new Run(at, at, []))
            where
                run.To != circuit.From
                && sofar.All(leg => leg.Run.To != run.To)
                && (run.To == circuit.To || problem.ShelterCosts[run.To] >= 0)
                && !Arcs(run).Any(arcs.Contains)
            from technology in Enumerable.Range(0, problem.Catalogue.Technologies)
            from way in Ways(circuit, [.. sofar, new Leg(run, technology)])
            select way;
    }

    private List<(int Edge, int To)> Arcs(Run run)
    {
        int node = run.From;
        return [.. run.Edges.Select(e => (e, node = edges[e].Other(node)))];
    }

    private IEnumerable<Run> Runs(Run sofar) =>
        from arc in problem.Graph.ArcsOf(sofar.To).ToArray()
        where
            arc.To != sofar.From
            && Arcs(sofar).TrueForAll(step => step.To != arc.To)
            && sofar.Edges.Sum(e => edges[e].Length) + arc.Length <= problem.Reach
        let longer = new Run(sofar.From, arc.To, [.. sofar.Edges, arc.Edge])
        from run in Runs(longer).Prepend(longer)
        select run;
}
