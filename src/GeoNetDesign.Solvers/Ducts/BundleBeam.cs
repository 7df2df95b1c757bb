namespace GeoNetDesign.Solvers.Ducts;

/// <summary>The bundles that the search keeps at one place.</summary>
/// <param name="Bundles">The cheapest first.</param>
/// <param name="CheapestDropped">No bundle that is missing costs less than this.</param>
internal sealed record BundleBeam(Bundle[] Bundles, long CheapestDropped)
{
    /// <summary>Above every cost, and still safe to add to.</summary>
    public const long Infinity = long.MaxValue / 4;

    public long LowerBound => Math.Min(Bundles[0].Cost, CheapestDropped);

    /// <summary>What reaches a leaf from below: one bundle, without cables.</summary>
    public static BundleBeam BelowLeaf() => new([new Bundle()], Infinity);
}
