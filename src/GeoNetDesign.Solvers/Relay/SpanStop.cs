namespace GeoNetDesign.Solvers.Relay;

/// <summary>A source, a shelter or the root of one group, with the span by which its signals go on.</summary>
internal sealed class SpanStop(int group, int node, bool isShelter)
{
    public int Group => group;

    public int Node => node;

    public bool IsShelter => isShelter;

    /// <summary>This is false only for a shelter that its group does not use at present.</summary>
    public bool IsOpen { get; set; } = !isShelter;

    /// <summary>The far end of the span. It is null at the root, and while the stop is cut off.</summary>
    public SpanStop? Next { get; set; }

    /// <summary>The edges of the span.</summary>
    public int[] Edges { get; set; } = [];

    /// <summary>The stops whose spans end here.</summary>
    public List<SpanStop> Feeders { get; } = [];

    public bool IsOpenShelter => IsShelter && IsOpen;

    /// <summary>Whether this is an open shelter that no signal comes to.</summary>
    public bool IsIdle => IsOpenShelter && Feeders.Count == 0;
}
