namespace GeoNetDesign.Solvers.Joint;

/// <summary>What a move keeps paths from.</summary>
/// <param name="Edge">An edge that they may not take, or -1.</param>
/// <param name="Node">A node where they may not open a shelter, or -1.</param>
internal readonly record struct Exclusion(int Edge, int Node)
{
    public static Exclusion None => new(Edge: -1, Node: -1);

    public bool HasEdge => Edge >= 0;

    public bool HasNode => Node >= 0;
}
