using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>What one level of the network is made of, such as fibre or copper, and its prices.</summary>
/// <param name="Name">The level's name.</param>
/// <param name="FixedPerMetre">Paid wherever the level runs. It includes the digging.</param>
/// <param name="LinePerMetre">Paid for each line that it carries.</param>
/// <param name="OpeningCost">A concentrator that feeds it. For the first level, the use of an exchange.</param>
internal sealed record Medium(string Name, double FixedPerMetre, double LinePerMetre, double OpeningCost)
{
    /// <summary>What a metre of a kept trench costs in any case. The routes in it count towards that.</summary>
    public static double PaidAnyway(RouteCost edge) => edge.Status.IsKept ? edge.CostPerMetre : 0;

    /// <summary>What a metre of this level's route costs on an edge.</summary>
    public double RoutePrice(RouteCost edge) => PriceOn(Choose(edge));

    /// <summary>The edge as this level takes it: it digs the road if the duct there would cost it more.</summary>
    public RouteCost Choose(RouteCost edge)
    {
        if (edge.IsOffRoad || edge.Status.IsKept || edge.WithoutDuct(FixedPerMetre) is not { } dug)
            return edge;
        return PriceOn(dug) < PriceOn(edge) ? dug : edge;
    }

    /// <summary>What that adds to the design, beyond what the edge costs in any case.</summary>
    public double AddedPrice(RouteCost edge) => Math.Max(0, RoutePrice(edge) - PaidAnyway(edge));

    private double PriceOn(RouteCost edge) => edge.Factor * FixedPerMetre + edge.Extra;
}
