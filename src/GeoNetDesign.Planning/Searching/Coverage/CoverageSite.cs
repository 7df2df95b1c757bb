namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>A site that can be served, with about what that costs beside the routes, in the planner's money.</summary>
/// <param name="Site">Its position in the list of sites.</param>
/// <param name="Node">The routes have to reach this.</param>
/// <param name="Cost">What is its own, and its share of equipment.</param>
/// <param name="RestShare">
/// In proportion to this, it bears what the true total has beyond all such costs and routes.
/// </param>
internal sealed record CoverageSite(int Site, int Node, double Cost, double RestShare)
{
    /// <summary>The part of its cost that is spent only when it orders.</summary>
    public double ToConnect { get; init; }

    /// <summary>Whether it is served in any design, as a lower hub is.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Another site without which it cannot be served, or null.</summary>
    public int? Host { get; init; }
}
