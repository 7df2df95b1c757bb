namespace GeoNetDesign.Solvers.Joint;

/// <summary>
/// A new trench between two nodes of the network, known by one of its edges, which would close a ring.
/// </summary>
internal sealed record RingLink(int Edge, int From, int To, long Price)
{
    private const int NoEdge = -1;

    public bool IsNeeded => Edge != NoEdge;

    /// <summary>Stands for a ring through a node that is closed already.</summary>
    public static RingLink NotNeeded(int node) => new(NoEdge, node, node, Price: 0);
}
