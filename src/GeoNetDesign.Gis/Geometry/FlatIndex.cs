namespace GeoNetDesign.Gis.Geometry;

/// <summary>Numbered segments on a <see cref="FlatMap"/>, to search by place. Safe on several threads.</summary>
internal sealed class FlatIndex
{
    private const double TouchMetres = 0.05;
    private static readonly LocalPlane InMetres = new(East: 1, North: 1);

    private readonly FlatSegment[] segments;
    private readonly BoxIndex index;

    public FlatIndex(IEnumerable<FlatSegment> segments)
    {
        this.segments = [.. segments];
        index = new BoxIndex(this.segments.Length, number => this.segments[number].Bounds);
    }

    /// <summary>An index of points, each as a segment without length.</summary>
    public FlatIndex(IEnumerable<FlatPoint> points)
        : this(points.Select(point => new FlatSegment(point, point))) { }

    public int Count => segments.Length;

    public FlatSegment this[int number] => segments[number];

    /// <summary>The segments within so many metres of a point, in the order of their numbers.</summary>
    public List<int> Near(FlatPoint point, double metres)
    {
        List<int> found = [];
        index.Touching(new FlatSegment(point, point).Bounds.Grown(metres, metres), found);
        found.RemoveAll(number => segments[number].DistanceTo(point) > metres);
        found.Sort();
        return found;
    }

    /// <summary>The nearest of the allowed segments within so many metres, or null.</summary>
    public int? Nearest(FlatPoint point, double metres, Func<int, bool>? isAllowed = null)
    {
        double DistanceTo(int number) =>
            isAllowed?.Invoke(number) == false ? double.PositiveInfinity : segments[number].DistanceTo(point);
        var (nearest, _) = index.Nearest(new GeoPoint(point.X, point.Y), InMetres, metres, DistanceTo);
        return nearest >= 0 ? nearest : null;
    }

    /// <summary>Where a line crosses or touches the segments, in order from its start.</summary>
    public List<LineCrossing> Crossings(FlatSegment line)
    {
        List<int> near = [];
        index.Touching(line.Bounds.Grown(TouchMetres, TouchMetres), near);
        List<LineCrossing> crossings = [];
        foreach (int number in near)
        {
            if (line.ShareAtCrossing(segments[number]) is { } share)
                crossings.Add(new LineCrossing(number, share));
        }
        crossings.Sort((first, second) => first.Share.CompareTo(second.Share));
        return crossings;
    }
}
