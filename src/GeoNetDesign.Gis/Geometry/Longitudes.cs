namespace GeoNetDesign.Gis.Geometry;

internal static class Longitudes
{
    /// <summary>
    /// The meridian to count longitudes around so that the points stay together: the one opposite the widest band without
    /// any, or Greenwich if that band holds the date line.
    /// </summary>
    public static double MeridianOf(IEnumerable<GeoPoint> points)
    {
        bool[] used = new bool[360];
        foreach (var point in points)
            used[(int)(point.Around(0).X + 180) % 360] = true;
        int[] degrees = [.. Enumerable.Range(0, 360).Where(degree => used[degree])];
        if (degrees.Length == 0)
            return 0;
        var (west, east) = degrees
            .Zip(degrees.Skip(1))
            .Prepend((First: degrees[^1], Second: degrees[0] + 360))
            .MaxBy(gap => gap.Second - gap.First);
        return east > 360 ? 0 : (west + 1 + east) / 2.0;
    }
}
