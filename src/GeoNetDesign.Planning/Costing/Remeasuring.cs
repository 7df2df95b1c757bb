using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Costing;

/// <summary>
/// Brings the stated lengths and costs of an edited design into line with its geometry and its parts.
/// </summary>
internal static class Remeasuring
{
    /// <summary>
    /// The design with each length as it measures, each cost as its parts come to, and its bill. An element that was
    /// right is the same object afterwards. One with a part that no catalogue offers keeps its stated cost.
    /// </summary>
    public static Design Remeasure(Design design, Pricing pricing)
    {
        var network = design.Network;
        foreach (var kind in network.Kinds.Where(kind => kind.IsPriced || kind.Is<LineElement>()))
        {
            var elements = network.Elements<NetworkElement>(kind).Select(WithMeasuredLength);
            if (kind.IsPriced)
                elements = elements.Select(element => WithCostOfParts(element, pricing));
            network = network.With(kind, elements);
        }
        return design with { Network = network, Bill = Bill.Count(network, pricing) };
    }

    private static NetworkElement WithMeasuredLength(NetworkElement element)
    {
        if (element is not LineElement line)
            return element;
        double metres = Geodesic.Length(line.Points);
        return line.IsAsLongAs(metres) ? line : line with { Metres = Math.Round(metres, 3) };
    }

    private static NetworkElement WithCostOfParts(NetworkElement element, Pricing pricing)
    {
        double cost = pricing.CostOf(element) ?? element.Cost;
        return Pricing.IsSameCost(cost, element.Cost) ? element : element with { Cost = cost };
    }
}
