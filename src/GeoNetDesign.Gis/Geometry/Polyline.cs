namespace GeoNetDesign.Gis.Geometry;

internal static class Polyline
{
    /// <summary>The same line, with its longitudes within half a turn of a meridian.</summary>
    public static GeoPoint[] Around(this GeoPoint[] line, double meridian) =>
        Array.ConvertAll(line, point => point.Around(meridian));

    /// <summary>A place well inside the line: the middle of its longest segment.</summary>
    public static GeoPoint Middle(this GeoPoint[] line)
    {
        var middle = line[0];
        double longest = double.NegativeInfinity;
        for (int i = 1; i < line.Length; i++)
        {
            double metres = Geodesic.Distance(line[i - 1], line[i]);
            if (metres > longest)
            {
                longest = metres;
                middle = line[i - 1].Towards(line[i], 0.5);
            }
        }
        return middle;
    }
}
