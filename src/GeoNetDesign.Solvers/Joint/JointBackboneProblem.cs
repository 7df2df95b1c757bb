using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// The backbone as one problem (the thesis's ASP): trenches, leases, shelters, equipment, cables and closures at the
/// least cost, within the reach and the delay limit. An edge's cost is that of digging or leasing it.
/// </summary>
/// <param name="Graph">The roads and leases.</param>
/// <param name="Reach">The longest span.</param>
/// <param name="ShelterCosts">By node; <see cref="EquipProblem.NoShelter"/> where none may stand.</param>
/// <param name="Catalogue">Technologies and equipment.</param>
/// <param name="Cables">Priced for a unit of the graph's length.</param>
/// <param name="MaxDelay">The most that a path may gather.</param>
/// <param name="Circuits">What is to be carried.</param>
internal sealed record JointBackboneProblem(
    Graph Graph,
    long Reach,
    long[] ShelterCosts,
    Catalogue Catalogue,
    CableSize[] Cables,
    long MaxDelay,
    Circuit[] Circuits
)
{
    private const double RoundingMargin = 1e-6;

    /// <summary>The nodes that have a shelter whether it is used or not. It must cost nothing.</summary>
    public IReadOnlySet<int> StandingShelters { get; init; } = new HashSet<int>();

    /// <summary>
    /// Whether spans that share a trench share its cables, which then need a closure where they meet outside a shelter.
    /// </summary>
    public bool IsSpliced { get; init; } = true;

    public long ClosureCost { get; init; }

    /// <summary>By edge; null if there are none.</summary>
    public FibresInPlace[]? InPlace { get; init; }

    /// <summary>Equipment that is in place, and so free.</summary>
    public IReadOnlySet<NodeEquipment> Installed { get; init; } = new HashSet<NodeEquipment>();

    /// <summary>Null if two paths that share no edge count as apart wherever they lie.</summary>
    public IPathGround? Ground { get; init; }

    /// <summary>For a unit of length.</summary>
    public double CheapestCable => Cables.Min(cable => cable.CostPerLength);

    /// <summary>The least that a shelter in use has to hold; 0 if some equipment is in place.</summary>
    public long CheapestEquipment
    {
        get
        {
            if (Installed.Count > 0)
                return 0;
            var kinds = Enumerable.Range(0, Catalogue.Kinds);
            var offered = kinds.Where(kind => Catalogue.DelayOf(kind) < Catalogue.NotOffered);
            return offered.Select(Catalogue.CostOf).DefaultIfEmpty().Min();
        }
    }

    public IEnumerable<int> CircuitNumbers() => Enumerable.Range(0, Circuits.Length);

    public HashSet<int> CircuitEnds() => [.. Circuits.SelectMany(circuit => new[] { circuit.From, circuit.To })];

    public bool AllowsShelter(int node) => ShelterCosts[node] != EquipProblem.NoShelter;

    /// <summary>Equipment that is not on offer is too slow for any limit.</summary>
    public bool AllowsDelay(long delay) => delay <= MaxDelay && delay < Catalogue.NotOffered;

    /// <summary>A span with cables of its own cannot use an earlier phase's.</summary>
    public FibresInPlace InPlaceOn(int edge) =>
        InPlace is not null && (IsSpliced || InPlace[edge].IsLeased) ? InPlace[edge] : default;

    public long LengthOf(IEnumerable<int> edges) => edges.Sum(edge => Graph.Edges[edge].Length);

    /// <summary>The length along which a circuit's main path runs beside its spare one.</summary>
    public long ExposureOf(int circuit, IReadOnlyList<Leg[]> paths)
    {
        var spare = paths[PathSlots.Spare(circuit)];
        if (Ground is null || spare.Length == 0)
            return 0;
        var main = paths[PathSlots.Main(circuit)];
        return Ground.FindSideBySide(Leg.EdgesOf(main), Leg.EdgesOf(spare)).Sum(edge => edge.Length);
    }

    public long EquipmentCost(int node, int kind) =>
        Installed.Count > 0 && Installed.Contains(new NodeEquipment(node, kind)) ? 0 : Catalogue.CostOf(kind);

    /// <summary>
    /// A bound on the total, from one on trenches and shelters alone. Each trench holds a cable and each shelter some
    /// equipment, which adds at least a certain share to what they cost.
    /// </summary>
    public long BoundFromRouteBound(long routeBound)
    {
        double leastShare = AddedShares().DefaultIfEmpty().Min();
        return (long)(routeBound * (1 + leastShare * (1 - RoundingMargin)));
    }

    /// <summary>For each trench and shelter with a cost, the least that its contents add, as a share of that.</summary>
    private IEnumerable<double> AddedShares()
    {
        double cable = CheapestCable;
        for (int e = 0; e < Graph.Edges.Length; e++)
        {
            var edge = Graph.Edges[e];
            if (edge.Cost > 0)
                yield return InPlaceOn(e).ToLay(fibres: 1) * cable * edge.Length / edge.Cost;
        }

        double equipment = CheapestEquipment;
        foreach (long cost in ShelterCosts.Where(cost => cost > 0))
            yield return equipment / cost;
    }
}
