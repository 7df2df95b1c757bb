namespace GeoNetDesign.Solvers.Equip;

/// <summary>A multiplexer (the same technology in and out) or a converter, by the technologies' positions.</summary>
internal readonly record struct Equipment(int From, int To, long Cost, long Delay);

/// <summary>Technologies and the equipment between them. Sites speak technology 0.</summary>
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
            throw new ArgumentException(
                "There must be 1 to 255 technologies, each with a capacity.",
                nameof(capacityPerFibre)
            );
        costs = new long[Technologies * Technologies];
        delays = [.. Enumerable.Repeat(NotOffered, costs.Length)];
        foreach (var item in equipment)
        {
            if (
                (uint)item.From >= Technologies
                || (uint)item.To >= Technologies
                || item.Cost < 0
                || item.Delay is < 0 or >= NotOffered
            )
                throw new ArgumentException($"{item} is out of range.", nameof(equipment));
            (costs[Kind(item.From, item.To)], delays[Kind(item.From, item.To)]) = (item.Cost, item.Delay);
        }
    }

    public int Technologies => capacities.Length;

    public int Kinds => costs.Length;

    public int Kind(int from, int to) => from * Technologies + to;

    public (int From, int To) Sides(int kind) => Math.DivRem(kind, Technologies);

    public long CapacityOf(int technology) => capacities[technology];

    public long CostOf(int kind) => costs[kind];

    public long DelayOf(int kind) => delays[kind];

    /// <summary>The least delay of a signal over so many spans, whose ends may or may not be able to convert.</summary>
    public long LeastDelay(int spans, bool convertsFirst, bool convertsLast)
    {
        var all = Enumerable.Range(0, Technologies);
        long[] least =
        [
            .. all.Select(t =>
                t == 0 ? 0
                : convertsFirst ? DelayOf(Kind(0, t))
                : NotOffered
            ),
        ];
        for (int span = 1; span < spans; span++)
            least = [.. all.Select(to => Math.Min(NotOffered, all.Min(from => least[from] + DelayOf(Kind(from, to)))))];
        return all.Min(t =>
            least[t]
            + (
                t == 0 ? 0
                : convertsLast ? DelayOf(Kind(t, 0))
                : NotOffered
            )
        );
    }

    public long FibresFor(long load, int technology) => (load + capacities[technology] - 1) / capacities[technology];
}
