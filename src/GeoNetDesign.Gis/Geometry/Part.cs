using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

internal enum PartKind
{
    Point,
    Line,

    /// <summary>The outline of an area, or of a hole in one.</summary>
    Ring,
}

/// <summary>One piece of a feature's geometry, in two dimensions.</summary>
internal readonly record struct Part(PartKind Kind, GeoPoint[] Points)
{
    /// <summary>Drawing programs export a building as a closed line.</summary>
    public bool IsOutline => Kind == PartKind.Ring || (Points.Length > 3 && Points[0] == Points[^1]);

    public static Part At(GeoPoint point) => new(PartKind.Point, [point]);

    public static IEnumerable<Part> Of(NetTopologySuite.Geometries.Geometry geometry) =>
        geometry switch
        {
            { IsEmpty: true } => [],
            Point point => [At(new GeoPoint(point.X, point.Y))],
            LineString line => [From(PartKind.Line, line)],
            Polygon area => area.Holes.Prepend(area.Shell).Select(ring => From(PartKind.Ring, ring)),
            _ => ((GeometryCollection)geometry).Geometries.SelectMany(Of),
        };

    /// <summary>The points among the parts, or else a point inside their outlines, or none.</summary>
    public static List<GeoPoint> PlacesOf(Part[] parts) =>
        parts.Where(part => part.Kind == PartKind.Point).Select(part => part.Points[0]).ToList() is [_, ..] points
            ? points
        : parts.Where(part => part.IsOutline).Select(part => part.Points).ToList() is [_, ..] rings ? [Inside(rings)]
        : [];

    /// <summary>A point inside an area, even a bent one or one with a courtyard: the middle of its widest stretch at half height.</summary>
    public static GeoPoint Inside(IReadOnlyList<GeoPoint[]> rings)
    {
        double meridian = rings[0][0].X;
        rings = [.. rings.Select(ring => ring.Around(meridian))];
        var centre = rings.Select(Box.Of).MaxBy(box => (box.East - box.West) * (box.North - box.South)).Centre;
        var crossings = rings
            .SelectMany(ring => ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => (a, b)))
            .Where(side => side.a.Y > centre.Y != side.b.Y > centre.Y)
            .Select(side => side.a.Towards(side.b, (centre.Y - side.a.Y) / (side.b.Y - side.a.Y)).X)
            .Order()
            .Chunk(2)
            .ToList();
        return (
            crossings.Count == 0 ? centre : centre with { X = crossings.MaxBy(ends => ends[^1] - ends[0])!.Average() }
        ).Around(0);
    }

    /// <summary>The square metres within the outlines, less their courtyards. For what is small enough to be flat.</summary>
    public static double AreaOf(IEnumerable<Part> parts)
    {
        var rings = parts.Where(part => part.IsOutline && part.Points.Length > 2).Select(part => part.Points).ToList();
        if (rings is not [[var origin, ..], ..])
            return 0;
        var plane = LocalPlane.At(origin.Y);
        var flat = rings.ConvertAll(ring =>
            ring.Append(ring[0])
                .Select(point => new Coordinate(
                    (point.Around(origin.X).X - origin.X) * plane.East,
                    (point.Y - origin.Y) * plane.North
                ))
                .ToArray()
        );
        bool IsHole(Coordinate[] ring) =>
            flat.Count(other => other != ring && Array.TrueForAll(ring, point => PointLocation.IsInRing(point, other)))
                % 2
            == 1;
        return Math.Max(0, flat.Sum(ring => Area.OfRing(ring) * (IsHole(ring) ? -1 : 1)));
    }

    private static Part From(PartKind kind, LineString line) =>
        new(kind, Array.ConvertAll(line.Coordinates, c => new GeoPoint(c.X, c.Y)));
}
