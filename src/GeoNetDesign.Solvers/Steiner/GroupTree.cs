namespace GeoNetDesign.Solvers.Steiner;

/// <summary>Trees from some roots that reach one node of each group.</summary>
/// <param name="Chosen">By group, the node that it is reached at.</param>
/// <param name="UpEdges">By node, the edge towards its root. It is -1 at a root and outside the trees.</param>
internal sealed record GroupTree(int[] Chosen, int[] UpEdges)
{
    public IEnumerable<int> Edges => UpEdges.Where(edge => edge >= 0);
}
