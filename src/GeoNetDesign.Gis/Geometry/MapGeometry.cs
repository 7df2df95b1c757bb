using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>Prepares geometry for a map: where it is written, and thinning.</summary>
internal static class MapGeometry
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
        double middle = Box.Enclosing(points).Centre.Rounded().X;
        return -360 * Math.Floor((middle + 180) / 360);
    }

    private static GeoPoint[] TurnedAndRounded(GeoPoint[] points, double turn) =>
        Array.ConvertAll(points, point => new GeoPoint(point.X + turn, point.Y).Rounded());

    private static Coordinate[] ToCoordinates(GeoPoint[] points) =>
        Array.ConvertAll(points, point => new Coordinate(point.X, point.Y));
}
