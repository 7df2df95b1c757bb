namespace GeoNetDesign.Solvers.Diverse;

/// <summary>A mesh, with the vault and the street of the map that each of its nodes and edges stands for.</summary>
internal sealed record MeshPart(Mesh Mesh, int[] Vaults, int[] Streets)
{
    /// <summary>A measure of the work that it takes to solve.</summary>
    public long Size => (long)Mesh.Demands.Length * Streets.Length;
}
