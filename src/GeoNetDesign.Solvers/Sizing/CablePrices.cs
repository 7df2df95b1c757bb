namespace GeoNetDesign.Solvers.Sizing;

/// <summary>A cable size, with its cost for a unit of length.</summary>
internal readonly record struct CableSize(int Fibres, double CostPerLength);

/// <summary>The cheapest set of cables for any number of fibres, exactly.</summary>
internal sealed class CablePrices
{
    public const int MostFibres = 20_000;

    private readonly CableSize[] sizes;
    private readonly int thriftiest;
    private readonly double[] costs;
    private readonly int[] lastCable;

    /// <param name="sizes">The cables on offer.</param>
    /// <param name="mostNeeded">No more fibres than this will be asked for; it only keeps the table small.</param>
    public CablePrices(IEnumerable<CableSize> sizes, long mostNeeded)
    {
        this.sizes = [.. sizes.OrderByDescending(size => size.Fibres)];
        if (
            this.sizes.Length == 0
            || this.sizes.Any(size => size.Fibres is <= 0 or > MostFibres || !(size.CostPerLength >= 0))
        )
            throw new ArgumentException("There must be cables, each with fibres and a price.", nameof(sizes));
        thriftiest = Array.IndexOf(this.sizes, this.sizes.MinBy(size => size.CostPerLength / size.Fibres));

        // Among as many other cables as the thriftiest has fibres, some add up to a multiple of it and can be swapped for
        // it. So beyond this many fibres, a cheapest set holds a thriftiest cable.
        long periodic = (long)this.sizes[thriftiest].Fibres * this.sizes[0].Fibres;
        costs = new double[Math.Min(periodic, mostNeeded) + 1];
        lastCable = new int[costs.Length];
        for (int fibres = 1; fibres < costs.Length; fibres++)
        {
            costs[fibres] = double.PositiveInfinity;
            for (int size = 0; size < this.sizes.Length; size++)
            {
                // On a tie, the snuggest single cable or else the largest: the fewest to lay.
                double cost = this.sizes[size].CostPerLength + costs[Math.Max(0, fibres - this.sizes[size].Fibres)];
                if (cost < costs[fibres] - 1e-9 || (cost <= costs[fibres] && this.sizes[size].Fibres >= fibres))
                    (costs[fibres], lastCable[fibres]) = (cost, size);
            }
        }
    }

    public IReadOnlyList<CableSize> Sizes => sizes;

    public double CostPerLength(long fibres)
    {
        if (fibres < costs.Length)
            return costs[fibres];
        long bulk = Bulk(fibres);
        return bulk * sizes[thriftiest].CostPerLength + costs[Math.Max(0, fibres - bulk * sizes[thriftiest].Fibres)];
    }

    /// <summary>The cables themselves, largest first.</summary>
    public IReadOnlyList<CableSize> SetFor(long fibres)
    {
        long bulk = fibres < costs.Length ? 0 : Bulk(fibres);
        List<CableSize> set = [.. Enumerable.Repeat(sizes[thriftiest], checked((int)bulk))];
        for (fibres -= bulk * sizes[thriftiest].Fibres; fibres > 0; fibres -= set[^1].Fibres)
            set.Add(sizes[lastCable[fibres]]);
        return [.. set.OrderByDescending(size => size.Fibres)];
    }

    private long Bulk(long fibres) => (fibres - costs.Length) / sizes[thriftiest].Fibres + 1;
}
