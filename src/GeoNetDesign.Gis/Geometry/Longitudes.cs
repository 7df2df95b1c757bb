namespace GeoNetDesign.Gis.Geometry;

internal static class Longitudes
{
    private const int FullTurn = 360;

    /// <summary>
    /// The meridian to count longitudes around so that the points stay together: the one opposite the widest band
    /// without any, or Greenwich if that band holds the date line.
    /// </summary>
    public static double MeridianOf(IEnumerable<GeoPoint> points)
    {
        var degrees = OccupiedDegrees(points);
        if (degrees.Count == 0)
            return 0;

        // The band over the date line comes first, so that it wins a tie.
        int west = degrees[^1];
        int east = degrees[0] + FullTurn;
        for (int i = 1; i < degrees.Count; i++)
        {
            if (degrees[i] - degrees[i - 1] > east - west)
            {
                west = degrees[i - 1];
                east = degrees[i];
            }
        }
        if (east > FullTurn)
            return 0;

        // The band's middle is counted from the date line. Read as a longitude, it is the opposite meridian.
        return (west + 1 + east) / 2.0;
    }

    /// <summary>The whole degrees east of the date line in which a point lies, in order.</summary>
    private static List<int> OccupiedDegrees(IEnumerable<GeoPoint> points)
    {
        bool[] isOccupied = new bool[FullTurn];
        foreach (var point in points)
        {
            int degree = (int)(point.Around(0).X + 180) % FullTurn;
            isOccupied[degree] = true;
        }
        return [.. Enumerable.Range(0, FullTurn).Where(degree => isOccupied[degree])];
    }
}
