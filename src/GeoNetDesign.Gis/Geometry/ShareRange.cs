namespace GeoNetDesign.Gis.Geometry;

/// <summary>A part of a straight segment, in shares that count from 0 at its start to 1 at its end.</summary>
internal readonly record struct ShareRange(double From, double To)
{
    private static readonly ShareRange None = new(double.PositiveInfinity, double.NegativeInfinity);
    private static readonly ShareRange Whole = new(0, 1);

    public bool IsEmpty => From >= To;

    /// <summary>The part of a segment within so many metres of another. The first must have a length.</summary>
    public static ShareRange Near(FlatSegment segment, FlatSegment other, double metres)
    {
        // The ground near a segment is a strip with a disc at each end. That is convex, so a line passes it once.
        var inDiscs = InDisc(segment, other.A, metres).Spanning(InDisc(segment, other.B, metres));
        return inDiscs.Spanning(InStrip(segment, other, metres)).Overlap(Whole);
    }

    private static ShareRange InDisc(FlatSegment segment, FlatPoint centre, double radius)
    {
        var toCentre = centre - segment.A;
        double aside = segment.Direction.Cross(toCentre);
        if (Math.Abs(aside) >= radius)
            return None;
        double along = segment.Direction.Dot(toCentre);
        double halfChord = Math.Sqrt(radius * radius - aside * aside);
        return new ShareRange((along - halfChord) / segment.Length, (along + halfChord) / segment.Length);
    }

    private static ShareRange InStrip(FlatSegment segment, FlatSegment axis, double halfWidth)
    {
        if (axis.Length == 0)
            return None;
        var start = segment.A - axis.A;
        var step = segment.B - segment.A;
        var direction = axis.Direction;
        var betweenEnds = WhereBetween(direction.Dot(start), direction.Dot(step), 0, axis.Length);
        var betweenSides = WhereBetween(direction.Cross(start), direction.Cross(step), -halfWidth, halfWidth);
        return betweenEnds.Overlap(betweenSides);
    }

    /// <summary>The shares at which a value that changes evenly along the segment keeps within two limits.</summary>
    private static ShareRange WhereBetween(double atStart, double change, double least, double most)
    {
        if (change == 0)
            return atStart >= least && atStart <= most ? Whole : None;
        double atLeast = (least - atStart) / change;
        double atMost = (most - atStart) / change;
        return new ShareRange(Math.Min(atLeast, atMost), Math.Max(atLeast, atMost));
    }

    private ShareRange Spanning(ShareRange other) => new(Math.Min(From, other.From), Math.Max(To, other.To));

    private ShareRange Overlap(ShareRange other)
    {
        var overlap = new ShareRange(Math.Max(From, other.From), Math.Min(To, other.To));
        return overlap.IsEmpty ? None : overlap;
    }
}
