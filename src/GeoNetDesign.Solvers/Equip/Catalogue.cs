namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// Technologies and the equipment between them. Sites speak technology 0. A kind of equipment is the number that
/// <see cref="Kind"/> gives to an ordered pair of technologies.
/// </summary>
internal sealed class Catalogue
{
    /// <summary>The delay of equipment that is not on offer: beyond any limit, yet safe to add up.</summary>
    public const long NotOffered = 1L << 42;

    private readonly long[] capacities;
    private readonly long[] costs;
    private readonly long[] delays;

    public Catalogue(IEnumerable<long> capacityPerFibre, IEnumerable<Equipment> equipment)
    {
        capacities = [.. capacityPerFibre];
        if (Technologies is 0 or > byte.MaxValue || capacities.Any(capacity => capacity <= 0))
        {
            throw new ArgumentException(
                "There must be 1 to 255 technologies, each with a capacity.",
                nameof(capacityPerFibre)
            );
        }

        costs = new long[Technologies * Technologies];
        delays = new long[costs.Length];
        Array.Fill(delays, NotOffered);
        foreach (var item in equipment)
        {
            if (!IsInRange(item))
                throw new ArgumentException($"{item} is out of range.", nameof(equipment));
            int kind = Kind(item.From, item.To);
            costs[kind] = item.Cost;
            delays[kind] = item.Delay;
        }
    }

    public int Technologies => capacities.Length;

    public int Kinds => costs.Length;

    /// <summary>The first of the technologies that carry the most on a fibre.</summary>
    public int DensestTechnology => Array.IndexOf(capacities, capacities.Max());

    /// <summary>A signal that is in technology 0 on both sides of one of its ends passes no equipment there.</summary>
    public static bool NeedsEquipment(int from, int to, bool isEnd) => !isEnd || from != 0 || to != 0;

    public int Kind(int from, int to) => from * Technologies + to;

    public TechnologyPair Sides(int kind) => new(kind / Technologies, kind % Technologies);

    public long CapacityOf(int technology) => capacities[technology];

    public long CostOf(int kind) => costs[kind];

    public long DelayOf(int kind) => delays[kind];

    public long DelayOfPassing(int from, int to, bool isEnd) =>
        NeedsEquipment(from, to, isEnd) ? DelayOf(Kind(from, to)) : 0;

    public long FibresFor(long load, int technology) => (load + capacities[technology] - 1) / capacities[technology];

    /// <summary>The fibres that a load needs in the technology that suits it best.</summary>
    public long FewestFibresFor(long load) => Enumerable.Range(0, Technologies).Min(t => FibresFor(load, t));

    /// <summary>The fibres that a load needs in the technology that suits it worst.</summary>
    public long MostFibresFor(long load) => Enumerable.Range(0, Technologies).Max(t => FibresFor(load, t));

    /// <summary>The least delay of a signal over so many spans, whose ends may or may not be able to convert.</summary>
    public long LeastDelay(int spans, bool convertsFirst, bool convertsLast)
    {
        var technologies = Enumerable.Range(0, Technologies);
        long[] least = [.. technologies.Select(to => DelayAtEnd(Kind(0, to), convertsFirst))];
        for (int span = 1; span < spans; span++)
            least = LeastDelaysAfterRegeneration(least);
        return technologies.Min(from => least[from] + DelayAtEnd(Kind(from, 0), convertsLast));
    }

    private bool IsInRange(Equipment item)
    {
        bool hasKnownSides = (uint)item.From < Technologies && (uint)item.To < Technologies;
        return hasKnownSides && item.Cost >= 0 && item.Delay is >= 0 and < NotOffered;
    }

    private long DelayAtEnd(int kind, bool canConvert)
    {
        if (kind == 0)
            return 0;
        return canConvert ? DelayOf(kind) : NotOffered;
    }

    private long[] LeastDelaysAfterRegeneration(long[] arriving)
    {
        long[] leaving = new long[Technologies];
        for (int to = 0; to < Technologies; to++)
        {
            leaving[to] = NotOffered;
            for (int from = 0; from < Technologies; from++)
                leaving[to] = Math.Min(leaving[to], arriving[from] + DelayOf(Kind(from, to)));
        }
        return leaving;
    }
}
