namespace GeoNetDesign.Gis.Geometry;

/// <summary>One piece of a feature's geometry, in two dimensions.</summary>
internal readonly record struct Part(PartKind Kind, GeoPoint[] Points)
{
    /// <summary>Drawing programs export a building as a closed line.</summary>
    public bool IsOutline => Kind == PartKind.Ring || (Points.Length > 3 && Points[0] == Points[^1]);

    public static Part At(GeoPoint point) => new(PartKind.Point, [point]);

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
}
