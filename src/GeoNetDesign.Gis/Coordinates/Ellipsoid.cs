using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The radius is the equator's, in metres. An inverse flattening of 0 is a sphere.</summary>
internal readonly record struct Ellipsoid(double Radius, double InverseFlattening)
{
    private const int LatitudeIterations = 5;

    public static Ellipsoid Wgs84 => new(Geodesic.Radius, 1 / Geodesic.Flattening);

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double PolarRadius => Radius * (1 - Flattening);

    /// <summary>The same to within a metre, as GRS 80 and WGS 84 are.</summary>
    public bool IsLike(Ellipsoid other) =>
        Math.Abs(Radius - other.Radius) < 1 && Radius * Math.Abs(Flattening - other.Flattening) < 1;

    public Geocentric ToGeocentric(GeoPoint point)
    {
        var latitude = Math.SinCos(point.Y * Geodesic.Degree);
        var longitude = Math.SinCos(point.X * Geodesic.Degree);
        double normalRadius = Radius / Math.Sqrt(1 - EccentricitySquared * latitude.Sin * latitude.Sin);
        return new Geocentric(
            normalRadius * latitude.Cos * longitude.Cos,
            normalRadius * latitude.Cos * longitude.Sin,
            normalRadius * (1 - EccentricitySquared) * latitude.Sin
        );
    }

    /// <summary>Uses Bowring's formula, which needs no iteration near the surface.</summary>
    public GeoPoint FromGeocentric(Geocentric position)
    {
        var (x, y, z) = position;
        double fromAxis = double.Hypot(x, y);
        double axisRatio = 1 - Flattening;
        double parametricLatitude = Math.Atan2(z, fromAxis * axisRatio);
        var (sin, cos) = Math.SinCos(parametricLatitude);
        double latitude = Math.Atan2(
            z + EccentricitySquared / axisRatio * Radius * sin * sin * sin,
            fromAxis - EccentricitySquared * Radius * cos * cos * cos
        );
        return new GeoPoint(Math.Atan2(y, x) / Geodesic.Degree, latitude / Geodesic.Degree);
    }

    /// <summary>The radius in metres of the parallel at a latitude in radians.</summary>
    public double ParallelRadius(double latitude) =>
        Radius * Math.Cos(latitude) / Math.Sqrt(1 - EccentricitySquared * Math.Pow(Math.Sin(latitude), 2));

    /// <summary>The isometric latitude, which conformal projections are built on. Both angles are in radians.</summary>
    public double IsometricLatitude(double latitude)
    {
        double eccentricity = Math.Sqrt(EccentricitySquared);
        return Math.Asinh(Math.Tan(latitude)) - eccentricity * Math.Atanh(eccentricity * Math.Sin(latitude));
    }

    /// <summary>Inverts <see cref="IsometricLatitude"/> by fixed-point iteration.</summary>
    public double FromIsometric(double isometric)
    {
        double eccentricity = Math.Sqrt(EccentricitySquared);
        double onSphere = isometric;
        for (int i = 0; i < LatitudeIterations; i++)
        {
            double sinLatitude = Math.Tanh(onSphere);
            onSphere = isometric + eccentricity * Math.Atanh(eccentricity * sinLatitude);
        }
        return Math.Atan(Math.Sinh(onSphere));
    }
}
