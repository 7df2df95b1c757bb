namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Lengths in metres on the WGS 84 ellipsoid, right to a millimetre except between nearly opposite points.
/// </summary>
internal static class Geodesic
{
    public const double Radius = 6378137;
    public const double Flattening = 1 / 298.257223563;

    /// <summary>In radians.</summary>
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

    public static double Distance(GeoPoint from, GeoPoint to)
    {
        to = to.Around(from.X);
        bool isShort = Math.Abs(from.X - to.X) < FlatEnough && Math.Abs(from.Y - to.Y) < FlatEnough;
        if (!isShort)
            return Vincenty.Distance(from, to);
        var plane = LocalPlane.At((from.Y + to.Y) / 2);
        return plane.Distance(from, to);
    }
}
