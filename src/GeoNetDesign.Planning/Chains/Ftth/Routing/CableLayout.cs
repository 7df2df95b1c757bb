namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The solver's cables for some trees.</summary>
/// <param name="Trees">In the order in which they were posed.</param>
internal sealed record CableLayout(IReadOnlyList<CabledTree> Trees)
{
    /// <summary>The name of the method that laid them.</summary>
    public string Method => Trees[0].Solved.Method;

    /// <summary>No cables in these ducts cost less, in the solvers' money.</summary>
    public long LowerBound => Trees.Sum(tree => tree.Solved.LowerBound ?? 0);

    /// <summary>The most that they cost above that.</summary>
    public long? Excess => Trees.Sum(tree => tree.Solved.Cost - tree.Solved.LowerBound);
}
