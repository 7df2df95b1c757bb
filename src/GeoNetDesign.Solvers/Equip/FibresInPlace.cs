namespace GeoNetDesign.Solvers.Equip;

/// <summary>
/// Fibres that cost nothing: an earlier phase's, to which cables can be added, or the strands of a lease, to which none
/// can.
/// </summary>
internal readonly record struct FibresInPlace(int Count, bool IsLeased)
{
    /// <summary>How many of so many fibres need new cable.</summary>
    public long ToLay(long fibres) => IsLeased ? 0 : Math.Max(0, fibres - Count);

    /// <summary>How many of so many fibres find no room.</summary>
    public long Excess(long fibres) => IsLeased ? Math.Max(0, fibres - Count) : 0;
}
