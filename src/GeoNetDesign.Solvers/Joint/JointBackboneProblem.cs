using GeoNetDesign.Solvers.Equip;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Joint;

/// <summary>Traffic between two nodes, with the delay that it has gathered before. A protected one needs a second way.</summary>
internal readonly record struct Circuit(int From, int To, long Load, long Delay = 0, bool IsProtected = false);

/// <summary>
/// The backbone as one problem (the thesis's ASP): trenches, leases, shelters, equipment, cables and closures at the least cost, within
/// the reach and the delay limit. An edge's cost is that of digging or leasing it.
/// </summary>
/// <param name="Graph">The roads and leases.</param>
/// <param name="Reach">The longest span.</param>
/// <param name="ShelterCosts">By node; <see cref="EquipProblem.NoShelter"/> where none may stand.</param>
/// <param name="Catalogue">Technologies and equipment.</param>
/// <param name="Cables">Priced for a unit of the graph's length.</param>
/// <param name="MaxDelay">The most that a way may gather.</param>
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
    /// <summary>The nodes that have a shelter whether it is used or not. It must cost nothing.</summary>
    public IReadOnlySet<int> Standing { get; init; } = new HashSet<int>();

    /// <summary>Whether spans that share a trench share its cables, which then need a closure where they meet outside a shelter.</summary>
    public bool IsSpliced { get; init; } = true;

    public long ClosureCost { get; init; }

    /// <summary>By edge; null if there are none.</summary>
    public FibresInPlace[]? InPlace { get; init; }

    public IReadOnlySet<(int Node, int Kind)> Installed { get; init; } = new HashSet<(int, int)>();

    public double CheapestCable => Cables.Min(cable => cable.CostPerLength);

    /// <summary>The least that a shelter in use has to hold; 0 if some equipment is in place.</summary>
    public long CheapestEquipment =>
        Installed.Count > 0
            ? 0
            : Enumerable
                .Range(0, Catalogue.Kinds)
                .Where(kind => Catalogue.DelayOf(kind) < Catalogue.NotOffered)
                .Select(Catalogue.CostOf)
                .DefaultIfEmpty()
                .Min();

    /// <summary>A span with cables of its own cannot use an earlier phase's.</summary>
    public FibresInPlace InPlaceOn(int edge) =>
        InPlace is not null && (IsSpliced || InPlace[edge].IsLeased) ? InPlace[edge] : default;

    public long CostOf(int node, int kind) =>
        Installed.Count > 0 && Installed.Contains((node, kind)) ? 0 : Catalogue.CostOf(kind);

    /// <summary>
    /// From a bound on trenches and shelters alone. Each trench holds a cable and each shelter some equipment, which adds at least a
    /// certain share to what they cost.
    /// </summary>
    public long BoundFrom(long routeBound)
    {
        var (cable, equipment) = (CheapestCable, CheapestEquipment);
        var shares = Graph
            .Edges.ToArray()
            .Select((edge, e) => (edge.Cost, Adds: InPlaceOn(e).ToLay(1) * cable * edge.Length))
            .Concat(ShelterCosts.Select(cost => (Cost: cost, Adds: (double)equipment)));
        return (long)(
            routeBound
            * (
                1
                + shares.Where(each => each.Cost > 0).Select(each => each.Adds / each.Cost).DefaultIfEmpty().Min()
                    * (1 - 1e-6)
            )
        );
    }
}

/// <summary>A span as one signal takes it: a way without loops from one regeneration to the next, in one technology.</summary>
internal sealed class Leg(Run run, int technology)
{
    public Run Run => run;

    public int Technology => technology;

    /// <summary>The same for all legs through the same edges, in either direction.</summary>
    public ulong Key { get; } = run.Edges.Aggregate(0UL, (key, edge) => key + KeyOf(edge));

    public static ulong KeyOf(int edge) => Search.SeededRandom.Mix((ulong)edge + 1);
}

/// <summary>Each circuit has two places among the ways of a solution: its main way, and its spare or nothing.</summary>
internal static class Slots
{
    public static int Main(int circuit) => 2 * circuit;

    public static int Spare(int circuit) => 2 * circuit + 1;

    public static int CircuitOf(int slot) => slot / 2;

    public static bool IsSpare(int slot) => slot % 2 == 1;

    public static int Partner(int slot) => slot ^ 1;
}
