namespace GeoNetDesign.Planning.Chains.Metro;

internal enum PathMethod
{
    /// <summary>As <see cref="Share"/>, and then the routes are bundled into covers that have room.</summary>
    Best,

    /// <summary>A local search in which streets share trenches, and each trench is paid once.</summary>
    Share,

    /// <summary>The papers' minimum-cost flow for each street, as if it dug alone.</summary>
    Flow,
}
