namespace GeoNetDesign.Solvers.Diverse;

/// <summary>
/// Fibres that need two paths to the gate of a <see cref="Mesh"/>. The paths start at the two ends of a street, or both
/// at the vault behind which the fibres lie.
/// </summary>
/// <param name="First">The node where one path starts.</param>
/// <param name="Second">The node where the other starts.</param>
/// <param name="Street">The edge that both must keep off, or <see cref="NoStreet"/>.</param>
/// <param name="Fibres">On each path.</param>
internal readonly record struct PairDemand(int First, int Second, int Street, long Fibres)
{
    public const int NoStreet = -1;
}
