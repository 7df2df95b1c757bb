using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>Takes lines and areas of a <see cref="FlatMap"/> to NetTopologySuite and back.</summary>
internal static class FlatShapes
{
    public static Coordinate ToCoordinate(this FlatPoint point) => new(point.X, point.Y);

    public static LineString Line(IEnumerable<FlatPoint> points) => new([.. points.Select(ToCoordinate)]);

    public static FlatPoint[] PointsOf(Shape line) =>
        Array.ConvertAll(line.Coordinates, point => new FlatPoint(point.X, point.Y));

    /// <summary>
    /// The area of rings in any order, where one inside another is a hole. They may be open or knotted.
    /// </summary>
    public static Shape Area(IEnumerable<IReadOnlyList<FlatPoint>> rings)
    {
        Shape? area = null;
        foreach (var ring in rings.Where(ring => ring.Count > 2))
        {
            var closed = ring[0] == ring[^1] && ring.Count > 3 ? ring : ring.Append(ring[0]);
            Shape polygon = new Polygon(new LinearRing([.. closed.Select(ToCoordinate)]));
            if (!polygon.IsValid)
                polygon = polygon.Buffer(0);
            area = area is null ? polygon : Overlay(area, polygon, SpatialFunction.SymDifference);
        }
        return area ?? Polygon.Empty;
    }

    public static Shape Union(IEnumerable<Shape> areas)
    {
        List<Shape> all = [.. areas];
        return all.Count > 0 ? OverlayNGRobust.Union(all) : Polygon.Empty;
    }

    public static Shape Without(this Shape area, Shape other) => Overlay(area, other, SpatialFunction.Difference);

    public static Shape ClippedTo(this Shape area, Shape other) => Overlay(area, other, SpatialFunction.Intersection);

    /// <summary>The pieces of an area.</summary>
    public static List<Polygon> PolygonsOf(Shape area) =>
        [.. PolygonExtracter.GetPolygons(area).Cast<Polygon>().Where(polygon => !polygon.IsEmpty)];

    /// <summary>The outline first, and then the holes. Each is closed.</summary>
    public static FlatPoint[][] RingsOf(Polygon polygon) =>
        [PointsOf(polygon.Shell), .. polygon.Holes.Select(PointsOf)];

    /// <summary>An overlay may leave lines where two areas only touch, which the next would refuse.</summary>
    private static MultiPolygon Overlay(Shape first, Shape second, SpatialFunction function) =>
        new([.. PolygonsOf(OverlayNGRobust.Overlay(first, second, function))]);
}
