using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Solvers.Diverse;

/// <summary>Fibres that need two ways to the gate: from the ends of a street, or both from the vault behind which they lie (street -1).</summary>
internal readonly record struct Need(int First, int Second, int Street, long Fibres);

/// <summary>A need's two ways, and what one fibre along both costs.</summary>
internal sealed record Ways(int[] Edges, int FirstCount, long FibreCost);

/// <summary>
/// One block of the map, in which every need has two ways that share nothing. An arc's length is what one fibre along it costs, and an
/// edge's cost is what is still to pay for digging it. The gate is node 0.
/// </summary>
internal sealed class Mesh(Graph graph, Need[] needs, bool vaultDiverse)
{
    public Graph Graph => graph;

    public Need[] Needs => needs;

    public bool IsVaultDiverse => vaultDiverse;

    /// <summary>The least that one fibre from each node costs.</summary>
    public long[] ToGate { get; } = NearbySearch.Distances(graph, [0]);
}
