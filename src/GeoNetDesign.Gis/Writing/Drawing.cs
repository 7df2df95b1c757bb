using GeoNetDesign.Gis.Geometry;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Prepares geometry for a map: where it is written, what a map opens on, and thinning.</summary>
internal static class Drawing
{
    /// <summary>
    /// Points as they are written: rounded, and turned so that their middle lies from -180° up to 180°. A line over
    /// the date line stays in one piece and runs a little beyond it, rather than round the world.
    /// </summary>
    public static GeoPoint[] OnTheMap(GeoPoint[] points) => TurnedAndRounded(points, TurnOntoMap(points));

    /// <summary>
    /// A polygon's rings as they are written. The holes are turned with the outline. The outline runs anticlockwise
    /// and the holes run clockwise, as RFC 7946 and Simple Features ask.
    /// </summary>
    public static GeoPoint[][] RingsOnTheMap(GeoPoint[][] rings)
    {
        double turn = TurnOntoMap(rings[0]);
        var written = new GeoPoint[rings.Length][];
        for (int i = 0; i < rings.Length; i++)
        {
            written[i] = TurnedAndRounded(rings[i], turn);
            bool isOutline = i == 0;
            bool isAnticlockwise = Orientation.IsCCW(ToCoordinates(written[i]));
            if (isAnticlockwise != isOutline)
                Array.Reverse(written[i]);
        }
        return written;
    }

    /// <summary>
    /// What a map should open on: the lines, and what is near them of the points and polygons. A site misplaced on
    /// another continent must not shrink the design to a dot.
    /// </summary>
    public static Box Extent(IEnumerable<Layer> layers)
    {
        var core = CorePoints(layers);
        double meridian = Longitudes.MeridianOf(core);
        var extent = Box.Of(core.Select(point => point.Around(meridian)));

        double size = Math.Max(extent.Width, extent.Height);
        var surroundings = extent.Grown(size, size);
        var others = PointsOf(layers, LayerKind.Points).Concat(PointsOf(layers, LayerKind.Polygons));
        foreach (var other in others)
        {
            var point = other.Around(meridian);
            if (surroundings.Clamp(point) == point)
                extent = extent.With(point);
        }

        if (extent.IsEmpty)
            return default;
        var southWest = new GeoPoint(extent.West, extent.South);
        var northEast = new GeoPoint(extent.East, extent.North);
        return Box.Of(OnTheMap([southWest, northEast]));
    }

    /// <summary>The line with fewer points, nowhere further from the original than so many metres.</summary>
    public static GeoPoint[] Simplified(GeoPoint[] line, double metres)
    {
        if (line.Length <= 2)
            return line;
        double degrees = metres / LocalPlane.At(line[0].Y).North;
        var kept = DouglasPeuckerLineSimplifier.Simplify(ToCoordinates(line), degrees);
        return Array.ConvertAll(kept, coordinate => new GeoPoint(coordinate.X, coordinate.Y));
    }

    /// <summary>The multiple of 360° to add to the longitudes.</summary>
    private static double TurnOntoMap(GeoPoint[] points)
    {
        double middle = Box.Of(points).Centre.Rounded().X;
        return -360 * Math.Floor((middle + 180) / 360);
    }

    private static GeoPoint[] TurnedAndRounded(GeoPoint[] points, double turn) =>
        Array.ConvertAll(points, point => new GeoPoint(point.X + turn, point.Y).Rounded());

    /// <summary>What is always in view: the lines, or else the polygons, or else the points.</summary>
    private static IEnumerable<GeoPoint> CorePoints(IEnumerable<Layer> layers)
    {
        var lines = PointsOf(layers, LayerKind.Lines);
        if (lines.Any())
            return lines;
        var outlines = PointsOf(layers, LayerKind.Polygons);
        return outlines.Any() ? outlines : PointsOf(layers, LayerKind.Points);
    }

    private static IEnumerable<GeoPoint> PointsOf(IEnumerable<Layer> layers, LayerKind kind) =>
        layers
            .Where(layer => layer.Schema.Kind == kind && !layer.Schema.IsBackground)
            .SelectMany(layer => layer.Rows)
            .SelectMany(row => row.Points);

    private static Coordinate[] ToCoordinates(GeoPoint[] points) =>
        Array.ConvertAll(points, point => new Coordinate(point.X, point.Y));
}
