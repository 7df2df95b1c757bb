namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The rules and prices under which one cable is covered. <paramref name="Arriving"/> and <paramref name="Onward"/> say what a
/// cover of each size costs at least, from the cable's start and from its end to the exchange, beside a toll that the cable's
/// capacity is charged. They must be such that no weld and no new cover can beat them.
/// </summary>
internal sealed record CableTerms(long[] CoverCosts, long[] Arriving, long[] Onward)
{
    public required int Fibres { get; init; }

    public required int LeastCapacity { get; init; }

    public int MostCapacity { get; init; } = int.MaxValue;

    public int MostCovers { get; init; } = int.MaxValue;

    public long TollPerFibre { get; init; }

    public long WeldPerFibre { get; init; }

    /// <summary>This cable's share of its vault's fixed cost.</summary>
    public long WeldFixed { get; init; }

    /// <summary>A covering is dropped if another, welded into it at the next vault, would be cheaper by more than this.</summary>
    public long Dominance { get; init; } = Front.Endless;

    public long Toll(int capacity) => TollPerFibre * Math.Max(capacity, LeastCapacity);
}
