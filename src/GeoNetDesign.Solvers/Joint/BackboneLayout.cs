using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Relay;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// A routed backbone before it is equipped: the spans, trenches and stretches of cable that follow from its paths, and
/// the equip problem that they pose.
/// </summary>
internal sealed class BackboneLayout
{
    private readonly Dictionary<int, int> stopNumbers;
    private readonly CableStretches cables;

    /// <param name="problem">The problem.</param>
    /// <param name="paths">By slot.</param>
    public BackboneLayout(JointBackboneProblem problem, Leg[][] paths)
    {
        JointProblem = problem;
        Paths = paths;
        SlotOfSignal = [.. Enumerable.Range(0, paths.Length).Where(IsSignal)];

        OrderedDictionary<ulong, Run> spans = [];
        SpansOfSignal = Array.ConvertAll(SlotOfSignal, slot => NumberSpans(paths[slot], spans));
        Spans = [.. spans.Values];
        IsEdgeUsed = MarkEdgesOfSpans();

        Shelters = SlotOfSignal.SelectMany(RegenerationsOf).Concat(problem.StandingShelters).ToHashSet();
        Stops = [.. SlotOfSignal.SelectMany(StopsOf).Union(Shelters).Order()];
        stopNumbers = Enumerable.Range(0, Stops.Count).ToDictionary(number => Stops[number]);

        cables = new CableStretches(problem, Spans, IsEdgeUsed, isStop: stopNumbers.ContainsKey);
        Problem = BuildEquipProblem();
        RouteCost = TrenchCost() + ShelterCost();
        ClosureCost = Splices.Count(node => !Shelters.Contains(node)) * problem.ClosureCost;
    }

    public JointBackboneProblem JointProblem { get; }

    /// <summary>By slot.</summary>
    public IReadOnlyList<Leg[]> Paths { get; }

    /// <summary>The slot of each signal of the equip problem.</summary>
    public int[] SlotOfSignal { get; }

    /// <summary>The light's runs between regenerations: the links of the equip problem.</summary>
    public IReadOnlyList<Run> Spans { get; }

    /// <summary>Each signal's spans, in order.</summary>
    public int[][] SpansOfSignal { get; }

    /// <summary>The graph's nodes where a span ends: the nodes of the equip problem.</summary>
    public IReadOnlyList<int> Stops { get; }

    /// <summary>The nodes that need a shelter however they are equipped.</summary>
    public IReadOnlySet<int> Shelters { get; }

    /// <summary>Where one set of cables lies: the stretches of the equip problem.</summary>
    public IReadOnlyList<Run> Stretches => cables.Stretches;

    /// <summary>The nodes where cables meet, which need a closure unless they have a shelter.</summary>
    public HashSet<int> Splices => cables.Splices;

    /// <summary>By edge, whether it is dug or leased.</summary>
    public bool[] IsEdgeUsed { get; }

    public EquipProblem Problem { get; }

    /// <summary>Of trenches, leases and the shelters that are needed in any case.</summary>
    public long RouteCost { get; }

    public long ClosureCost { get; }

    /// <summary>
    /// The most by which the equip problem overstates a cost. A shelter that is cheaper than the closure that it
    /// replaces would be a saving, but that problem has no negative prices.
    /// </summary>
    public long MostOverstatement =>
        Stops.Where(MayAddShelter).Sum(node => ShelterPrice(node) - ShelterCostLessClosure(node));

    /// <summary>Each circuit's path through a built network. Whatever of that no circuit uses is gone.</summary>
    public static BackboneLayout Trace(JointBackboneProblem problem, LightPaths network, PathPreference preference) =>
        new(problem, PathTracing.Trace(problem.Circuits, network, preference));

    /// <summary>With technologies that are no dearer than those of the paths, which must keep every rule.</summary>
    public EquippedLayout Reequip(EquipMethod method, SearchBudget budget)
    {
        byte[] known = [.. SlotOfSignal.SelectMany(slot => Paths[slot]).Select(leg => (byte)leg.Technology)];
        return new EquippedLayout(this, EquipSolver.Solve(Problem, method, budget, known));
    }

    /// <summary>The positions of a path's spans among the known ones, to which new ones are added.</summary>
    private static int[] NumberSpans(Leg[] path, OrderedDictionary<ulong, Run> known)
    {
        int[] numbers = new int[path.Length];
        for (int i = 0; i < path.Length; i++)
            known.TryAdd(path[i].SpanKey, path[i].Run, out numbers[i]);
        return numbers;
    }

    private bool IsSignal(int slot) => !PathSlots.IsSpare(slot) || Paths[slot].Length > 0;

    private Circuit CircuitOf(int slot) => JointProblem.Circuits[PathSlots.CircuitOf(slot)];

    private IEnumerable<int> StopsOf(int slot) => Paths[slot].Select(leg => leg.Run.To).Prepend(CircuitOf(slot).From);

    private IEnumerable<int> RegenerationsOf(int slot) => StopsOf(slot).Skip(1).SkipLast(1);

    private bool[] MarkEdgesOfSpans()
    {
        bool[] isUsed = new bool[JointProblem.Graph.Edges.Length];
        foreach (int edge in Spans.SelectMany(span => span.Edges))
            isUsed[edge] = true;
        return isUsed;
    }

    private long TrenchCost() =>
        Enumerable
            .Range(0, IsEdgeUsed.Length)
            .Where(edge => IsEdgeUsed[edge])
            .Sum(edge => JointProblem.Graph.Edges[edge].Cost);

    private long ShelterCost() => Shelters.Sum(node => JointProblem.ShelterCosts[node]);

    private EquipProblem BuildEquipProblem()
    {
        var shelterCosts = Stops.Select(ShelterPrice);
        var stretches = Stretches.Select(BuildStretch);
        var signals = SlotOfSignal.Select(BuildSignal);
        var installed = JointProblem.Installed.Where(item => stopNumbers.ContainsKey(item.Node));
        return new EquipProblem(
            JointProblem.Catalogue,
            JointProblem.Cables,
            JointProblem.MaxDelay,
            shelterCosts,
            stretches,
            signals
        )
        {
            Installed = installed.Select(item => item with { Node = stopNumbers[item.Node] }).ToHashSet(),
        };
    }

    private Stretch BuildStretch(Run run, int stretch) =>
        new(JointProblem.LengthOf(run.Edges), cables.SpansIn(stretch), JointProblem.InPlaceOn(run.Edges[0]));

    private Signal BuildSignal(int slot, int signal)
    {
        var circuit = CircuitOf(slot);
        int[] nodes = [.. StopsOf(slot).Select(stop => stopNumbers[stop])];
        return new Signal(nodes, SpansOfSignal[signal], circuit.Load) { Delay = circuit.Delay };
    }

    private bool MayAddShelter(int node) => !Shelters.Contains(node) && JointProblem.AllowsShelter(node);

    /// <summary>A further shelter is never quite free in the equip problem, where free means that it stands.</summary>
    private long ShelterPrice(int node)
    {
        if (Shelters.Contains(node))
            return 0;
        return JointProblem.AllowsShelter(node) ? Math.Max(1, ShelterCostLessClosure(node)) : EquipProblem.NoShelter;
    }

    /// <summary>A shelter at a site takes the place of its closure.</summary>
    private long ShelterCostLessClosure(int node) =>
        JointProblem.ShelterCosts[node] - (Splices.Contains(node) ? JointProblem.ClosureCost : 0);
}
