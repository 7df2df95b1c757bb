namespace GeoNetDesign.Gis.Geometry;

internal static class Polyline
{
    /// <summary>The same line, with its longitudes within half a turn of a meridian.</summary>
    public static GeoPoint[] Around(this GeoPoint[] line, double meridian) =>
        Array.ConvertAll(line, point => point.Around(meridian));

    /// <summary>A place well inside the line: the middle of its longest straight piece.</summary>
    public static GeoPoint Middle(this GeoPoint[] line) =>
        line is [var only]
            ? only
            : line.Zip(line.Skip(1), (a, b) => (Point: a.Towards(b, 0.5), Metres: Geodesic.Distance(a, b)))
                .MaxBy(piece => piece.Metres)
                .Point;
}
