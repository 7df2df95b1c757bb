using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>A Helmert transformation to WGS 84, in the position-vector convention.</summary>
/// <param name="AccuracyMetres">The accuracy that its publisher states.</param>
/// <param name="Area">Where it is meant to be used.</param>
/// <param name="Parameters">
/// Three translations in metres, three rotations in arc seconds, and a change of scale in parts per million.
/// </param>
internal sealed record DatumShift(double AccuracyMetres, AreaOfUse Area, double[] Parameters)
{
    public const int ParameterCount = 7;

    private const double ArcSecond = Geodesic.Degree / 3600;

    public static DatumShift None { get; } = new(AccuracyMetres: 0, AreaOfUse.World, new double[ParameterCount]);

    public GeoPoint Apply(GeoPoint point, Ellipsoid from)
    {
        bool isIdentity = !Parameters.AsSpan().ContainsAnyExcept(0);
        if (isIdentity && from.IsLike(Ellipsoid.Wgs84))
            return point;
        var shifted = Transform(from.ToGeocentric(point));
        return Ellipsoid.Wgs84.FromGeocentric(shifted);
    }

    private Geocentric Transform(Geocentric position)
    {
        var (x, y, z) = position;
        double aboutX = Parameters[3] * ArcSecond;
        double aboutY = Parameters[4] * ArcSecond;
        double aboutZ = Parameters[5] * ArcSecond;
        double scale = 1 + Parameters[6] * 1e-6;
        return new Geocentric(
            Parameters[0] + scale * (x - aboutZ * y + aboutY * z),
            Parameters[1] + scale * (aboutZ * x + y - aboutX * z),
            Parameters[2] + scale * (-aboutY * x + aboutX * y + z)
        );
    }
}
