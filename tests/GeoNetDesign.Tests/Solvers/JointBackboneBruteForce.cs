using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Joint;

namespace GeoNetDesign.Tests.Solvers;

/// <summary>Solves the joint backbone problem by listing every path, with prices worked out afresh.</summary>
internal sealed class JointBackboneBruteForce(JointBackboneProblem problem)
{
    private const int MostPaths = 3000;
    private const int MostPairs = 100_000;

    private readonly Edge[] edges = problem.Graph.Edges.ToArray();

    /// <summary>Each circuit's choices of a main path and a spare or none.</summary>
    public List<Leg[][]>[] Choices() => Array.ConvertAll(problem.Circuits, ChoicesOf);

    public long? Optimum(List<Leg[][]>[] choices)
    {
        IEnumerable<Leg[][]> solutions = [Array.Empty<Leg[]>()];
        foreach (var ofCircuit in choices)
            solutions = solutions.SelectMany(paths => ofCircuit.Select(choice => paths.Concat(choice).ToArray()));
        return solutions.Min(CostOf);
    }

    public HashSet<int> Unavoidable(Circuit circuit) =>
        [.. Enumerable.Range(0, edges.Length).Where(cut => Separates(cut, circuit))];

    /// <summary>Null if the paths break a rule.</summary>
    public long? CostOf(IReadOnlyList<Leg[]> paths)
    {
        var routed = paths
            .Select((path, slot) => new RoutedCircuit(problem.Circuits[slot / 2], path))
            .Where(each => each.Path.Length > 0)
            .ToList();
        var equipment = routed.SelectMany(each => EquipmentPassed(each.Path)).ToHashSet();
        var sheltered = equipment.Select(item => item.Node).Concat(problem.StandingShelters).ToHashSet();
        var spans = SpansOf(routed);
        if (!routed.TrueForAll(ArrivesOnTime) || !CanBeBuilt(spans, sheltered))
            return null;

        int[] dug = [.. Enumerable.Range(0, edges.Length).Where(edge => FibresOn(edge, spans) > 0)];
        return dug.Sum(edge => edges[edge].Cost) + CableCost(spans, dug) + NodeCost(equipment, sheltered, dug);
    }

    private static IEnumerable<int> EdgesOf(Leg[] path) => path.SelectMany(leg => leg.Run.Edges);

    private static long FibresOn(int edge, List<BuiltSpan> spans) =>
        spans.Where(span => span.Edges.Contains(edge)).Sum(span => span.Fibres);

    private List<Leg[][]> ChoicesOf(Circuit circuit)
    {
        var onTime = Paths(circuit, []).Where(path => DelayOf(circuit, path) <= problem.MaxDelay);
        var paths = onTime.Take(MostPaths).ToList();
        if (!circuit.IsProtected)
            return paths.ConvertAll(path => new[] { path, [] });
        return [.. DisjointPairs(paths, Unavoidable(circuit)).Take(MostPairs)];
    }

    private static IEnumerable<Leg[][]> DisjointPairs(List<Leg[]> paths, HashSet<int> shared)
    {
        foreach (var (i, main) in paths.Index())
        {
            foreach (var spare in paths.Skip(i))
            {
                if (EdgesOf(main).Intersect(EdgesOf(spare)).All(shared.Contains))
                    yield return [main, spare];
            }
        }
    }

    private bool Separates(int cut, Circuit circuit)
    {
        var sets = new DisjointSets(problem.Graph.NodeCount);
        foreach (var edge in edges.Where((_, number) => number != cut))
            sets.Join(edge.From, edge.To);
        return sets.Find(circuit.From) != sets.Find(circuit.To);
    }

    private List<BuiltSpan> SpansOf(List<RoutedCircuit> routed)
    {
        var legs = routed.SelectMany(each => each.Path.Select(leg => new LoadedLeg(leg, each.Circuit.Load)));
        var byEdges = legs.GroupBy(each => each.Leg.Run.Edges.Sum(edge => 1L << edge));
        return [.. byEdges.Select(same => new BuiltSpan(same.First().Leg.Run.Edges, FibresFor(same)))];
    }

    private long FibresFor(IEnumerable<LoadedLeg> legs)
    {
        long fibres = 0;
        foreach (var inTechnology in legs.GroupBy(each => each.Leg.Technology))
        {
            double load = inTechnology.Sum(each => each.Load);
            fibres += (long)Math.Ceiling(load / problem.Catalogue.CapacityOf(inTechnology.Key));
        }
        return fibres;
    }

    private bool ArrivesOnTime(RoutedCircuit routed) =>
        routed.Path[^1].Run.To == routed.Circuit.To && DelayOf(routed.Circuit, routed.Path) <= problem.MaxDelay;

    private bool CanBeBuilt(List<BuiltSpan> spans, HashSet<int> sheltered)
    {
        var leased = Enumerable.Range(0, edges.Length).Where(edge => problem.InPlace![edge].IsLeased);
        return sheltered.All(node => problem.ShelterCosts[node] >= 0)
            && leased.All(edge => FibresOn(edge, spans) <= problem.InPlace![edge].Count)
            && spans.TrueForAll(span => LengthOf(span.Edges) <= problem.Reach);
    }

    private long CableCost(List<BuiltSpan> spans, int[] dug)
    {
        if (problem.IsSpliced)
            return dug.Sum(edge => CableCost(edge, FibresOn(edge, spans) - problem.InPlace![edge].Count));
        return spans.Sum(span => span.Edges.Sum(edge => CableCost(edge, span.Fibres)));
    }

    private long CableCost(int edge, long fibres) =>
        problem.InPlace![edge].IsLeased ? 0 : edges[edge].Length * CheapestSet(fibres);

    private long CheapestSet(long fibres) =>
        fibres <= 0 ? 0 : problem.Cables.Min(cable => (long)cable.CostPerLength + CheapestSet(fibres - cable.Fibres));

    private long NodeCost(HashSet<NodeEquipment> equipment, HashSet<int> sheltered, int[] dug)
    {
        var bought = equipment.Where(item => !problem.Installed.Contains(new NodeEquipment(item.Node, item.Kind)));
        var unsheltered = Enumerable.Range(0, problem.Graph.NodeCount).Except(sheltered);
        int closures = problem.IsSpliced ? unsheltered.Count(node => NeedsSplice(node, dug)) : 0;
        return sheltered.Sum(node => problem.ShelterCosts[node])
            + bought.Sum(item => problem.Catalogue.CostOf(item.Kind))
            + closures * problem.ClosureCost;
    }

    private bool NeedsSplice(int node, int[] dug)
    {
        int[] meeting = Array.FindAll(dug, edge => edges[edge].From == node || edges[edge].To == node);
        if (meeting.Length != 2)
            return meeting.Length > 2;
        bool isEnd = problem.Circuits.Any(circuit => circuit.From == node || circuit.To == node);
        return isEnd || problem.InPlace![meeting[0]] != problem.InPlace[meeting[1]];
    }

    private IEnumerable<NodeEquipment> EquipmentPassed(Leg[] path)
    {
        int[] spoken = [0, .. path.Select(leg => leg.Technology), 0];
        int[] stops = [.. path.Select(leg => leg.Run.From), path[^1].Run.To];
        var atStops = stops.Select(
            (node, i) => new NodeEquipment(node, problem.Catalogue.Kind(spoken[i], spoken[i + 1]))
        );
        return atStops.Where((item, i) => item.Kind != 0 || (i > 0 && i < path.Length));
    }

    private long DelayOf(Circuit circuit, Leg[] path) =>
        circuit.Delay + EquipmentPassed(path).Sum(item => problem.Catalogue.DelayOf(item.Kind));

    private long LengthOf(int[] run) => run.Sum(edge => edges[edge].Length);

    private IEnumerable<Leg[]> Paths(Circuit circuit, Leg[] soFar)
    {
        int at = soFar.Length > 0 ? soFar[^1].Run.To : circuit.From;
        if (at == circuit.To)
            return [soFar];
        var passed = soFar.SelectMany(leg => Steps(leg.Run)).ToHashSet();
        return from run in Runs(new Run(at, at, []))
            where MayStopAt(run.To, circuit, soFar) && !Steps(run).Exists(passed.Contains)
            from technology in Enumerable.Range(0, problem.Catalogue.Technologies)
            from path in Paths(circuit, [.. soFar, new Leg(run, technology)])
            select path;
    }

    private bool MayStopAt(int node, Circuit circuit, Leg[] soFar)
    {
        bool isNew = node != circuit.From && soFar.All(leg => leg.Run.To != node);
        return isNew && (node == circuit.To || problem.ShelterCosts[node] >= 0);
    }

    private List<EdgeStep> Steps(Run run)
    {
        List<EdgeStep> steps = [];
        int node = run.From;
        foreach (int edge in run.Edges)
        {
            node = edges[edge].Other(node);
            steps.Add(new EdgeStep(edge, node));
        }
        return steps;
    }

    private IEnumerable<Run> Runs(Run soFar) =>
        from arc in problem.Graph.ArcsOf(soFar.To).ToArray()
        where arc.To != soFar.From && Steps(soFar).TrueForAll(step => step.To != arc.To)
        where LengthOf(soFar.Edges) + arc.Length <= problem.Reach
        let longer = new Run(soFar.From, arc.To, [.. soFar.Edges, arc.Edge])
        from run in Runs(longer).Prepend(longer)
        select run;

    private sealed record RoutedCircuit(Circuit Circuit, Leg[] Path);

    private sealed record LoadedLeg(Leg Leg, long Load);

    private sealed record BuiltSpan(int[] Edges, long Fibres);

    private readonly record struct EdgeStep(int Edge, int To);
}
