using GeoNetDesign.Gis.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace GeoNetDesign.Gis.Writing;

internal static class Drawing
{
    /// <summary>
    /// Points as they are written: rounded, and turned so that their middle lies from -180° up to 180°. A line over the date line
    /// stays in one piece and runs a little beyond it, rather than round the world.
    /// </summary>
    public static GeoPoint[] OnTheMap(GeoPoint[] points)
    {
        double turn = -360 * Math.Floor((Box.Of(points).Centre.Rounded().X + 180) / 360);
        return Array.ConvertAll(points, point => (point with { X = point.X + turn }).Rounded());
    }

    /// <summary>
    /// What a map should open on: the lines, and the points near them. A site misplaced on another continent must not shrink
    /// the design to a dot.
    /// </summary>
    public static Box Extent(IEnumerable<Layer> layers)
    {
        IEnumerable<GeoPoint> PointsOf(LayerKind kind) =>
            layers
                .Where(layer => layer.Schema.Kind == kind && !layer.Schema.IsBackground)
                .SelectMany(layer => layer.Rows)
                .SelectMany(row => row.Points);
        var lines = PointsOf(LayerKind.Lines).Any() ? PointsOf(LayerKind.Lines) : PointsOf(LayerKind.Points);
        double meridian = Longitudes.MeridianOf(lines);
        var box = Box.Of(lines.Select(point => point.Around(meridian)));
        double size = Math.Max(box.East - box.West, box.North - box.South);
        var near = box.Grown(size, size);
        box = box.With(
            Box.Of(
                PointsOf(LayerKind.Points)
                    .Select(point => point.Around(meridian))
                    .Where(point => near.Clamp(point) == point)
            )
        );
        return box.IsEmpty ? default : Box.Of(OnTheMap([new(box.West, box.South), new(box.East, box.North)]));
    }

    public static GeoPoint[] Simplified(GeoPoint[] line, double metres) =>
        line.Length <= 2
            ? line
            : Array.ConvertAll(
                DouglasPeuckerLineSimplifier.Simplify(
                    Array.ConvertAll(line, point => new Coordinate(point.X, point.Y)),
                    metres / LocalPlane.At(line[0].Y).North
                ),
                kept => new GeoPoint(kept.X, kept.Y)
            );
}
