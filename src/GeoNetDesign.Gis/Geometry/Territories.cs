using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Draws an area round each owner's points. It holds what is near one of them and nearer to that than to anybody
/// else's, so no two areas overlap. Safe on several threads.
/// </summary>
internal sealed class Territories
{
    private const int Corners = 12;
    private const double NudgeMetres = 0.01;

    // A point needs no cell of its own if its owner has one this near: as a share of the radius, and of the distance
    // to the nearest stranger. It then still lies in its owner's area.
    private const double ShareOfRadius = 0.55;
    private const double ShareOfGap = 0.4;

    private readonly double radius;
    private readonly FlatPoint[] outline;
    private readonly FlatPoint[][] centresByOwner;
    private readonly FlatIndex centres;
    private readonly int[] owners;

    /// <param name="pointsByOwner">Where several owners have the same point, their areas meet there.</param>
    /// <param name="radius">How far an area reaches from a point, in metres.</param>
    public Territories(IReadOnlyList<IReadOnlyList<FlatPoint>> pointsByOwner, double radius)
    {
        this.radius = radius;
        var angles = Enumerable.Range(0, Corners).Select(corner => Math.Tau * corner / Corners);
        outline = [.. angles.Select(angle => new FlatPoint(Math.Cos(angle), Math.Sin(angle)) * radius)];

        pointsByOwner = [.. pointsByOwner.Select(Nudge)];
        var all = new FlatIndex(pointsByOwner.SelectMany(points => points));
        int[] allOwners = OwnersOf(pointsByOwner);
        centresByOwner =
        [
            .. pointsByOwner
                .AsParallel()
                .AsOrdered()
                .Select((points, owner) => Thin(points, all, other => allOwners[other] != owner)),
        ];
        centres = new FlatIndex(centresByOwner.SelectMany(points => points));
        owners = OwnersOf(centresByOwner);
    }

    /// <summary>The pieces of one owner's area. They have holes only where somebody else's lies.</summary>
    public List<Polygon> Draw(int owner)
    {
        var cells = centresByOwner[owner].Select(centre => FlatShapes.Area([Cell(centre, owner)]));
        var filled = FlatShapes
            .PolygonsOf(FlatShapes.Union(cells))
            .ConvertAll(piece => new Polygon(piece.Shell, [.. piece.Holes.Where(hole => HoldsAStranger(hole, owner))]));
        return filled.Count > 1 ? FlatShapes.PolygonsOf(FlatShapes.Union(filled)) : filled;
    }

    /// <summary>Moves each owner's points a little its own way, so that a border runs between any two.</summary>
    private static FlatPoint[] Nudge(IReadOnlyList<FlatPoint> points, int owner)
    {
        var step = new FlatPoint(Math.Cos(owner), Math.Sin(owner)) * NudgeMetres;
        return [.. points.Select(point => point + step)];
    }

    private static int[] OwnersOf(IEnumerable<IReadOnlyList<FlatPoint>> pointsByOwner) =>
        [.. pointsByOwner.SelectMany((points, owner) => Enumerable.Repeat(owner, points.Count))];

    private FlatPoint[] Thin(IReadOnlyList<FlatPoint> points, FlatIndex all, Func<int, bool> isStranger)
    {
        double widest = ShareOfRadius * radius;
        List<FlatPoint> kept = [];
        foreach (var point in points)
        {
            double toKept = kept.Count > 0 ? kept.Min(point.DistanceTo) : double.PositiveInfinity;
            if (toKept > widest || (toKept > 0 && all.Nearest(point, toKept / ShareOfGap, isStranger) is not null))
                kept.Add(point);
        }
        return [.. kept];
    }

    private List<FlatPoint> Cell(FlatPoint centre, int owner)
    {
        List<FlatPoint> cell = [.. outline.Select(corner => centre + corner)];
        foreach (int other in centres.Near(centre, 2 * radius).Where(other => owners[other] != owner))
            cell = NearerPart(cell, centre, centres[other].A);
        return cell;
    }

    /// <summary>The part of a convex cell that is nearer to its centre than to a stranger.</summary>
    private static List<FlatPoint> NearerPart(List<FlatPoint> cell, FlatPoint centre, FlatPoint stranger)
    {
        var halfway = new FlatSegment(centre, stranger).Middle;
        double Beyond(FlatPoint corner) => (corner - halfway).Dot(stranger - centre);
        List<FlatPoint> part = [];
        for (int corner = 0; corner < cell.Count; corner++)
        {
            var side = new FlatSegment(cell[corner], cell[(corner + 1) % cell.Count]);
            double from = Beyond(side.A);
            double to = Beyond(side.B);
            if (from <= 0)
                part.Add(side.A);
            if (from * to < 0)
                part.Add(side.At(from / (from - to)));
        }
        return part;
    }

    private bool HoldsAStranger(LinearRing hole, int owner)
    {
        var box = hole.EnvelopeInternal;
        var near = centres.Near(new FlatPoint(box.Centre.X, box.Centre.Y), box.Diameter / 2);
        return near.Exists(other =>
            owners[other] != owner && PointLocation.IsInRing(centres[other].A.ToCoordinate(), hole.Coordinates)
        );
    }
}
