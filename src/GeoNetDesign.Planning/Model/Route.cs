namespace GeoNetDesign.Planning.Model;

/// <summary>A line that runs through trenches, such as a cable or the way that a signal takes.</summary>
internal abstract record Route : NodeLink
{
    /// <summary>In order from its first node. Empty if both its ends are at one node.</summary>
    public string[] TrenchIds { get; init; } = [];

    /// <summary>Numbers the routes of one kind that share a trench, so that a map can draw them side by side.</summary>
    public int Lane { get; init; }

    /// <summary>False for one that has a shape only, and no nodes or trenches.</summary>
    public virtual bool IsLaid => true;
}
