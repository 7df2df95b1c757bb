namespace GeoNetDesign.Solvers.Sizing;

/// <summary>
/// The cheapest set of cables for any number of fibres, exactly. Dynamic programming fills a table, and fibres beyond
/// the table go into the bulk cable, which is the one that costs least for each fibre.
/// </summary>
internal sealed class CablePrices
{
    public const int MostFibres = 20_000;

    private const double CostTolerance = 1e-9;

    // The largest comes first.
    private readonly CableSize[] sizes;
    private readonly CableSize bulkCable;

    // By number of fibres, the cheapest set's cost and the position of one of its sizes.
    private readonly double[] costs;
    private readonly int[] lastCable;

    /// <param name="sizes">The cables on offer.</param>
    /// <param name="mostNeeded">No more fibres than this will be asked for. It only keeps the table small.</param>
    public CablePrices(IEnumerable<CableSize> sizes, long mostNeeded)
    {
        this.sizes = [.. sizes.OrderByDescending(size => size.Fibres)];
        if (this.sizes.Length == 0 || !this.sizes.All(IsValid))
            throw new ArgumentException("There must be cables, each with fibres and a price.", nameof(sizes));
        bulkCable = this.sizes.MinBy(size => size.CostPerLength / size.Fibres);

        // Among as many other cables as the bulk cable has fibres, some add up to a multiple of it and can be swapped
        // for it. So beyond this many fibres, a cheapest set holds a bulk cable.
        long mostWithoutBulk = (long)bulkCable.Fibres * this.sizes[0].Fibres;
        costs = new double[Math.Min(mostWithoutBulk, mostNeeded) + 1];
        lastCable = new int[costs.Length];
        for (int fibres = 1; fibres < costs.Length; fibres++)
            FillTableAt(fibres);
    }

    public IReadOnlyList<CableSize> Sizes => sizes;

    public double CostPerLength(long fibres)
    {
        if (fibres < costs.Length)
            return costs[fibres];
        long bulkCount = CountBulkCables(fibres);
        long remaining = Math.Max(0, fibres - bulkCount * bulkCable.Fibres);
        return bulkCount * bulkCable.CostPerLength + costs[remaining];
    }

    /// <summary>The cables themselves, largest first.</summary>
    public IReadOnlyList<CableSize> SetFor(long fibres)
    {
        long bulkCount = fibres < costs.Length ? 0 : CountBulkCables(fibres);
        List<CableSize> cables = [.. Enumerable.Repeat(bulkCable, checked((int)bulkCount))];
        long remaining = fibres - bulkCount * bulkCable.Fibres;
        while (remaining > 0)
        {
            var cable = sizes[lastCable[remaining]];
            cables.Add(cable);
            remaining -= cable.Fibres;
        }
        return [.. cables.OrderByDescending(size => size.Fibres)];
    }

    private static bool IsValid(CableSize size) => size.Fibres is > 0 and <= MostFibres && size.CostPerLength >= 0;

    private void FillTableAt(int fibres)
    {
        costs[fibres] = double.PositiveInfinity;
        for (int i = 0; i < sizes.Length; i++)
        {
            var size = sizes[i];
            double cost = size.CostPerLength + costs[Math.Max(0, fibres - size.Fibres)];
            bool isCheaper = cost < costs[fibres] - CostTolerance;

            // A tie goes to the smallest cable that holds all the fibres, or else to the largest: the fewest to lay.
            bool winsTie = cost <= costs[fibres] && size.Fibres >= fibres;
            if (isCheaper || winsTie)
            {
                costs[fibres] = cost;
                lastCable[fibres] = i;
            }
        }
    }

    /// <summary>The fewest bulk cables that bring the remaining fibres within the table.</summary>
    private long CountBulkCables(long fibres) => (fibres - costs.Length) / bulkCable.Fibres + 1;
}
