using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>Traffic on a fixed way: it regenerates at each inner node, and link i joins nodes i and i + 1.</summary>
internal sealed record Signal(int[] Nodes, int[] Links, long Load)
{
    /// <summary>What it has gathered before its first node.</summary>
    public long Delay { get; init; }
}

/// <summary>Fibres that cost nothing: an earlier phase's, to which cables can be added, or the strands of a lease, to which none can.</summary>
internal readonly record struct FibresInPlace(int Count, bool IsLeased)
{
    /// <summary>How many of so many fibres need new cable.</summary>
    public long ToLay(long fibres) => IsLeased ? 0 : Math.Max(0, fibres - Count);

    /// <summary>How many of so many fibres find no room.</summary>
    public long Excess(long fibres) => IsLeased ? Math.Max(0, fibres - Count) : 0;
}

/// <summary>A length of ground where the fibres of these links lie in one set of cables.</summary>
internal sealed record Stretch(double Length, int[] Links, FibresInPlace InPlace = default);

/// <summary>
/// Each signal needs a technology on each of its links, at the least cost of equipment and cable and within a delay limit
/// (NLTSP). A cable for each link is the case where every stretch holds one link.
/// </summary>
internal sealed class EquipProblem
{
    /// <summary>The shelter cost of an end that cannot have one, and so stays in the first technology.</summary>
    public const long NoShelter = -1;

    // A fibre beyond a lease's strands is priced out and not forbidden, so that a search can start from too many.
    private const long ExcessPrice = 100_000_000_000;
    private const int MostExcess = 1000;

    /// <param name="catalogue">Technologies and equipment.</param>
    /// <param name="cables">Cable sizes, priced in the same money as the equipment.</param>
    /// <param name="maxDelay">The most delay that a signal may gather.</param>
    /// <param name="shelterCosts">For each node, what is paid once it holds any equipment: 0 where a shelter stands.</param>
    /// <param name="stretches">Where the links' fibres lie.</param>
    /// <param name="signals">The traffic.</param>
    public EquipProblem(
        Catalogue catalogue,
        IEnumerable<CableSize> cables,
        long maxDelay,
        IEnumerable<long> shelterCosts,
        IEnumerable<Stretch> stretches,
        IEnumerable<Signal> signals
    )
    {
        (Catalogue, MaxDelay) = (catalogue, Math.Min(maxDelay, Catalogue.NotOffered - 1));
        ShelterCosts = [.. shelterCosts];
        Stretches = [.. stretches];
        Signals = [.. signals];
        ArgumentOutOfRangeException.ThrowIfNegative(maxDelay);
        foreach (var signal in Signals)
        {
            if (signal.Nodes.Length != signal.Links.Length + 1 || signal.Load < 0)
                throw new ArgumentException(
                    "A signal needs a load, and one node more than it has links.",
                    nameof(signals)
                );
            if (signal.Nodes.Skip(1).SkipLast(1).Any(node => ShelterCosts[node] == NoShelter))
                throw new ArgumentException("A signal regenerates where there is no shelter.", nameof(signals));
        }
        LinkCount =
            1 + Signals.SelectMany(s => s.Links).Concat(Stretches.SelectMany(s => s.Links)).DefaultIfEmpty(-1).Max();

        long mostFibres = Signals.Sum(signal =>
            checked(
                signal.Links.Length
                * Enumerable.Range(0, catalogue.Technologies).Max(t => catalogue.FibresFor(signal.Load, t))
            )
        );
        Cables = new CablePrices(cables, mostFibres);
        double dearestShelter =
            ShelterCosts.DefaultIfEmpty().Max()
            + Enumerable.Range(0, catalogue.Kinds).Sum(k => (double)catalogue.CostOf(k));
        if (
            Stretches.Sum(s => s.Length) * Cables.CostPerLength(mostFibres) + ShelterCosts.Count * dearestShelter
            > long.MaxValue / 2
        )
            throw new OverflowException("Cables and equipment could cost more than can be counted.");
    }

    public Catalogue Catalogue { get; }

    public CablePrices Cables { get; }

    public long MaxDelay { get; }

    public IReadOnlyList<long> ShelterCosts { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    public IReadOnlyList<Signal> Signals { get; }

    public int LinkCount { get; }

    /// <summary>Equipment that is in place, and so free.</summary>
    public IReadOnlySet<(int Node, int Kind)> Installed { get; init; } = new HashSet<(int, int)>();

    public long CostOf(int node, int kind) =>
        Installed.Count > 0 && Installed.Contains((node, kind)) ? 0 : Catalogue.CostOf(kind);

    public long CostOf(Stretch stretch, long fibres) =>
        (long)(stretch.Length * Cables.CostPerLength(stretch.InPlace.ToLay(fibres)) + 0.5)
        + ExcessPrice * Math.Min(MostExcess, stretch.InPlace.Excess(fibres));
}
