using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Programming;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The thesis's integrated model (chapter 3), over all runs within the reach. It differs from the printed rows so as to price as the chain does:
/// each signal has one way and its own delay, fibres are whole for each span and lie in cables of the catalogue, and closures count. A way stops
/// at a node once, and passes an edge at most once in each direction.
/// </summary>
internal sealed class JointBackboneModel
{
    private const double Any = double.PositiveInfinity;

    private readonly JointBackboneProblem problem;
    private readonly Catalogue catalogue;
    private readonly SpanList list;
    private readonly LinearModel model;
    private readonly double unit;
    private readonly int[] digs;
    private readonly int[][] fibres;
    private readonly Dictionary<(int Span, int Technology), List<(int, double)>> loads = [];
    private readonly OrderedDictionary<(int Node, int Kind), (int Column, List<int> Passes)> installs = [];
    private readonly List<(int Node, int[] Passes)> sheltered = [];
    private readonly Dictionary<int, List<(Leg Leg, int Column)>> legsOf = [];

    private JointBackboneModel(JointBackboneProblem problem, SpanList list, LinearModel model)
    {
        (this.problem, catalogue, this.list, this.model) = (problem, problem.Catalogue, list, model);

        // Money is counted so that the solver's tolerances suit the dearest thing.
        var edges = list.Coarse.Graph.Edges.ToArray();
        unit = Math.Max(
            1,
            edges
                .Select(edge => edge.Cost + edge.Length * problem.CheapestCable)
                .Append(problem.ShelterCosts.Max())
                .Max() / 1e5
        );
        digs = Array.ConvertAll(edges, edge => Binary(edge.Cost));
        fibres =
        [
            .. list.Spans.Select(_ =>
                Enumerable.Range(0, catalogue.Technologies).Select(_ => model.AddColumn(0, whole: true)).ToArray()
            ),
        ];
    }

    /// <summary>The best ways found, and a bound for the list's shelter sites. Null if the solver gives none.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="list">Its possible spans.</param>
    /// <param name="shared">For each circuit that gets a spare way, the edges that both its ways may take.</param>
    /// <param name="start">Ways to start from, if any.</param>
    /// <param name="usualNodes">The most branches, unless there is time to fill.</param>
    /// <param name="effort">The time.</param>
    public static (Leg[][] Ways, long Bound, bool IsOptimal)? Solve(
        JointBackboneProblem problem,
        SpanList list,
        IReadOnlyDictionary<int, IReadOnlySet<int>> shared,
        IReadOnlyList<Leg[]>? start,
        int usualNodes,
        SearchBudget effort
    )
    {
        using var linear = LinearModel.Create(integer: true, effort);
        if (linear is null)
            return null;
        var whole = new JointBackboneModel(problem, list, linear);
        foreach (
            int circuit in Enumerable
                .Range(0, problem.Circuits.Length)
                .Where(circuit => problem.Circuits[circuit].From != problem.Circuits[circuit].To)
        )
            whole.AddCircuit(circuit, shared.GetValueOrDefault(circuit));
        whole.AddCables();
        whole.AddNodes();
        foreach (var (slot, legs) in start is null ? [] : whole.legsOf)
            legs.ForEach(each =>
                linear.Hint(
                    each.Column,
                    start!
                        [slot]
                        .Any(leg =>
                            (leg.Key, leg.Run.From, leg.Technology)
                            == (each.Leg.Key, each.Leg.Run.From, each.Leg.Technology)
                        )
                        ? 1
                        : 0
                )
            );
        if (linear.SolveInteger(usualNodes, effort) is not var (bound, isOptimal))
            return null;

        // Each edge's cable is rounded in the real cost.
        Leg[][] ways = [.. Enumerable.Range(0, 2 * problem.Circuits.Length).Select(whole.WayOf)];
        long cost = new Ledger(problem, ways).Cost,
            slack = problem.Graph.Edges.Length + (long)(1e-7 * cost);
        return isOptimal && cost <= bound * whole.unit + slack
            ? (ways, cost, true)
            : (ways, Math.Max(0, (long)(bound * whole.unit) - slack), false);
    }

    private int Binary(double cost) => model.AddColumn(cost / unit, 1, whole: true);

    private bool MayShelter(int node) => list.Sites.Contains(node);

    private Leg[] WayOf(int slot)
    {
        var taken = legsOf
            .GetValueOrDefault(slot, [])
            .Where(each => model.ValueOf(each.Column) > 0.5)
            .ToDictionary(each => each.Leg.Run.From, each => each.Leg);
        List<Leg> way = [];
        for (
            int node = problem.Circuits[Slots.CircuitOf(slot)].From;
            taken.Remove(node, out var leg);
            node = leg.Run.To
        )
            way.Add(leg);
        return [.. way];
    }

    private void AddCircuit(int circuit, IReadOnlySet<int>? shared)
    {
        var main = AddWay(Slots.Main(circuit));
        var spare = shared is null ? null : AddWay(Slots.Spare(circuit));
        for (int edge = 0; edge < digs.Length; edge++)
        {
            bool isApart = spare is not null && !shared!.Contains(list.Coarse.Runs[edge].Edges[0]);
            int[] uses = isApart ? [Binary(0), Binary(0)] : [digs[edge], digs[edge]];
            if (isApart)
                model.AddCap(uses, digs[edge]);
            foreach (var (way, use) in new[] { main, spare }.OfType<ILookup<(int, bool), int>>().Zip(uses))
            {
                foreach (bool isForward in ((bool[])[true, false]).Where(isForward => way.Contains((edge, isForward))))
                    model.AddCap(way[(edge, isForward)], use);
            }
        }
    }

    /// <summary>Gives the columns that pass each edge in each direction.</summary>
    private ILookup<(int, bool), int> AddWay(int slot)
    {
        var circuit = problem.Circuits[Slots.CircuitOf(slot)];
        var legs = legsOf[slot] = [];
        List<((int, bool) Arc, int Column)> passing = [];
        foreach (var (span, ways) in list.Spans.Index())
        {
            for (int t = 0; t < catalogue.Technologies; t++)
            {
                List<(int, double)> needs = [(fibres[span][t], -1)];
                foreach (
                    var (fine, arcs) in ways.Where(way => way.Fine.From != circuit.To && way.Fine.To != circuit.From)
                )
                {
                    if (
                        (!MayShelter(fine.From) && (t > 0 || fine.From != circuit.From))
                        || (!MayShelter(fine.To) && (t > 0 || fine.To != circuit.To))
                    )
                        continue;
                    int column = Binary(0);
                    legs.Add((new Leg(fine, t), column));
                    passing.AddRange(arcs.Select(arc => (arc, column)));
                    needs.Add((column, catalogue.FibresFor(circuit.Load, t)));
                    (loads.TryGetValue((span, t), out var known) ? known : loads[(span, t)] = []).Add(
                        (column, (double)circuit.Load / catalogue.CapacityOf(t))
                    );
                }
                if (needs.Count > 1)
                    model.AddRow(-Any, 0, needs);
            }
        }
        AddStops(circuit, legs);
        return passing.ToLookup(each => each.Arc, each => each.Column);
    }

    /// <summary>At each stop the signal passes one kind of equipment, from the technology of one leg to that of the next.</summary>
    private void AddStops(Circuit circuit, List<(Leg Leg, int Column)> legs)
    {
        ILookup<(int, int), int> leaving = legs.ToLookup(
                each => (each.Leg.Run.From, each.Leg.Technology),
                each => each.Column
            ),
            arriving = legs.ToLookup(each => (each.Leg.Run.To, each.Leg.Technology), each => each.Column);
        List<(int, double)> delays = [];
        foreach (int node in list.Sites.Union([circuit.From, circuit.To]).Order())
        {
            List<(int From, int To, int Column)> passes = [];
            for (int kind = 0; kind < catalogue.Kinds; kind++)
            {
                var (from, to) = catalogue.Sides(kind);
                bool isBare = kind == 0 && (node == circuit.From || node == circuit.To);
                if (
                    (node == circuit.From && from > 0)
                    || (node == circuit.To && to > 0)
                    || (
                        !isBare
                        && (
                            !MayShelter(node)
                            || catalogue.DelayOf(kind) > Math.Min(problem.MaxDelay, Catalogue.NotOffered - 1)
                        )
                    )
                )
                    continue;
                passes.Add((from, to, model.AddColumn(0, 1)));
                if (isBare)
                    continue;
                if (!installs.TryGetValue((node, kind), out var install))
                    installs[(node, kind)] = install = (Binary(problem.CostOf(node, kind)), []);
                install.Passes.Add(passes[^1].Column);
                model.AddCap([passes[^1].Column], install.Column);
                delays.Add((passes[^1].Column, (double)catalogue.DelayOf(kind) / Math.Max(1, problem.MaxDelay)));
            }
            model.AddRow(
                node == circuit.From || node == circuit.To ? 1 : 0,
                1,
                passes.Select(pass => (pass.Column, 1.0))
            );
            for (int t = 0; t < catalogue.Technologies; t++)
            {
                if (node != circuit.From)
                    model.AddRow(
                        0,
                        0,
                        passes
                            .Where(pass => pass.From == t)
                            .Select(pass => (pass.Column, 1.0))
                            .Concat(arriving[(node, t)].Select(column => (column, -1.0)))
                    );
                if (node != circuit.To)
                    model.AddRow(
                        0,
                        0,
                        passes
                            .Where(pass => pass.To == t)
                            .Select(pass => (pass.Column, 1.0))
                            .Concat(leaving[(node, t)].Select(column => (column, -1.0)))
                    );
            }
            if (MayShelter(node))
                sheltered.Add(
                    (
                        node,
                        [
                            .. passes
                                .Where(pass => pass.From + pass.To > 0 || (node != circuit.From && node != circuit.To))
                                .Select(pass => pass.Column),
                        ]
                    )
                );
        }
        model.AddRow(-Any, 1 - (double)circuit.Delay / Math.Max(1, problem.MaxDelay), delays);
    }

    private void AddCables()
    {
        foreach (var ((span, t), load) in loads)
            model.AddRow(-Any, 0, load.Append((fibres[span][t], -1)));
        var (edges, spansOver) = (
            list.Coarse.Graph.Edges.ToArray(),
            list.Spans.Index()
                .SelectMany(span => span.Item[0].Arcs.Select(arc => (arc.Edge, span.Index)))
                .ToLookup(each => each.Edge, each => each.Index)
        );
        foreach (var (edge, inPlace) in list.Coarse.Runs.Select(run => problem.InPlaceOn(run.Edges[0])).Index())
        {
            var used = spansOver[edge]
                .SelectMany(span => fibres[span])
                .Select(column => (column, 1.0))
                .Append((digs[edge], -inPlace.Count));
            if (inPlace.IsLeased)
                model.AddRow(-Any, 0, used);
            else if (problem.IsSpliced && Lay(edges[edge].Length, used) is var counts && inPlace.Count == 0)
                model.AddRow(0, Any, counts.Select(count => (count, 1.0)).Append((digs[edge], -1)));
        }
        foreach (var (span, ways) in problem.IsSpliced ? [] : list.Spans.Index())
        {
            int[] counts = Lay(
                ways[0]
                    .Fine.Edges.Where(edge => !problem.InPlaceOn(edge).IsLeased)
                    .Sum(edge => problem.Graph.Edges[edge].Length),
                fibres[span].Select(column => (column, 1.0))
            );
            foreach (
                var taken in legsOf.Values.Select(legs =>
                    legs.Where(each => each.Leg.Run == ways[0].Fine || each.Leg.Run == ways[1].Fine)
                        .Select(each => (each.Column, -1.0))
                )
            )
                model.AddRow(0, Any, counts.Select(count => (count, 1.0)).Concat(taken));
        }
    }

    /// <summary>Cables of the catalogue that hold some fibres. Gives how many there are of each size.</summary>
    private int[] Lay(double length, IEnumerable<(int, double)> used)
    {
        int[] counts = Array.ConvertAll(problem.Cables, size =>
            model.AddColumn(length * size.CostPerLength / unit, whole: true)
        );
        model.AddRow(-Any, 0, used.Concat(counts.Zip(problem.Cables, (count, size) => (count, -(double)size.Fibres))));
        return counts;
    }

    /// <summary>A node has a shelter just if it has equipment in use. Without one, cables that meet or end there need a closure.</summary>
    private void AddNodes()
    {
        var graph = list.Coarse.Graph;
        var (ends, installsAt) = (
            problem.Circuits.SelectMany(circuit => new[] { circuit.From, circuit.To }).ToHashSet(),
            installs.ToLookup(install => install.Key.Node, install => install.Value)
        );
        var passesAt = sheltered.ToLookup(each => each.Node, each => each.Passes);
        foreach (
            int node in Enumerable
                .Range(0, graph.NodeCount)
                .Where(node => graph.ArcsOf(node).Length > 0 && !problem.Standing.Contains(node))
        )
        {
            int shelter = Binary(MayShelter(node) ? problem.ShelterCosts[node] : 0),
                closure = model.AddColumn(problem.ClosureCost / unit, 1);
            model.AddRow(
                0,
                Any,
                installsAt[node].SelectMany(install => install.Passes).Select(pass => (pass, 1.0)).Append((shelter, -1))
            );
            foreach (int[] passes in passesAt[node])
                model.AddCap(passes, shelter);
            int[] edges = problem.IsSpliced
                ? [.. graph.ArcsOf(node).ToArray().Where(arc => arc.To != node).Select(arc => arc.Edge)]
                : [];
            void Close(params int[] meeting) =>
                model.AddRow(
                    -Any,
                    meeting.Length - 1,
                    meeting.Select(edge => (digs[edge], 1.0)).Append((shelter, -1)).Append((closure, -1))
                );
            foreach (var (a, b) in from a in edges from b in edges where a < b select (a, b))
            {
                if (
                    ends.Contains(node)
                    || problem.InPlaceOn(list.Coarse.Runs[a].Edges[0])
                        != problem.InPlaceOn(list.Coarse.Runs[b].Edges[0])
                )
                    Close(a, b);
                else
                    Array.ForEach(Array.FindAll(edges, c => c > b), c => Close(a, b, c));
            }
        }
    }
}
