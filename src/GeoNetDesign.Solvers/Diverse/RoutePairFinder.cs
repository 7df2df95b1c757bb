using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Finds the cheapest two routes of one load, all the way to the exchanges, under prices that may change between
/// searches. They share only what the map forces on them. Not thread-safe.
/// </summary>
internal sealed class RoutePairFinder
{
    private readonly BlockDecomposition blocks;
    private readonly Dictionary<MeshPart, PricedSearch> searches = [];

    // A street that is the only way has no entry, since its price changes no route.
    private readonly Dictionary<int, PriceSlot> slotOfStreet = [];

    /// <summary>All streets start free.</summary>
    public RoutePairFinder(PathProblem problem)
    {
        blocks = new BlockDecomposition(problem);
        foreach (var part in blocks.Parts)
        {
            long[] prices = new long[part.Streets.Length];
            searches.Add(part, new PricedSearch(new PathPairSearch(part.Mesh), prices));
            foreach (var (edge, street) in part.Streets.Index())
                slotOfStreet.Add(street, new PriceSlot(prices, edge));
        }
    }

    /// <summary>What a street costs beside its fibre.</summary>
    public void SetPrice(int street, long price)
    {
        if (slotOfStreet.TryGetValue(street, out var slot))
            slot.Prices[slot.Edge] = price;
    }

    public RoutePair Find(StreetLoad load, Surcharge[] surcharges)
    {
        AddToPrices(surcharges, sign: +1);
        var routes = blocks.BuildRoutes(load.Street, crossing => FindPaths(crossing, load.Fibres));
        AddToPrices(surcharges, sign: -1);
        return routes;
    }

    private PathPair FindPaths(PartDemand crossing, int fibres)
    {
        var (search, prices) = searches[crossing.Part];
        return search.Find(crossing.Demand with { Fibres = fibres }, prices)!;
    }

    private void AddToPrices(Surcharge[] surcharges, int sign)
    {
        foreach (var (street, price) in surcharges)
        {
            if (slotOfStreet.TryGetValue(street, out var slot))
                slot.Prices[slot.Edge] += sign * price;
        }
    }

    private sealed record PricedSearch(PathPairSearch Search, long[] Prices);

    private readonly record struct PriceSlot(long[] Prices, int Edge);
}
