using GeoNetDesign.Planning.Chains.Ftth.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Placing;

/// <summary>A cabinet on a node of the road graph, with its distribution points.</summary>
/// <param name="Node">Where it stands.</param>
/// <param name="Capacity">In homes.</param>
/// <param name="IsGiven">Whether it is one of the plant's, and not a new one, which may stand beside it.</param>
/// <param name="Points">None only if it is kept and not used.</param>
internal sealed record PlannedCabinet(int Node, int Capacity, bool IsGiven, IReadOnlyList<PlannedPoint> Points)
{
    public int Homes { get; } = Points.Sum(point => point.Homes);

    /// <summary>The cabinet of the earlier design that it is, if any.</summary>
    public Cabinet? Earlier { get; init; }

    /// <summary>Whether neither it nor any of its points comes from an earlier design.</summary>
    public bool IsAllNew => Earlier is null && Points.All(point => point is { Earlier: null, Cabinet: null });

    public IEnumerable<int> HomesByPoint => Points.Select(point => point.Homes);
}
