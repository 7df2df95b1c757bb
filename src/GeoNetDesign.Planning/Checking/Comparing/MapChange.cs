using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Checking.Comparing;

/// <summary>
/// A stretch or a place, with what design A and design B have there in words. Null where one has nothing.
/// </summary>
/// <param name="LayerName">The name of the kind of element that is compared.</param>
/// <param name="Points">The stretch or the place.</param>
/// <param name="InA">What A has there.</param>
/// <param name="InB">What B has there.</param>
internal sealed record MapChange(string LayerName, GeoPoint[] Points, string? InA, string? InB)
{
    /// <summary>
    /// Designs are matched by place within this distance, since their ids mean nothing to each other.
    /// </summary>
    public const double SamePlaceMetres = 0.3;

    public double Metres => Math.Round(Geodesic.Length(Points), 3);

    public ChangeKind Kind
    {
        get
        {
            if (InA is null)
                return ChangeKind.Added;
            if (InB is null)
                return ChangeKind.Removed;
            return InA == InB ? ChangeKind.Same : ChangeKind.Changed;
        }
    }
}
