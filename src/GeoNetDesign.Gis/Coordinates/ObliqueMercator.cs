using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// Hotine's projection, after EPSG's guidance note 7-2, whose letters are kept (B, D, G, H, S, U, V and gamma). The
/// Swiss and Hungarian grids are the case where the azimuth and the grid's rotation are both 90°.
/// </summary>
internal sealed class ObliqueMercator : ConformalProjection
{
    private readonly double radius;
    private readonly double termB;
    private readonly double logH;
    private readonly double sinGamma;
    private readonly double cosGamma;
    private readonly double sinRotation;
    private readonly double cosRotation;

    /// <summary>Radians along the central line from the natural origin to the origin of the grid.</summary>
    private readonly double originOffset;

    public ObliqueMercator(CrsDefinition crs)
        : this(crs, crs[ProjParameter.Azimuth], crs[ProjParameter.GridRotation]) { }

    /// <summary>Both angles are in degrees.</summary>
    public ObliqueMercator(CrsDefinition crs, double azimuth, double gridRotation)
        : base(crs)
    {
        double latitude = crs[ProjParameter.OriginLatitude] * Degree;
        var sphere = Aposphere.At(latitude, Ellipsoid, crs[ProjParameter.ScaleFactor]);
        radius = sphere.Radius;
        termB = sphere.B;
        logH = Math.Asinh(sphere.G) - termB * Ellipsoid.IsometricLatitude(latitude);

        double gamma = Math.Asin(Math.Sin(azimuth * Degree) / sphere.D);
        CentralMeridian -= Math.Asin(Math.Clamp(sphere.G * Math.Tan(gamma), -1, 1)) / termB / Degree;
        if (crs[ProjParameter.FromNaturalOrigin] != 1)
            originOffset = Math.Atan2(sphere.G, Math.Abs(Math.Cos(azimuth * Degree)));

        (sinGamma, cosGamma) = Math.SinCos(gamma);
        (sinRotation, cosRotation) = Math.SinCos(gridRotation * Degree);
    }

    public override GeoPoint Unproject(double east, double north)
    {
        double across = (north * sinRotation - east * cosRotation) / radius;
        double along = (north * cosRotation + east * sinRotation) / radius + originOffset;
        double termS = Math.Sinh(across);
        var (termV, cosAlong) = Math.SinCos(along);
        double termU = (termV * cosGamma + termS * sinGamma) / Math.Cosh(across);

        double fromCentralMeridian = -Math.Atan2(termS * cosGamma - termV * sinGamma, cosAlong) / termB;
        double isometricLatitude = (Math.Atanh(termU) - logH) / termB;
        return ToDegrees(fromCentralMeridian, isometricLatitude);
    }

    /// <summary>The surface of constant curvature that fits the ellipsoid at the projection's centre.</summary>
    private readonly record struct Aposphere(double Radius, double B, double D, double G)
    {
        public static Aposphere At(double latitude, Ellipsoid ellipsoid, double scaleFactor)
        {
            var (sin, cos) = Math.SinCos(latitude);
            double e2 = ellipsoid.EccentricitySquared;
            double divisor = 1 - e2 * sin * sin;
            double radius = ellipsoid.Radius * scaleFactor * Math.Sqrt(1 - e2) / divisor;
            double termB = Math.Sqrt(1 + e2 * Math.Pow(cos, 4) / (1 - e2));
            double termD = Math.Max(1, termB * Math.Sqrt((1 - e2) / divisor) / cos);
            double termG = Math.CopySign(Math.Sqrt(termD * termD - 1), sin);
            return new Aposphere(radius, termB, termD, termG);
        }
    }
}
