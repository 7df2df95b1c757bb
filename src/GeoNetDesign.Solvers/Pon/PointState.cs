namespace GeoNetDesign.Solvers.Pon;

/// <summary>A distribution point during the search.</summary>
/// <param name="Node">Where it stands, or last stood.</param>
/// <param name="IsIndoors">Whether it is inside its only client.</param>
/// <param name="Area">That of its clients.</param>
internal record struct PointState(int Node, bool IsIndoors, int Area)
{
    public int Homes { get; set; }

    /// <summary>Its node in a cabinet's tree, or -1 while it is detached.</summary>
    public int Feed { get; set; } = -1;

    /// <summary>The start of the list of its clients, or -1.</summary>
    public int FirstClient { get; set; } = -1;

    /// <summary>Another attached point in the same place, or -1.</summary>
    public int NextAtNode { get; set; } = -1;
}
