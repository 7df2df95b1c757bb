using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>One piece of a feature's geometry, in two dimensions.</summary>
internal readonly record struct Part(PartKind Kind, GeoPoint[] Points)
{
    /// <summary>Drawing programs export a building as a closed line.</summary>
    public bool IsOutline => Kind == PartKind.Ring || (Points.Length > 3 && Points[0] == Points[^1]);

    public static Part At(GeoPoint point) => new(PartKind.Point, [point]);

    public static IEnumerable<Part> Split(NetTopologySuite.Geometries.Geometry geometry)
    {
        var parts = new PartList();
        AddTo(parts, geometry);
        return parts.ToArray();
    }

    /// <summary>The points among the parts, or else a point inside their outlines, or none.</summary>
    public static List<GeoPoint> PlacesOf(Part[] parts)
    {
        var points = parts.Where(part => part.Kind == PartKind.Point).Select(part => part.Points[0]).ToList();
        if (points.Count > 0)
            return points;
        var rings = parts.Where(part => part.IsOutline).Select(part => part.Points).ToList();
        return rings.Count > 0 ? [PointInside(Outlines.SeenFromAbove(rings))] : [];
    }

    /// <inheritdoc cref="Outlines.PointInside"/>
    public static GeoPoint PointInside(IReadOnlyList<GeoPoint[]> rings) => Outlines.PointInside(rings);

    /// <inheritdoc cref="Outlines.SquareMetres"/>
    public static double AreaOf(IEnumerable<Part> parts)
    {
        var outlines = parts.Where(part => part.IsOutline && part.Points.Length > 2);
        return Outlines.SquareMetres(Outlines.SeenFromAbove([.. outlines.Select(part => part.Points)]));
    }

    private static void AddTo(PartList parts, NetTopologySuite.Geometries.Geometry geometry)
    {
        switch (geometry)
        {
            case Point { IsEmpty: false } point:
                parts.Add(At(new GeoPoint(point.X, point.Y)));
                break;
            case LineString line:
                parts.Add(FromLine(PartKind.Line, line));
                break;
            case Polygon polygon:
                parts.StartPolygon();
                foreach (var ring in polygon.Holes.Prepend(polygon.Shell))
                    parts.Add(FromLine(PartKind.Ring, ring));
                break;
            case GeometryCollection collection:
                foreach (var member in collection.Geometries)
                    AddTo(parts, member);
                break;
        }
    }

    private static Part FromLine(PartKind kind, LineString line) =>
        new(kind, Array.ConvertAll(line.Coordinates, coordinate => new GeoPoint(coordinate.X, coordinate.Y)));
}
