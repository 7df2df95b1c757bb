using GeoNetDesign.Planning.Chains.Ftth.Earlier;
using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>A distribution point on a node of the road graph, with its drops.</summary>
/// <param name="Node">Where it stands.</param>
/// <param name="Location">In the street or in a building.</param>
/// <param name="CabinetNode">As in <see cref="DemandPart"/>, and the same for all its homes.</param>
/// <param name="Drops">In the order of their sites.</param>
internal sealed record PlannedPoint(int Node, PointLocation Location, int CabinetNode, IReadOnlyList<PlannedDrop> Drops)
{
    /// <summary>As in <see cref="DemandPart"/>, and the same for all its homes.</summary>
    public int Area { get; init; } = GivenAreas.None;

    public int Homes => Drops.Sum(drop => drop.Homes);

    /// <summary>The point of the earlier design that it is, if any.</summary>
    public DistributionPoint? Earlier { get; init; }

    /// <summary>The earlier cabinet that it stays with, or that the planner has given it to.</summary>
    public EarlierCabinet? Cabinet { get; init; }
}
