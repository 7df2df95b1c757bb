namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// A map in metres around a place, for offsets and areas in one town. Lines that are straight in degrees are straight
/// on it. Its scale is a little off far from the middle, so nothing that is billed is measured on it.
/// </summary>
internal sealed class FlatMap(GeoPoint middle)
{
    private readonly LocalPlane plane = LocalPlane.At(middle.Y);

    public FlatPoint ToMetres(GeoPoint point) =>
        new((point.Around(middle.X).X - middle.X) * plane.East, (point.Y - middle.Y) * plane.North);

    public FlatPoint[] ToMetres(GeoPoint[] line) => Array.ConvertAll(line, ToMetres);

    /// <summary>Rounded as it will be written, with its longitude around that of the middle.</summary>
    public GeoPoint ToDegrees(FlatPoint point) =>
        new GeoPoint(middle.X + point.X / plane.East, middle.Y + point.Y / plane.North).Rounded();

    public GeoPoint[] ToDegrees(IEnumerable<FlatPoint> line) => [.. line.Select(ToDegrees)];
}
