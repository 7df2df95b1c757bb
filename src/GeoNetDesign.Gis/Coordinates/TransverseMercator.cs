using System.Numerics;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>
/// Uses Krüger's series, which stays within millimetres where a whole country is kept in one zone. As in the
/// literature, n is the third flattening, and n2 to n4 are its powers. The series' fourth term is left out, as it is
/// far below a millimetre within a zone.
/// </summary>
internal sealed class TransverseMercator : ConformalProjection
{
    // About 9,500 km from the central meridian. No zone is that wide, and further out the series is of no use.
    private const double MaxEastingInRadii = 1.5;

    private readonly double radius;

    // The distance along the meridian from the equator to the grid's origin, divided by the radius.
    private readonly double originRadians;
    private readonly double[] inverseTerms;

    public TransverseMercator(CrsDefinition crs)
        : base(crs)
    {
        double n = Ellipsoid.Flattening / (2 - Ellipsoid.Flattening);
        double n2 = n * n;
        double n3 = n2 * n;
        double n4 = n3 * n;
        radius = crs[ProjParameter.ScaleFactor] * Ellipsoid.Radius / (1 + n) * (1 + n2 / 4 + n4 / 64);
        inverseTerms = InverseTerms(n, n2, n3, n4);

        double isometricOrigin = Ellipsoid.IsometricLatitude(crs[ProjParameter.OriginLatitude] * Degree);
        double conformalOrigin = Math.Atan(Math.Sinh(isometricOrigin));
        originRadians = conformalOrigin + SumSeries(ForwardTerms(n, n2, n3, n4), conformalOrigin).Real;
    }

    public override GeoPoint Unproject(double east, double north)
    {
        var onPlane = new Complex(north / radius + originRadians, east / radius);
        if (Math.Abs(onPlane.Real) > Math.PI || Math.Abs(onPlane.Imaginary) > MaxEastingInRadii)
            return Nowhere;

        var onSphere = onPlane - SumSeries(inverseTerms, onPlane);
        double across = Math.Sinh(onSphere.Imaginary);
        double along = Math.Cos(onSphere.Real);
        double isometricLatitude = Math.Asinh(Math.Sin(onSphere.Real) / double.Hypot(across, along));
        return ToDegrees(Math.Atan2(across, along), isometricLatitude);
    }

    private static double[] ForwardTerms(double n, double n2, double n3, double n4) =>
        [
            n / 2 - 2 * n2 / 3 + 5 * n3 / 16 + 41 * n4 / 180,
            13 * n2 / 48 - 3 * n3 / 5 + 557 * n4 / 1440,
            61 * n3 / 240 - 103 * n4 / 140,
        ];

    private static double[] InverseTerms(double n, double n2, double n3, double n4) =>
        [
            n / 2 - 2 * n2 / 3 + 37 * n3 / 96 - n4 / 360,
            n2 / 48 + n3 / 15 - 437 * n4 / 1440,
            17 * n3 / 480 - 37 * n4 / 840,
        ];

    /// <summary>Weights the sines of two, four and six times the angle by the terms, and adds them up.</summary>
    private static Complex SumSeries(double[] terms, Complex angle)
    {
        var sin = Complex.Sin(2 * angle);
        var cos = Complex.Cos(2 * angle);
        return sin * (terms[0] + 2 * terms[1] * cos + terms[2] * (4 * cos * cos - 1));
    }
}
