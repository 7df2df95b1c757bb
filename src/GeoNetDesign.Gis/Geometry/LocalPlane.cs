namespace GeoNetDesign.Gis.Geometry;

/// <summary>The metres in a degree at one latitude: a flat map for what is near, never for what is billed over a distance.</summary>
internal readonly record struct LocalPlane(double East, double North)
{
    public static LocalPlane At(double latitude)
    {
        const double Eccentricity2 = Geodesic.Flattening * (2 - Geodesic.Flattening);
        var (sin, cos) = Math.SinCos(latitude * Geodesic.Degree);
        double w = 1 - Eccentricity2 * sin * sin,
            across = Geodesic.Radius * Geodesic.Degree / Math.Sqrt(w);
        return new(across * Math.Max(cos, 1e-9), across * (1 - Eccentricity2) / w);
    }

    public double Distance(GeoPoint a, GeoPoint b)
    {
        double x = (b.X - a.X) * East,
            y = (b.Y - a.Y) * North;
        return Math.Sqrt(x * x + y * y);
    }

    /// <summary>How far from <paramref name="a"/> to <paramref name="b"/>, from 0 to 1, the segment is nearest to a point.</summary>
    public double NearestShare(GeoPoint point, GeoPoint a, GeoPoint b)
    {
        double x = (b.X - a.X) * East,
            y = (b.Y - a.Y) * North,
            squared = x * x + y * y;
        return squared == 0
            ? 0
            : Math.Clamp(((point.X - a.X) * East * x + (point.Y - a.Y) * North * y) / squared, 0, 1);
    }

    public double DistanceToSegment(GeoPoint point, GeoPoint a, GeoPoint b) =>
        Distance(point, a.Towards(b, NearestShare(point, a, b)));

    public Box Around(Box box, double metres) => box.Grown(metres / East, metres / North);
}
