namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// An unbounded knapsack. For each number of buffer tubes, it holds the cheapest set of cables with just so many.
/// </summary>
internal sealed class CableKnapsack(CableKinds kinds, int capacity)
{
    /// <summary>About the cost of a number that no set has. Negative prices can move it a little.</summary>
    public const long Impossible = long.MaxValue / 4;

    private readonly Entry[] entries = new Entry[capacity + 1];

    public long Cost(int tubes) => entries[tubes].Cost;

    /// <summary>One cable of the set. The others are the set for the tubes that it leaves.</summary>
    public int LastKind(int tubes) => entries[tubes].LastKind;

    /// <param name="offered">The kinds that a set may hold, any number of times.</param>
    /// <param name="costs">By kind.</param>
    /// <param name="mostTubes">The largest set that is wanted.</param>
    public void Fill(int[] offered, long[] costs, int mostTubes)
    {
        var table = entries;
        table.AsSpan(1, mostTubes).Fill(new Entry(Impossible, CableKinds.None));
        foreach (int kind in offered)
        {
            long cableCost = costs[kind];
            int cableTubes = kinds.Tubes[kind];
            for (int tubes = cableTubes; tubes <= mostTubes; tubes++)
            {
                long cost = table[tubes - cableTubes].Cost + cableCost;
                if (cost < table[tubes].Cost)
                    table[tubes] = new Entry(cost, kind);
            }
        }
    }

    private readonly record struct Entry(long Cost, int LastKind);
}
