using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>An inverse flattening of 0 is a sphere.</summary>
internal readonly record struct Ellipsoid(double Radius, double InverseFlattening)
{
    public static Ellipsoid Wgs84 => new(Geodesic.Radius, 1 / Geodesic.Flattening);

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double Eccentricity2 => Flattening * (2 - Flattening);

    /// <summary>The same to within a metre, as GRS 80 and WGS 84 are.</summary>
    public bool IsLike(Ellipsoid other) =>
        Math.Abs(Radius - other.Radius) < 1 && Radius * Math.Abs(Flattening - other.Flattening) < 1;

    public (double X, double Y, double Z) ToGeocentric(GeoPoint point)
    {
        var (sinLat, cosLat) = Math.SinCos(point.Y * Geodesic.Degree);
        var (sinLon, cosLon) = Math.SinCos(point.X * Geodesic.Degree);
        double normal = Radius / Math.Sqrt(1 - Eccentricity2 * sinLat * sinLat);
        return (normal * cosLat * cosLon, normal * cosLat * sinLon, normal * (1 - Eccentricity2) * sinLat);
    }

    /// <summary>Bowring's formula, which needs no iteration near the surface.</summary>
    public GeoPoint FromGeocentric(double x, double y, double z)
    {
        double fromAxis = double.Hypot(x, y),
            squash = 1 - Flattening;
        var (sin, cos) = Math.SinCos(Math.Atan2(z, fromAxis * squash));
        double latitude = Math.Atan2(
            z + Eccentricity2 / squash * Radius * sin * sin * sin,
            fromAxis - Eccentricity2 * Radius * cos * cos * cos
        );
        return new(Math.Atan2(y, x) / Geodesic.Degree, latitude / Geodesic.Degree);
    }

    /// <summary>The isometric latitude, which conformal projections are built on. Both angles are in radians.</summary>
    public double Isometric(double latitude)
    {
        double e = Math.Sqrt(Eccentricity2);
        return Math.Asinh(Math.Tan(latitude)) - e * Math.Atanh(e * Math.Sin(latitude));
    }

    public double FromIsometric(double isometric)
    {
        double e = Math.Sqrt(Eccentricity2),
            sin = Math.Tanh(isometric),
            spherical = isometric;
        for (int round = 0; round < 5; round++)
            sin = Math.Tanh(spherical = isometric + e * Math.Atanh(e * sin));
        return Math.Atan(Math.Sinh(spherical));
    }
}
