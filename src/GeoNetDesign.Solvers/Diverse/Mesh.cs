using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// One block of the map, in which every demand has two paths that share nothing. An arc's length is what one fibre
/// along it costs, and an edge's cost is what is still to pay for digging it.
/// </summary>
internal sealed class Mesh(Graph graph, PairDemand[] demands, bool vaultDiverse)
{
    /// <summary>The node by which all routes leave the block for the exchanges.</summary>
    public const int Gate = 0;

    public Graph Graph => graph;

    public PairDemand[] Demands => demands;

    public bool IsVaultDiverse => vaultDiverse;

    /// <summary>The least that one fibre from each node to the gate costs.</summary>
    public long[] ToGate { get; } = NearbySearch.Distances(graph, [Gate]);

    /// <summary>What all of a demand's fibres cost along a pair of paths.</summary>
    public long FibreCostOf(int demand, PathPair paths) => demands[demand].Fibres * paths.FibreCost;
}
