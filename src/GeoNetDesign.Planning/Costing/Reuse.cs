using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// Takes off a network's costs what an earlier phase has put in the same place: the same cable in the same trench, the
/// same equipment in the same shelter. Only the backbone's solvers know of those. Elsewhere this finds what happens to
/// be used again.
/// </summary>
internal static class Reuse
{
    /// <summary>Metres within which two designs mean the same place.</summary>
    public const double SamePlace = 0.3;

    /// <param name="network">The new phase.</param>
    /// <param name="earlier">The latest earlier phase of the same chain, if there is one.</param>
    /// <param name="pricing">The new phase's prices.</param>
    public static T Credit<T>(T network, T? earlier, Pricing pricing)
        where T : Network
    {
        if (earlier is null)
            return network;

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
            var elements = network.Elements<NetworkElement>(kind).Select(element => Credit(element, stock, pricing));
            credited = credited.With(kind, elements);
        }
        return (T)credited;
    }

    /// <summary>By id, the new phase's trenches that are there already.</summary>
    private static Dictionary<string, TakenOverTrench> TakenOverTrenches(
        Network network,
        Network earlier,
        double meridian
    )
    {
        var earlierTrenches = earlier.Trenches;
        var index = new SegmentIndex(earlierTrenches.Select(trench => trench.Points.Around(meridian)));

        Dictionary<string, TakenOverTrench> takenOver = [];
        foreach (var trench in network.Trenches.Where(trench => trench.Construction == Construction.Existing))
        {
            var points = trench.Points.Around(meridian);
            int found = index.Along(points[0], points[1], SamePlace);
            string earlierId = found >= 0 ? earlierTrenches[found].Id : "";
            takenOver[trench.Id] = new TakenOverTrench(earlierId, trench.Metres);
        }
        return takenOver;
    }

    private static NetworkElement Credit(NetworkElement element, InstalledStock stock, Pricing pricing)
    {
        List<ReusedPart> reused = [];
        foreach (var part in pricing.Parts(element).Where(part => part.UnitPrice > 0))
        {
            double quantity = stock.Take(element, part);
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
        quantity > 0 && quantity > part.Quantity * 0.9999 - 0.02;

    /// <summary>A design stores three decimals, and must cost the same when it is read back.</summary>
    private static double AsStored(double quantity) =>
        (double)Math.Round((decimal)quantity, 3, MidpointRounding.AwayFromZero);
}
