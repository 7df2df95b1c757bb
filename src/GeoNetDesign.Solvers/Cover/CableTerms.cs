namespace GeoNetDesign.Solvers.Cover;

/// <summary>
/// The rules and prices under which one cable is covered. The two arrays of least prices guide the search, so they must
/// be such that no splice and no new cover can beat them.
/// </summary>
/// <param name="CoverCosts">What a cover of each size costs along this cable.</param>
/// <param name="PricesFromStart">
/// What a cover of each size costs at least from the cable's start to the exchange, beside the <see cref="Toll"/>.
/// </param>
/// <param name="PricesFromEnd">The same from the cable's end.</param>
internal sealed record CableTerms(long[] CoverCosts, long[] PricesFromStart, long[] PricesFromEnd)
{
    public required int Fibres { get; init; }

    public required int LeastCapacity { get; init; }

    public int MostCapacity { get; init; } = int.MaxValue;

    public int MostCovers { get; init; } = int.MaxValue;

    public long TollPerFibre { get; init; }

    public long SplicePerFibre { get; init; }

    /// <summary>This cable's share of its vault's fixed cost.</summary>
    public long SpliceFixed { get; init; }

    /// <summary>
    /// A covering is dropped if another, spliced into it at the next vault, would be cheaper by more than this.
    /// </summary>
    public long DominanceMargin { get; init; } = Beam.Infinity;

    /// <summary>The toll that every covering of this cable pays.</summary>
    public long LeastToll => Toll(0);

    /// <summary>What so many covers of each size cost along this cable.</summary>
    public long CostOfCovers(ReadOnlySpan<int> counts)
    {
        long cost = 0;
        for (int size = 0; size < counts.Length; size++)
            cost += counts[size] * CoverCosts[size];
        return cost;
    }

    /// <summary>
    /// The part of the covers' price that is charged on the cable's capacity. It also counts the capacity that the
    /// cable is sure to need and does not have yet.
    /// </summary>
    public long Toll(int capacity) => TollPerFibre * Math.Max(capacity, LeastCapacity);
}
