using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Building;

/// <summary>Colours the cabinets' areas so that neighbours differ on a map.</summary>
internal static class AreaColours
{
    public const int Count = 6;

    /// <summary>
    /// Each cabinet in turn takes the colour whose nearest user is furthest away. Colours count from 1.
    /// </summary>
    public static List<int> Choose(IEnumerable<GeoPoint> cabinets)
    {
        var usersByColour = Enumerable.Range(0, Count).Select(_ => new List<GeoPoint>()).ToArray();
        List<int> colours = [];
        foreach (var cabinet in cabinets)
        {
            int chosen = Enumerable.Range(0, Count).MaxBy(colour => MetresToNearest(cabinet, usersByColour[colour]));
            usersByColour[chosen].Add(cabinet);
            colours.Add(chosen + 1);
        }
        return colours;
    }

    private static double MetresToNearest(GeoPoint place, List<GeoPoint> others)
    {
        var plane = LocalPlane.At(place.Y);
        double nearest = double.MaxValue;
        foreach (var other in others)
            nearest = Math.Min(nearest, plane.Distance(place, other));
        return nearest;
    }
}
