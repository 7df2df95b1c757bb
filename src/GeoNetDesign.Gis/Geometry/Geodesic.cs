namespace GeoNetDesign.Gis.Geometry;

/// <summary>Lengths in metres on the WGS 84 ellipsoid, right to a millimetre except between nearly opposite points.</summary>
internal static class Geodesic
{
    public const double Radius = 6378137;
    public const double Flattening = 1 / 298.257223563;
    public const double Degree = Math.PI / 180;

    // Within this many degrees the ellipsoid is flat to far less than a millimetre.
    private const double FlatEnough = 0.01;

    public static double Length(ReadOnlySpan<GeoPoint> line)
    {
        double length = 0;
        for (int i = 1; i < line.Length; i++)
            length += Distance(line[i - 1], line[i]);
        return length;
    }

    public static double Distance(GeoPoint a, GeoPoint b)
    {
        b = b.Around(a.X);
        return Math.Abs(a.X - b.X) < FlatEnough && Math.Abs(a.Y - b.Y) < FlatEnough
            ? LocalPlane.At((a.Y + b.Y) / 2).Distance(a, b)
            : Vincenty(a, b);
    }

    private static double Vincenty(GeoPoint a, GeoPoint b)
    {
        const double F = Flattening,
            Polar = Radius * (1 - F);
        var (sinU1, cosU1) = Math.SinCos(Math.Atan((1 - F) * Math.Tan(a.Y * Degree)));
        var (sinU2, cosU2) = Math.SinCos(Math.Atan((1 - F) * Math.Tan(b.Y * Degree)));
        double apart = (b.X - a.X) * Degree,
            lambda = apart,
            previous;
        double sinArc,
            cosArc,
            arc,
            cos2Azimuth,
            cosMiddle;
        int rounds = 0;
        do
        {
            var (sinL, cosL) = Math.SinCos(lambda);
            sinArc = double.Hypot(cosU2 * sinL, cosU1 * sinU2 - sinU1 * cosU2 * cosL);
            cosArc = sinU1 * sinU2 + cosU1 * cosU2 * cosL;
            arc = Math.Atan2(sinArc, cosArc);
            double sinAzimuth = sinArc == 0 ? 0 : cosU1 * cosU2 * sinL / sinArc;
            cos2Azimuth = 1 - sinAzimuth * sinAzimuth;
            cosMiddle = cos2Azimuth < 1e-15 ? 0 : cosArc - 2 * sinU1 * sinU2 / cos2Azimuth;
            double c = F / 16 * cos2Azimuth * (4 + F * (4 - 3 * cos2Azimuth));
            previous = lambda;
            lambda =
                apart
                + (1 - c)
                    * F
                    * sinAzimuth
                    * (arc + c * sinArc * (cosMiddle + c * cosArc * (2 * cosMiddle * cosMiddle - 1)));
        } while (Math.Abs(lambda - previous) > 1e-12 && ++rounds < 50);

        double u2 = cos2Azimuth * (Radius * Radius / (Polar * Polar) - 1);
        double scale = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
        double k = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));
        double m2 = cosMiddle * cosMiddle;
        double shortening =
            k
            * sinArc
            * (
                cosMiddle
                + k / 4 * (cosArc * (2 * m2 - 1) - k / 6 * cosMiddle * (4 * sinArc * sinArc - 3) * (4 * m2 - 3))
            );
        return Polar * scale * (arc - shortening);
    }
}
