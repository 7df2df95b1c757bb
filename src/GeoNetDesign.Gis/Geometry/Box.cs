namespace GeoNetDesign.Gis.Geometry;

/// <summary>A bounding box, with its sides along the axes.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    /// <summary>Inside out, so that adding anything to it gives just the box of that thing.</summary>
    public static Box Empty =>
        new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public bool IsEmpty => West > East;

    public double Width => East - West;

    public double Height => North - South;

    public GeoPoint Centre => new((West + East) / 2, (South + North) / 2);

    public static Box Enclosing(GeoPoint a, GeoPoint b) =>
        new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Max(a.X, b.X), Math.Max(a.Y, b.Y));

    public static Box Enclosing(IEnumerable<GeoPoint> points)
    {
        var box = Empty;
        foreach (var point in points)
            box = box.With(point);
        return box;
    }

    public Box With(GeoPoint point) => With(new Box(point.X, point.Y, point.X, point.Y));

    public Box With(Box other) =>
        new(
            Math.Min(West, other.West),
            Math.Min(South, other.South),
            Math.Max(East, other.East),
            Math.Max(North, other.North)
        );

    public Box Grown(double across, double up) => new(West - across, South - up, East + across, North + up);

    public bool Touches(in Box other) =>
        West <= other.East && other.West <= East && South <= other.North && other.South <= North;

    /// <summary>The point of the box that is nearest to another.</summary>
    public GeoPoint Clamp(GeoPoint point)
    {
        double x = Math.Min(Math.Max(point.X, West), East);
        double y = Math.Min(Math.Max(point.Y, South), North);
        return new GeoPoint(x, y);
    }
}
