using static GeoNetDesign.Gis.Geometry.Geodesic;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Vincenty's inverse formula (1975). It maps the geodesic to an arc on an auxiliary sphere, finds that arc by
/// iteration, and turns it into metres with a series. The comments give his symbols.
/// </summary>
internal static class Vincenty
{
    private const double PolarRadius = Radius * (1 - Flattening);

    // In radians of longitude, far below a millimetre.
    private const double Tolerance = 1e-12;

    // Between nearly opposite points the iteration does not settle.
    private const int MostRounds = 50;

    // Below this squared cosine of its azimuth, a geodesic runs along the equator.
    private const double AlongEquator = 1e-15;

    public static double Distance(GeoPoint from, GeoPoint to)
    {
        var start = ReducedLatitude(from.Y);
        var end = ReducedLatitude(to.Y);
        double apart = (to.X - from.X) * Degree; // L
        double apartOnSphere = apart; // λ
        Arc arc = default;
        for (int round = 0; round < MostRounds; round++)
        {
            arc = ArcBetween(start, end, apartOnSphere);
            double previous = apartOnSphere;
            apartOnSphere = apart + LongitudeCorrection(arc);
            if (Math.Abs(apartOnSphere - previous) <= Tolerance)
                break;
        }
        return Metres(arc);
    }

    /// <summary>The latitude on the sphere (U).</summary>
    private static Angle ReducedLatitude(double latitude)
    {
        double radians = Math.Atan((1 - Flattening) * Math.Tan(latitude * Degree));
        var (sin, cos) = Math.SinCos(radians);
        return new Angle(sin, cos);
    }

    private static Arc ArcBetween(Angle start, Angle end, double apart)
    {
        var (sinApart, cosApart) = Math.SinCos(apart);
        double sin = double.Hypot(end.Cos * sinApart, start.Cos * end.Sin - start.Sin * end.Cos * cosApart);
        double cos = start.Sin * end.Sin + start.Cos * end.Cos * cosApart;
        double sinAzimuth = sin == 0 ? 0 : start.Cos * end.Cos * sinApart / sin;
        double cos2Azimuth = 1 - sinAzimuth * sinAzimuth;
        double cosMiddle = cos2Azimuth < AlongEquator ? 0 : cos - 2 * start.Sin * end.Sin / cos2Azimuth;
        return new Arc(Math.Atan2(sin, cos), sin, cos, sinAzimuth, cos2Azimuth, cosMiddle);
    }

    /// <summary>How much further apart the longitudes are on the sphere (λ - L).</summary>
    private static double LongitudeCorrection(in Arc arc)
    {
        double weight = Flattening / 16 * arc.Cos2Azimuth * (4 + Flattening * (4 - 3 * arc.Cos2Azimuth)); // C
        double series = arc.CosMiddle + weight * arc.Cos * (2 * arc.CosMiddle * arc.CosMiddle - 1);
        return (1 - weight) * Flattening * arc.SinAzimuth * (arc.Radians + weight * arc.Sin * series);
    }

    private static double Metres(in Arc arc)
    {
        double u2 = arc.Cos2Azimuth * (Radius * Radius / (PolarRadius * PolarRadius) - 1); // u²
        double scale = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2))); // A
        double weight = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2))); // B
        return PolarRadius * scale * (arc.Radians - Shortening(arc, weight));
    }

    /// <summary>What is taken off the arc (Δσ).</summary>
    private static double Shortening(in Arc arc, double weight)
    {
        double cos2Middle = arc.CosMiddle * arc.CosMiddle;
        double secondOrder = arc.Cos * (2 * cos2Middle - 1);
        double thirdOrder = weight / 6 * arc.CosMiddle * (4 * arc.Sin * arc.Sin - 3) * (4 * cos2Middle - 3);
        return weight * arc.Sin * (arc.CosMiddle + weight / 4 * (secondOrder - thirdOrder));
    }

    private readonly record struct Angle(double Sin, double Cos);

    /// <param name="Radians">The arc's length (σ).</param>
    /// <param name="Sin">Its sine.</param>
    /// <param name="Cos">Its cosine.</param>
    /// <param name="SinAzimuth">Of the direction in which its great circle crosses the equator (sin α).</param>
    /// <param name="Cos2Azimuth">The squared cosine of that direction.</param>
    /// <param name="CosMiddle">Of twice the arc from that crossing to its own middle (cos 2σm).</param>
    private readonly record struct Arc(
        double Radians,
        double Sin,
        double Cos,
        double SinAzimuth,
        double Cos2Azimuth,
        double CosMiddle
    );
}
