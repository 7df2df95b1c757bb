namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// The metres in a degree at one latitude: a flat map for what is near, never for what is billed over a distance.
/// </summary>
internal readonly record struct LocalPlane(double East, double North)
{
    private const double EccentricitySquared = Geodesic.Flattening * (2 - Geodesic.Flattening);

    // Even at a pole, a degree of longitude needs a length to divide by.
    private const double SmallestCosine = 1e-9;

    // Segments count as parallel up to an angle with this sine, about 37°.
    private const double MostSine = 0.6;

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

    /// <summary>How far a point lies to the left of the endless line from a to b. The right is negative.</summary>
    public double MetresLeftOf(GeoPoint point, GeoPoint a, GeoPoint b) => CrossProduct(a, b, a, point) / Distance(a, b);

    /// <summary>How far a point lies from a, in the direction of b.</summary>
    public double MetresAlong(GeoPoint point, GeoPoint a, GeoPoint b)
    {
        double dotProduct = (point.X - a.X) * (b.X - a.X) * East * East + (point.Y - a.Y) * (b.Y - a.Y) * North * North;
        return dotProduct / Distance(a, b);
    }

    /// <summary>Whether the segments from a to b and from c to d run in about one direction, either way.</summary>
    public bool AreParallel(GeoPoint a, GeoPoint b, GeoPoint c, GeoPoint d) =>
        Math.Abs(CrossProduct(a, b, c, d)) <= MostSine * Distance(a, b) * Distance(c, d);

    public Box Grow(Box box, double metres) => box.Grown(metres / East, metres / North);

    /// <summary>The lengths of two segments times the sine of the angle between them.</summary>
    private double CrossProduct(GeoPoint a, GeoPoint b, GeoPoint c, GeoPoint d) =>
        ((b.X - a.X) * (d.Y - c.Y) - (b.Y - a.Y) * (d.X - c.X)) * East * North;
}
