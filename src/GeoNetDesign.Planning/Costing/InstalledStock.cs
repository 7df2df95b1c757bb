using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// The parts of an earlier phase's elements of one kind, which the new phase's elements draw on. What lies in trenches
/// is counted for each metre of a trench, and anything else by the place where it ends.
/// </summary>
internal sealed class InstalledStock
{
    private readonly IReadOnlyDictionary<string, TakenOverTrench> takenOver;
    private readonly double meridian;
    private readonly SegmentIndex earlierEnds;

    // What the earlier phase has, by its own trenches, and what the new phase has drawn, by the new trenches.
    private readonly Dictionary<StockKey, double> installed = [];
    private readonly Dictionary<StockKey, double> drawn = [];

    public InstalledStock(
        IReadOnlyList<NetworkElement> earlier,
        IReadOnlyDictionary<string, TakenOverTrench> takenOver,
        Pricing pricing,
        double meridian
    )
    {
        this.takenOver = takenOver;
        this.meridian = meridian;
        earlierEnds = new SegmentIndex(earlier.Select(element => element.Points[^1..].Around(meridian)));

        foreach (var element in earlier)
        {
            foreach (var part in pricing.Parts(element))
                Install(element, part);
        }
    }

    /// <summary>Draws as much of a new element's part as is left where it lies, and gives that quantity.</summary>
    public double Take(NetworkElement element, CostItem part)
    {
        if (part.IsAtEnd || element is not Route { TrenchIds.Length: > 0 } route)
        {
            var atEnd = KeyAtEnd(element, part);
            return Draw(atEnd, atEnd, part.Quantity);
        }

        double quantity = 0;
        foreach (string trenchId in route.TrenchIds)
        {
            if (!takenOver.TryGetValue(trenchId, out var trench))
                continue;
            var earlierKey = new StockKey(part.Code, trench.EarlierId);
            var ownKey = new StockKey(part.Code, trenchId);
            quantity += Draw(earlierKey, ownKey, PerMetre(route, part)) * trench.Metres;
        }
        return quantity;
    }

    private static double PerMetre(Route route, CostItem part) => part.Quantity / Math.Max(1e-3, route.Metres);

    private void Install(NetworkElement element, CostItem part)
    {
        void Add(StockKey key, double amount) => installed[key] = installed.GetValueOrDefault(key) + amount;

        if (part.IsAtEnd || element is not Route { TrenchIds.Length: > 0 } route)
        {
            Add(KeyAtEnd(element, part), part.Quantity);
            return;
        }
        foreach (string trenchId in route.TrenchIds)
            Add(new StockKey(part.Code, trenchId), PerMetre(route, part));
    }

    private double Draw(StockKey earlierKey, StockKey ownKey, double wanted)
    {
        double drawnBefore = drawn.GetValueOrDefault(ownKey);
        double left = installed.GetValueOrDefault(earlierKey) - drawnBefore;
        double amount = Math.Clamp(left, 0, wanted);
        drawn[ownKey] = drawnBefore + amount;
        return amount;
    }

    private StockKey KeyAtEnd(NetworkElement element, CostItem part)
    {
        int place = earlierEnds.Nearest(element.Points[^1].Around(meridian), Reuse.SamePlace);
        return new StockKey(part.Code, TrenchId: null, place);
    }

    /// <summary>An item in a trench, or at the place where one of the earlier elements ends.</summary>
    private readonly record struct StockKey(CostCode Code, string? TrenchId, int Place = -1);
}
