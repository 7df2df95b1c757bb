using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// Takes off a network's costs what an earlier phase has put in the same place: the same cable in the same trench, the
/// same equipment in the same shelter.
/// </summary>
internal static class Reuse
{
    /// <summary>Metres within which two designs mean the same place.</summary>
    public const double SamePlace = 0.3;

    /// <param name="network">The new phase.</param>
    /// <param name="phases">The earlier phases of the same chain.</param>
    /// <param name="pricing">The new phase's prices.</param>
    public static T Credit<T>(T network, IEnumerable<Network> phases, Pricing pricing)
        where T : Network => phases.Aggregate(network, (credited, phase) => Credit(credited, phase, pricing));

    private static T Credit<T>(T network, Network earlier, Pricing pricing)
        where T : Network
    {
        double meridian = network.Extent().Centre.X;
        var takenOver = TakenOverTrenches(network, earlier, meridian);

        // An existing trench is free as it is, so there is nothing to take off.
        Network credited = network;
        foreach (
            var kind in network.PricedKinds.Where(kind =>
                kind != Trench.Kind && network.Elements<NetworkElement>(kind).Count > 0
            )
        )
        {
            var stock = new InstalledStock(earlier.Elements<NetworkElement>(kind), takenOver, pricing, meridian);

            // What has kept its id comes first, or a new cable beside it might draw on it.
            var earlierIds = earlier.Elements<NetworkElement>(kind).Select(element => element.Id).ToHashSet();
            NetworkElement[] elements = [.. network.Elements<NetworkElement>(kind)];
            foreach (
                int position in Enumerable
                    .Range(0, elements.Length)
                    .OrderBy(position => !earlierIds.Contains(elements[position].Id))
            )
                elements[position] = Credit(elements[position], stock, pricing);
            credited = credited.With(kind, elements);
        }
        return (T)credited;
    }

    /// <summary>By the id of a new trench, that of the earlier one in which it lies.</summary>
    private static Dictionary<string, string> TakenOverTrenches(Network network, Network earlier, double meridian)
    {
        var earlierTrenches = earlier.Trenches;
        var index = new SegmentIndex(earlierTrenches.Select(trench => trench.Points.Around(meridian)));
        var byId = earlierTrenches.ById();
        Dictionary<string, string> takenOver = [];
        foreach (var trench in network.Trenches)
        {
            var points = trench.Points.Around(meridian);
            if (byId.TryGetValue(trench.Id, out var same) && same.Points.SequenceEqual(trench.Points))
                takenOver[trench.Id] = same.Id;
            else if (index.Along(points[0], points[1], SamePlace) is >= 0 and int found)
                takenOver[trench.Id] = earlierTrenches[found].Id;
        }
        return takenOver;
    }

    private static NetworkElement Credit(NetworkElement element, InstalledStock stock, Pricing pricing)
    {
        if (element.Reused.Count > 0)
            return element;

        // A cable says that it is in place even if it is free.
        List<ReusedPart> reused = [];
        foreach (
            var (part, drawn) in pricing
                .Parts(element)
                .Zip(stock.Take(element))
                .Where(pair => pair.First.UnitPrice > 0 || element is Route)
        )
        {
            double quantity = drawn.Quantity;
            if (IsNearlyAll(quantity, part))
                quantity = Math.Ceiling(part.Quantity * 1000) / 1000;
            if (quantity >= 0.001)
                reused.Add(new ReusedPart(part.Code, AsStored(quantity)));
        }
        if (reused.Count == 0)
            return element;

        var credited = element with { Reused = reused };
        return credited with { Cost = pricing.CostOf(credited) ?? element.Cost };
    }

    /// <summary>
    /// Two phases cut their trenches differently, so lengths that are the same can differ by rounding.
    /// </summary>
    private static bool IsNearlyAll(double quantity, CostItem part) =>
        quantity > 0 && quantity > part.Quantity * 0.999 - 0.02;

    /// <summary>A design stores three decimals, and must cost the same when it is read back.</summary>
    private static double AsStored(double quantity) =>
        (double)Math.Round((decimal)quantity, 3, MidpointRounding.AwayFromZero);
}
