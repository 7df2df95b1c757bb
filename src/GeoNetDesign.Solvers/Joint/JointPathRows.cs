using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The part of the <see cref="JointBackboneModel"/> that makes each path a chain of legs from end to end, with the
/// equipment, trenches and fibres that those need.
/// </summary>
internal sealed class JointPathRows(
    JointBackboneProblem problem,
    CandidateSpans spans,
    JointColumns columns,
    LinearModel model
)
{
    private readonly Catalogue catalogue = problem.Catalogue;

    // By the column that counts a span's fibres in one technology, the fibres that all legs fill.
    private readonly OrderedDictionary<int, RowTerms> filledFibres = [];

    public void AddAll(IReadOnlyDictionary<int, IReadOnlySet<int>> sharedEdges)
    {
        foreach (int circuit in problem.CircuitNumbers())
        {
            if (problem.Circuits[circuit].From == problem.Circuits[circuit].To)
                continue;
            if (sharedEdges.TryGetValue(circuit, out var shared))
                AddProtectedCircuit(circuit, shared);
            else
                AddPlainCircuit(circuit);
        }
        foreach (var (fibres, filled) in filledFibres)
            filled.Add(fibres, -1).RequireAtMost(0, model);
    }

    private void AddPlainCircuit(int circuit)
    {
        var main = AddPath(PathSlots.Main(circuit));
        foreach (var (edge, trench) in columns.Trenches.Index())
            RequireForEdge(main, edge, trench);
    }

    private void AddProtectedCircuit(int circuit, IReadOnlySet<int> sharedEdges)
    {
        var main = AddPath(PathSlots.Main(circuit));
        var spare = AddPath(PathSlots.Spare(circuit));
        foreach (var (edge, trench) in columns.Trenches.Index())
        {
            int mainUse = trench;
            int spareUse = trench;
            if (!sharedEdges.Contains(spans.Coarse.Runs[edge].Edges[0]))
            {
                // Only one of the two paths may have this trench.
                mainUse = columns.AddBinary(cost: 0);
                spareUse = columns.AddBinary(cost: 0);
                model.AddSumAtMost([mainUse, spareUse], trench);
            }
            RequireForEdge(main, edge, mainUse);
            RequireForEdge(spare, edge, spareUse);
        }
    }

    /// <summary>A path may pass an edge once in each direction, if a column is set.</summary>
    private void RequireForEdge(ILookup<DirectedEdge, int> legsOver, int edge, int required)
    {
        DirectedEdge[] directions = [new(edge, IsForward: true), new(edge, IsForward: false)];
        foreach (var direction in directions.Where(legsOver.Contains))
            model.AddSumAtMost(legsOver[direction], required);
    }

    /// <summary>Returns the columns of the legs that pass each coarse edge in each direction.</summary>
    private ILookup<DirectedEdge, int> AddPath(int slot)
    {
        var circuit = problem.Circuits[PathSlots.CircuitOf(slot)];
        List<LegColumn> legs = [];
        for (int span = 0; span < spans.Spans.Count; span++)
        {
            for (int technology = 0; technology < catalogue.Technologies; technology++)
                AddLegs(circuit, span, technology, legs);
        }
        columns.Legs[slot] = legs;
        AddStops(circuit, legs);

        var passages = legs.SelectMany(leg => leg.Span.CoarseEdges.Select(edge => new { edge, leg.Column }));
        return passages.ToLookup(passage => passage.edge, passage => passage.Column);
    }

    /// <summary>A leg needs its own load's fibres, rounded up, and fills its share of those of all legs.</summary>
    private void AddLegs(Circuit circuit, int span, int technology, List<LegColumn> legs)
    {
        int fibres = columns.Fibres[span][technology];
        var needed = new RowTerms().Add(fibres, -1);
        foreach (var direction in spans.Spans[span].Directions)
        {
            if (!MayTake(circuit, direction.Run, technology))
                continue;
            int column = columns.AddBinary(cost: 0);
            legs.Add(new LegColumn(new Leg(direction.Run, technology), direction, column));
            needed.Add(column, catalogue.FibresFor(circuit.Load, technology));
            filledFibres.TryAdd(fibres, new RowTerms());
            filledFibres[fibres].Add(column, (double)circuit.Load / catalogue.CapacityOf(technology));
        }
        if (needed.Count > 1)
            needed.RequireAtMost(0, model);
    }

    /// <summary>A leg needs shelter sites at its ends, except at the circuit's own in the first technology.</summary>
    private bool MayTake(Circuit circuit, Run run, int technology)
    {
        if (run.From == circuit.To || run.To == circuit.From)
            return false;
        bool mayStart = spans.Sites.Contains(run.From) || (technology == 0 && run.From == circuit.From);
        bool mayEnd = spans.Sites.Contains(run.To) || (technology == 0 && run.To == circuit.To);
        return mayStart && mayEnd;
    }

    /// <summary>
    /// At each stop the signal passes one kind of equipment, from the technology of one leg to that of the next.
    /// </summary>
    private void AddStops(Circuit circuit, List<LegColumn> legs)
    {
        var arriving = legs.ToLookup(leg => leg.Leg.Run.To);
        var leaving = legs.ToLookup(leg => leg.Leg.Run.From);
        var delays = new RowTerms();
        foreach (int node in spans.Sites.Union([circuit.From, circuit.To]).Order())
        {
            var passes = AddPasses(circuit, node, delays);
            for (int t = 0; t < catalogue.Technologies; t++)
            {
                if (node != circuit.From)
                    RequireEqual(passes.Where(pass => pass.From == t), arriving[node], t);
                if (node != circuit.To)
                    RequireEqual(passes.Where(pass => pass.To == t), leaving[node], t);
            }
        }
        delays.RequireAtMost(1 - ShareOfDelayLimit(circuit.Delay), model);
    }

    /// <summary>
    /// A column for each way through a node. A path takes one at its ends, and at most one elsewhere.
    /// </summary>
    private List<PassColumn> AddPasses(Circuit circuit, int node, RowTerms delays)
    {
        bool isEnd = circuit.HasEndAt(node);
        List<PassColumn> passes = [];
        List<int> throughEquipment = [];
        foreach (int kind in PassableKinds(circuit, node))
        {
            var (from, to) = catalogue.Sides(kind);
            int column = model.AddColumn(0, 1);
            passes.Add(new PassColumn(from, to, column));
            if (!Catalogue.NeedsEquipment(from, to, isEnd))
                continue;
            throughEquipment.Add(column);
            columns.RequireEquipment(node, kind, column);
            delays.Add(column, ShareOfDelayLimit(catalogue.DelayOf(kind)));
        }

        new RowTerms().Add(passes.Select(pass => pass.Column), 1).RequireBetween(isEnd ? 1 : 0, 1, model);
        if (spans.Sites.Contains(node))
            columns.Stops.Add(new StopColumns(node, [.. throughEquipment]));
        return passes;
    }

    private IEnumerable<int> PassableKinds(Circuit circuit, int node) =>
        Enumerable.Range(0, catalogue.Kinds).Where(kind => MayPass(circuit, node, kind));

    private bool MayPass(Circuit circuit, int node, int kind)
    {
        var (from, to) = catalogue.Sides(kind);
        if ((node == circuit.From && from > 0) || (node == circuit.To && to > 0))
            return false;
        if (!Catalogue.NeedsEquipment(from, to, circuit.HasEndAt(node)))
            return true;
        return spans.Sites.Contains(node) && problem.AllowsDelay(catalogue.DelayOf(kind));
    }

    /// <summary>One of the passes is taken just if one of the legs in that technology is.</summary>
    private void RequireEqual(IEnumerable<PassColumn> passes, IEnumerable<LegColumn> legs, int technology)
    {
        var passColumns = passes.Select(pass => pass.Column);
        var legColumns = legs.Where(leg => leg.Leg.Technology == technology).Select(leg => leg.Column);
        new RowTerms().Add(passColumns, 1).Add(legColumns, -1).RequireExactly(0, model);
    }

    private double ShareOfDelayLimit(long delay) => (double)delay / Math.Max(1, problem.MaxDelay);
}
