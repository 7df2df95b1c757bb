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
internal sealed class Mesh
{
    public Mesh(Graph graph, Need[] needs, bool vaultDiverse)
    {
        (Graph, Needs, IsVaultDiverse) = (graph, needs, vaultDiverse);
        var search = new NearbySearch(graph, [.. Enumerable.Repeat(true, graph.Edges.Length)]);
        ToGate = new long[graph.NodeCount];
        foreach (int node in search.Around(0, long.MaxValue))
            ToGate[node] = search.DistanceTo(node);
    }

    public Graph Graph { get; }

    public Need[] Needs { get; }

    public bool IsVaultDiverse { get; }

    /// <summary>The least that one fibre from each node costs.</summary>
    public long[] ToGate { get; }
}
