namespace GeoNetDesign.Gis.Geometry;

/// <summary>A straight line on a <see cref="FlatMap"/>. A share of it counts from 0 at A to 1 at B.</summary>
internal readonly record struct FlatSegment(FlatPoint A, FlatPoint B)
{
    // A line that ends on another meets it, though rounding may have left it this far short.
    private const double TouchMetres = 0.02;

    public double Length => A.DistanceTo(B);

    public FlatPoint Direction => (B - A).Unit();

    public FlatPoint Middle => At(0.5);

    public Box Bounds => new(Math.Min(A.X, B.X), Math.Min(A.Y, B.Y), Math.Max(A.X, B.X), Math.Max(A.Y, B.Y));

    public static IEnumerable<FlatSegment> Along(IReadOnlyList<FlatPoint> line)
    {
        for (int i = 1; i < line.Count; i++)
            yield return new FlatSegment(line[i - 1], line[i]);
    }

    public FlatPoint At(double share) => A + (B - A) * share;

    public double NearestShare(FlatPoint point)
    {
        var step = B - A;
        double squared = step.Dot(step);
        return squared > 0 ? Math.Clamp((point - A).Dot(step) / squared, 0, 1) : 0;
    }

    public FlatPoint NearestTo(FlatPoint point) => At(NearestShare(point));

    public double DistanceTo(FlatPoint point) => NearestTo(point).DistanceTo(point);

    /// <summary>
    /// The cosine of the angle between the two lines, whichever way each runs: 1 if they are parallel.
    /// </summary>
    public double AlignmentWith(FlatSegment other) => Math.Abs(Direction.Dot(other.Direction));

    /// <summary>
    /// The share at which it crosses or touches another. Null if it does not, or if they are parallel.
    /// </summary>
    public double? ShareAtCrossing(FlatSegment other)
    {
        var step = B - A;
        var otherStep = other.B - other.A;
        double turn = step.Cross(otherStep);
        if (turn == 0)
            return null;
        double share = (other.A - A).Cross(otherStep) / turn;
        double otherShare = (other.A - A).Cross(step) / turn;
        return Holds(share) && other.Holds(otherShare) ? Math.Clamp(share, 0, 1) : null;
    }

    /// <summary>The shortest line from this segment to one that it does not cross.</summary>
    public FlatSegment ShortestLineTo(FlatSegment other)
    {
        FlatSegment[] lines =
        [
            new(A, other.NearestTo(A)),
            new(B, other.NearestTo(B)),
            new(NearestTo(other.A), other.A),
            new(NearestTo(other.B), other.B),
        ];
        return lines.MinBy(line => line.Length);
    }

    /// <summary>Equal pieces, none of them longer than so many metres.</summary>
    public IEnumerable<FlatSegment> Pieces(double longest)
    {
        int count = Math.Max(1, (int)Math.Ceiling(Length / longest));
        for (int piece = 1; piece <= count; piece++)
            yield return new FlatSegment(At((piece - 1.0) / count), piece == count ? B : At((double)piece / count));
    }

    private bool Holds(double share) => Math.Max(-share, share - 1) * Length <= TouchMetres;
}
