namespace GeoNetDesign.Solvers.Cover;

/// <summary>A state of the dynamic programme: the covers at one point of the tree.</summary>
/// <param name="Covers">How many there are of each size.</param>
/// <param name="Capacity">The fibres that they can hold.</param>
/// <param name="Cost">The least cost of all that lies between this point and the leaves.</param>
/// <param name="Estimate">That cost, plus the least that these covers will still cost on the way in.</param>
internal readonly record struct CoverState(Covering Covers, int Capacity, long Cost, long Estimate)
{
    /// <summary>The state of two cables side by side.</summary>
    public static CoverState operator +(CoverState left, CoverState right) =>
        new(
            left.Covers + right.Covers,
            left.Capacity + right.Capacity,
            left.Cost + right.Cost,
            left.Estimate + right.Estimate
        );
}
