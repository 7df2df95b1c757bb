namespace GeoNetDesign.Solvers.Steiner;

/// <summary>An edge of a <see cref="WorkingGraph"/>. Its trail holds the original edges that it stands for.</summary>
internal record struct WorkingEdge(int From, int To, long Cost, int Trail, bool IsDeleted = false)
{
    public readonly int Other(int node) => From + To - node;
}
