namespace GeoNetDesign.Gis.Geometry;

internal static class MapExtent
{
    /// <summary>
    /// What a map should open on: the lines, and what is near them of the areas and points. A site misplaced on
    /// another continent must not shrink the design to a dot. Without lines, the areas or else the points take their
    /// place.
    /// </summary>
    /// <param name="lines">The vertices of all lines.</param>
    /// <param name="outlines">The vertices of all areas.</param>
    /// <param name="points">The single points.</param>
    public static Box Around(IEnumerable<GeoPoint> lines, IEnumerable<GeoPoint> outlines, IEnumerable<GeoPoint> points)
    {
        IEnumerable<GeoPoint>[] candidates = [lines, outlines];
        var core = Array.Find(candidates, vertices => vertices.Any()) ?? points;
        double meridian = Longitudes.MeridianOf(core);
        var coreBox = Box.Enclosing(core.Select(point => point.Around(meridian)));

        var others = points.Concat(outlines).Select(point => point.Around(meridian));
        var extent = WithThoseNear(coreBox, others);
        if (extent.IsEmpty)
            return default;

        GeoPoint[] corners = [new(extent.West, extent.South), new(extent.East, extent.North)];
        return Box.Enclosing(MapGeometry.OnTheMap(corners));
    }

    /// <summary>A point is near if it lies no further from the box than the box is large.</summary>
    private static Box WithThoseNear(Box box, IEnumerable<GeoPoint> points)
    {
        double size = Math.Max(box.East - box.West, box.North - box.South);
        var surroundings = box.Grown(size, size);
        var near = points.Where(point => surroundings.Clamp(point) == point);
        return box.With(Box.Enclosing(near));
    }
}
