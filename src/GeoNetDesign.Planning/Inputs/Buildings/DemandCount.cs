using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>The homes or lines of one building.</summary>
/// <param name="Count">In whole units.</param>
/// <param name="Source">Where that came from.</param>
internal sealed record DemandCount(int Count, DemandSource Source)
{
    public PremisesUse Use { get; init; }

    /// <summary>
    /// Its claim when estimates are scaled to a total. It is 0 where the use gives the count, as for a tagged house.
    /// </summary>
    public double Weight { get; init; }

    /// <summary>
    /// Why a planner should look at it, in words that follow the site's name. Null if nothing is odd.
    /// </summary>
    public string? Doubt { get; init; }

    /// <summary>The use for which it needs no connection, or null if it is a site.</summary>
    public string? LeftOutAs { get; init; }

    public bool IsEstimate => Source is DemandSource.Estimated or DemandSource.Default;
}
