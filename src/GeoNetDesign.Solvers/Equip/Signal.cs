namespace GeoNetDesign.Solvers.Equip;

/// <summary>Traffic on a fixed path. It regenerates at each inner node, and link i joins nodes i and i + 1.</summary>
internal sealed record Signal(int[] Nodes, int[] Links, long Load)
{
    /// <summary>The delay that it has gathered before its first node.</summary>
    public long Delay { get; init; }
}
