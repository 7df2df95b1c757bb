namespace GeoNetDesign.Solvers.Ducts;

/// <summary>
/// A state of the <see cref="BundleSearch"/>: a set of cables, and how it came about. That is by joining two bundles,
/// or by taking one past a node, with or without a splice.
/// </summary>
internal sealed class Bundle
{
    /// <summary>The sum of its cables' random keys. At 128 bits, two different bundles will not share one.</summary>
    public UInt128 Hash { get; init; }

    /// <summary>The cost of all that lies behind it, plus the prices of its cables.</summary>
    public long Cost { get; set; }

    /// <summary>Its cables' kinds, in order. They are listed only once the bundle is sure to be kept.</summary>
    public int[] Cables { get; set; } = [];

    public Bundle? Previous { get; set; }

    public Bundle? JoinedWith { get; set; }

    /// <summary>The node that it was taken past, or 0 if there is none.</summary>
    public int Node { get; set; }

    /// <summary>The kind of the cable that is spliced at that node.</summary>
    public int SplicedKind { get; set; } = CableKinds.None;

    /// <summary>The kinds of the cables that start at that splice.</summary>
    public int[] StartingKinds { get; set; } = [];

    public bool HasSplice => SplicedKind != CableKinds.None;

    /// <summary>Whether the spliced cable has buffer tubes left over for the node itself.</summary>
    public bool IsServedBySplice(CableKinds kinds) =>
        HasSplice && kinds.Tubes[SplicedKind] > StartingKinds.Sum(kind => kinds.Tubes[kind]);
}
