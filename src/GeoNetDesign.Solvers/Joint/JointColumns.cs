using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Programming;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>The columns that the parts of the <see cref="JointBackboneModel"/> share.</summary>
internal sealed class JointColumns
{
    private const double UnitsInDearestItem = 1e5;

    private readonly JointBackboneProblem problem;
    private readonly LinearModel model;
    private readonly OrderedDictionary<NodeEquipment, EquipmentColumn> equipment = [];

    public JointColumns(JointBackboneProblem problem, CandidateSpans spans, LinearModel model)
    {
        this.problem = problem;
        this.model = model;

        var edges = spans.Coarse.Graph.Edges.ToArray();
        var trenchCosts = edges.Select(edge => edge.Cost + edge.Length * problem.CheapestCable);
        double dearestItem = trenchCosts.Append(problem.ShelterCosts.Max()).Max();
        MoneyUnit = Math.Max(1, dearestItem / UnitsInDearestItem);

        Trenches = Array.ConvertAll(edges, edge => AddBinary(edge.Cost));
        Fibres = [.. spans.Spans.Select(_ => AddFibreCounts())];
    }

    /// <summary>The model counts money in this unit, so that the solver's tolerances suit the dearest item.</summary>
    public double MoneyUnit { get; }

    /// <summary>By coarse edge, whether it is dug or leased.</summary>
    public int[] Trenches { get; }

    /// <summary>By span and technology, the number of fibres.</summary>
    public int[][] Fibres { get; }

    /// <summary>By slot, the legs that its path could take.</summary>
    public OrderedDictionary<int, List<LegColumn>> Legs { get; } = [];

    /// <summary>For each path and shelter site, the path's columns for passing some equipment there.</summary>
    public List<StopColumns> Stops { get; } = [];

    public int AddBinary(double cost) => model.AddColumn(cost / MoneyUnit, 1, integer: true);

    /// <summary>Allows a path's pass through a piece of equipment only if that is bought.</summary>
    public void RequireEquipment(int node, int kind, int passColumn)
    {
        var key = new NodeEquipment(node, kind);
        if (!equipment.ContainsKey(key))
            equipment[key] = new EquipmentColumn(AddBinary(problem.EquipmentCost(node, kind)), Passes: []);
        equipment[key].Passes.Add(passColumn);
        model.AddSumAtMost([passColumn], equipment[key].Column);
    }

    /// <summary>The columns of all passes through any equipment at a node.</summary>
    public IEnumerable<int> EquipmentPassesAt(int node) =>
        equipment.Where(item => item.Key.Node == node).SelectMany(item => item.Value.Passes);

    public void HintPaths(IReadOnlyList<Leg[]> paths)
    {
        foreach (var (slot, legs) in Legs)
        {
            foreach (var candidate in legs)
            {
                bool isTaken = paths[slot].Any(leg => AreAlike(leg, candidate.Leg));
                model.Hint(candidate.Column, isTaken ? 1 : 0);
            }
        }
    }

    /// <summary>The paths of the solved model, by slot.</summary>
    public Leg[][] ReadPaths() =>
        [.. Enumerable.Range(0, PathSlots.CountFor(problem.Circuits.Length)).Select(ReadPath)];

    private static bool AreAlike(Leg leg, Leg other) =>
        leg.SpanKey == other.SpanKey && leg.Run.From == other.Run.From && leg.Technology == other.Technology;

    private int[] AddFibreCounts() =>
        [.. Enumerable.Range(0, problem.Catalogue.Technologies).Select(_ => model.AddColumn(0, integer: true))];

    private Leg[] ReadPath(int slot)
    {
        var taken = Legs.GetValueOrDefault(slot, []).Where(candidate => model.ValueOf(candidate.Column) > 0.5);
        var legFrom = taken.Select(candidate => candidate.Leg).ToDictionary(leg => leg.Run.From);

        List<Leg> path = [];
        int node = problem.Circuits[PathSlots.CircuitOf(slot)].From;
        while (legFrom.Remove(node, out var leg))
        {
            path.Add(leg);
            node = leg.Run.To;
        }
        return [.. path];
    }

    private sealed record EquipmentColumn(int Column, List<int> Passes);
}
