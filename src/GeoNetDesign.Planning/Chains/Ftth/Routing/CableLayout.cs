namespace GeoNetDesign.Planning.Chains.Ftth.Routing;

/// <summary>The cables of all trees.</summary>
/// <param name="Ducts">The trees.</param>
/// <param name="Trees">The feeders by exchange, and then the distribution trees by cabinet.</param>
internal sealed record CableLayout(DuctForest Ducts, IReadOnlyList<CabledTree> Trees)
{
    public IEnumerable<CabledTree> Feeders => Trees.Take(Ducts.Feeders.Count);

    /// <summary>The name of the method that laid them.</summary>
    public string Method => Trees[0].Solved.Method;

    /// <summary>The most that they cost above the best cables in these ducts, in the solvers' money.</summary>
    public long? Excess => Trees.Sum(tree => tree.Solved.Cost - tree.Solved.LowerBound);

    public CabledTree DistributionOf(int cabinet) => Trees[Ducts.Feeders.Count + cabinet];
}
