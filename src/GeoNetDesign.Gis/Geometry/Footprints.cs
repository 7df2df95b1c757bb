using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Areas on a <see cref="FlatMap"/> that lines keep out of, such as buildings. Safe on several threads.
/// </summary>
internal sealed class Footprints
{
    // A line that runs along a wall, or ends at it, is not inside.
    private const double WallMetres = 0.05;

    private readonly BoxIndex boxes;
    private readonly FlatIndex walls;
    private readonly FlatSegment[][] wallsByPolygon;

    public Footprints(IEnumerable<Polygon> polygons)
    {
        Polygons = [.. polygons];
        wallsByPolygon = [.. Polygons.Select(ListWalls)];
        walls = new FlatIndex(wallsByPolygon.SelectMany(own => own));
        boxes = new BoxIndex(Polygons.Count, number => BoundsOf(Polygons[number].EnvelopeInternal));
    }

    public IReadOnlyList<Polygon> Polygons { get; }

    /// <summary>Those of its courtyards too.</summary>
    public IReadOnlyList<FlatSegment> WallsOf(int polygon) => wallsByPolygon[polygon];

    /// <summary>
    /// The polygons whose boxes come within so many metres of a point, in the order of their numbers.
    /// </summary>
    public List<int> Near(FlatPoint point, double metres)
    {
        List<int> found = [];
        boxes.Touching(new FlatSegment(point, point).Bounds.Grown(metres, metres), found);
        found.Sort();
        return found;
    }

    /// <summary>The polygons that a point lies in or on.</summary>
    public List<int> AllAt(FlatPoint point)
    {
        bool Holds(int polygon) =>
            SimplePointInAreaLocator.Locate(point.ToCoordinate(), Polygons[polygon]) != Location.Exterior;
        return Near(point, 0).FindAll(Holds);
    }

    /// <summary>The first polygon that a point lies in or on, or null.</summary>
    public int? At(FlatPoint point) => AllAt(point) is [int first, ..] ? first : null;

    /// <summary>How much of a line lies inside any of them.</summary>
    public double MetresInside(FlatSegment line)
    {
        if (Polygons.Count == 0)
            return 0;
        double inside = 0;
        double from = 0;
        foreach (double to in walls.Crossings(line).Select(crossing => crossing.Share).Append(1))
        {
            if (to > from && IsWellInside(line.At((from + to) / 2)))
                inside += to - from;
            from = to;
        }
        return inside * line.Length;
    }

    /// <summary>Where a line first meets the wall of one polygon. Its end, if it never does.</summary>
    public FlatPoint StopAtWall(FlatSegment line, int polygon) =>
        line.At(wallsByPolygon[polygon].Min(line.ShareAtCrossing) ?? 1);

    public double DistanceToWall(FlatPoint point, int polygon) =>
        wallsByPolygon[polygon].Min(wall => wall.DistanceTo(point));

    /// <summary>To the nearest wall of any of them, or the limit if there is none within that.</summary>
    public double RoomAround(FlatPoint point, double limit) =>
        walls.Nearest(point, limit) is { } wall ? walls[wall].DistanceTo(point) : limit;

    private static FlatSegment[] ListWalls(Polygon polygon) =>
        [.. FlatShapes.RingsOf(polygon).SelectMany(FlatSegment.Along).Where(wall => wall.Length > 0)];

    private static Box BoundsOf(Envelope envelope) => new(envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY);

    /// <summary>A wall that two polygons share lies inside the block that they make.</summary>
    private bool IsWellInside(FlatPoint point)
    {
        if (At(point) is null)
            return false;
        if (walls.Nearest(point, WallMetres) is not { } wall)
            return true;
        var aside = walls[wall].Direction.Left() * (2 * WallMetres);
        return At(point + aside) is not null && At(point - aside) is not null;
    }
}
