namespace GeoNetDesign.Solvers.Steiner;

/// <summary>A node at which a client may join a tree, and what that costs.</summary>
/// <remarks>A city has millions of these, so the cost is kept in single precision.</remarks>
internal readonly record struct Connection(int Node, float Cost)
{
    /// <summary>Never above the exact cost, so that a bound stays valid.</summary>
    public static Connection AtMost(int node, long cost)
    {
        float rounded = cost;
        return new Connection(node, (long)rounded > cost ? MathF.BitDecrement(rounded) : rounded);
    }
}
