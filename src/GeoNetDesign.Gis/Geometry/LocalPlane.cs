namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// The metres in a degree at one latitude: a flat map for what is near, never for what is billed over a distance.
/// </summary>
internal readonly record struct LocalPlane(double East, double North)
{
    private const double EccentricitySquared = Geodesic.Flattening * (2 - Geodesic.Flattening);

    // Even at a pole, a degree of longitude needs a length to divide by.
    private const double SmallestCosine = 1e-9;

    public static LocalPlane At(double latitude)
    {
        // The ellipsoid has one radius of curvature across the meridian, and a smaller one along it.
        var (sin, cos) = Math.SinCos(latitude * Geodesic.Degree);
        double curvature = 1 - EccentricitySquared * sin * sin;
        double across = Geodesic.Radius * Geodesic.Degree / Math.Sqrt(curvature);
        double along = across * (1 - EccentricitySquared) / curvature;
        return new LocalPlane(East: across * Math.Max(cos, SmallestCosine), North: along);
    }

    public double Distance(GeoPoint a, GeoPoint b)
    {
        double x = (b.X - a.X) * East;
        double y = (b.Y - a.Y) * North;
        return Math.Sqrt(x * x + y * y);
    }

    /// <summary>How far along a segment, from 0 to 1, it is nearest to a point.</summary>
    public double NearestShare(GeoPoint point, GeoPoint a, GeoPoint b)
    {
        double x = (b.X - a.X) * East;
        double y = (b.Y - a.Y) * North;
        double lengthSquared = x * x + y * y;
        if (lengthSquared == 0)
            return 0;
        double dotProduct = (point.X - a.X) * East * x + (point.Y - a.Y) * North * y;
        return Math.Clamp(dotProduct / lengthSquared, 0, 1);
    }

    public double DistanceToSegment(GeoPoint point, GeoPoint a, GeoPoint b)
    {
        var nearest = a.Towards(b, NearestShare(point, a, b));
        return Distance(point, nearest);
    }

    public Box Grow(Box box, double metres) => box.Grown(metres / East, metres / North);
}
