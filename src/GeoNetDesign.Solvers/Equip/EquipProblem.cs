using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// The network loading and technology selection problem (NLTSP). Each signal needs a technology on each of its links,
/// at the least cost of equipment and cable and within a delay limit. A cable for each link is the case where every
/// stretch holds one link.
/// </summary>
internal sealed class EquipProblem
{
    /// <summary>The shelter cost of an end that cannot have one, and so stays in the first technology.</summary>
    public const long NoShelter = -1;

    // A fibre beyond a lease's strands has a penalty and is not forbidden, so that a search can start from too many.
    private const long PenaltyPerExcessFibre = 100_000_000_000;
    private const int MostPenalisedFibres = 1000;

    /// <param name="catalogue">Technologies and equipment.</param>
    /// <param name="cables">Cable sizes, priced in the same money as the equipment.</param>
    /// <param name="maxDelay">The most delay that a signal may gather.</param>
    /// <param name="shelterCosts">By node, what is paid once it holds any equipment: 0 where a shelter stands.</param>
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
        Catalogue = catalogue;
        MaxDelay = Math.Min(maxDelay, Catalogue.NotOffered - 1);
        ShelterCosts = [.. shelterCosts];
        Stretches = [.. stretches];
        Signals = [.. signals];
        ArgumentOutOfRangeException.ThrowIfNegative(maxDelay);
        ThrowIfInvalid(Signals);
        LinkCount = CountLinks();

        long mostFibres = Signals.Sum(signal => checked(signal.Links.Length * catalogue.MostFibresFor(signal.Load)));
        Cables = new CablePrices(cables, mostFibres);
        ThrowIfCostsCouldOverflow(mostFibres);
    }

    public Catalogue Catalogue { get; }

    public CablePrices Cables { get; }

    public long MaxDelay { get; }

    public IReadOnlyList<long> ShelterCosts { get; }

    public IReadOnlyList<Stretch> Stretches { get; }

    public IReadOnlyList<Signal> Signals { get; }

    public int NodeCount => ShelterCosts.Count;

    public int LinkCount { get; }

    /// <summary>Equipment that is in place, and so free.</summary>
    public IReadOnlySet<NodeEquipment> Installed { get; init; } = new HashSet<NodeEquipment>();

    public long EquipmentCost(int node, int kind) =>
        Installed.Count > 0 && Installed.Contains(new NodeEquipment(node, kind)) ? 0 : Catalogue.CostOf(kind);

    /// <summary>The cost of the cables for so many fibres, with a penalty for those that overfill a lease.</summary>
    public long CableCost(Stretch stretch, long fibres)
    {
        double costPerLength = Cables.CostPerLength(stretch.InPlace.ToLay(fibres));
        long cables = (long)(stretch.Length * costPerLength + 0.5);
        long penalisedFibres = Math.Min(MostPenalisedFibres, stretch.InPlace.Excess(fibres));
        return cables + PenaltyPerExcessFibre * penalisedFibres;
    }

    private void ThrowIfInvalid(IEnumerable<Signal> signals)
    {
        foreach (var signal in signals)
        {
            if (signal.Nodes.Length != signal.Links.Length + 1 || signal.Load < 0)
            {
                throw new ArgumentException(
                    "A signal needs a load, and one node more than it has links.",
                    nameof(signals)
                );
            }

            var innerNodes = signal.Nodes.Skip(1).SkipLast(1);
            if (innerNodes.Any(node => ShelterCosts[node] == NoShelter))
                throw new ArgumentException("A signal regenerates where there is no shelter.", nameof(signals));
        }
    }

    private int CountLinks()
    {
        var ofSignals = Signals.SelectMany(signal => signal.Links);
        var ofStretches = Stretches.SelectMany(stretch => stretch.Links);
        return 1 + ofSignals.Concat(ofStretches).DefaultIfEmpty(-1).Max();
    }

    private void ThrowIfCostsCouldOverflow(long mostFibres)
    {
        double allEquipment = Enumerable.Range(0, Catalogue.Kinds).Sum(kind => (double)Catalogue.CostOf(kind));
        double dearestNode = ShelterCosts.DefaultIfEmpty().Max() + allEquipment;
        double dearestCables = Stretches.Sum(stretch => stretch.Length) * Cables.CostPerLength(mostFibres);
        if (dearestCables + NodeCount * dearestNode > long.MaxValue / 2)
            throw new OverflowException("Cables and equipment could cost more than can be counted.");
    }
}
