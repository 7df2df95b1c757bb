using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>Areas that are given as rings in any order, where a ring inside another is a courtyard.</summary>
internal static class Outlines
{
    /// <summary>The footprint if the rings are the faces of a solid, and otherwise the rings themselves.</summary>
    public static List<GeoPoint[]> SeenFromAbove(List<GeoPoint[]> rings)
    {
        if (rings.Count < 2 || !Solids.Recognises(rings))
            return rings;
        double meridian = rings[0][0].X;
        var together = rings.Select(ring => ring.Around(meridian));
        return Solids.Footprint(Solids.GroupFaces(together)) ?? rings;
    }

    /// <summary>
    /// A point inside an area, even a bent one or one with a courtyard: the middle of its widest stretch at half
    /// height.
    /// </summary>
    public static GeoPoint PointInside(IReadOnlyList<GeoPoint[]> rings)
    {
        double meridian = rings[0][0].X;
        var together = rings.Select(ring => ring.Around(meridian)).ToList();
        var largest = together.Select(Box.Enclosing).MaxBy(box => box.Width * box.Height);
        var centre = largest.Centre;

        var crossings = CrossingsAt(together, centre.Y);
        if (crossings.Count == 0)
            return centre.Around(0);
        return new GeoPoint(MiddleOfWidestStretch(crossings), centre.Y).Around(0);
    }

    /// <summary>
    /// The square metres within the outlines, less their courtyards. For what is small enough to be flat.
    /// </summary>
    public static double SquareMetres(List<GeoPoint[]> rings)
    {
        if (rings.Count == 0)
            return 0;
        var origin = rings[0][0];
        var flatRings = rings.ConvertAll(ring => ClosedInMetres(ring, origin));
        bool[] isHole = RingNesting.FindHoles(flatRings);
        double total = 0;
        for (int i = 0; i < flatRings.Count; i++)
        {
            double area = Area.OfRing(flatRings[i]);
            total += isHole[i] ? -area : area;
        }
        return Math.Max(0, total);
    }

    /// <summary>The longitude at which a segment crosses a latitude, or null if both ends are on one side.</summary>
    public static double? Crossing(GeoPoint a, GeoPoint b, double latitude)
    {
        if ((a.Y > latitude) == (b.Y > latitude))
            return null;
        double share = (latitude - a.Y) / (b.Y - a.Y);
        return a.Towards(b, share).X;
    }

    /// <summary>The longitudes at which the rings cross a latitude, from west to east.</summary>
    private static List<double> CrossingsAt(List<GeoPoint[]> rings, double latitude)
    {
        List<double> crossings = [];
        foreach (var ring in rings)
        {
            for (int i = 0; i < ring.Length; i++)
            {
                var next = ring[(i + 1) % ring.Length];
                if (Crossing(ring[i], next, latitude) is double longitude)
                    crossings.Add(longitude);
            }
        }
        crossings.Sort();
        return crossings;
    }

    /// <summary>The crossings come in pairs: one enters the area, and the next leaves it.</summary>
    private static double MiddleOfWidestStretch(List<double> crossings)
    {
        int widest = 0;
        for (int entry = 2; entry < crossings.Count; entry += 2)
        {
            if (crossings[entry + 1] - crossings[entry] > crossings[widest + 1] - crossings[widest])
                widest = entry;
        }
        return (crossings[widest] + crossings[widest + 1]) / 2;
    }

    private static Coordinate[] ClosedInMetres(GeoPoint[] ring, GeoPoint origin)
    {
        var plane = LocalPlane.At(origin.Y);
        var flat = new Coordinate[ring.Length + 1];
        for (int i = 0; i < flat.Length; i++)
        {
            var point = ring[i % ring.Length].Around(origin.X);
            flat[i] = new Coordinate((point.X - origin.X) * plane.East, (point.Y - origin.Y) * plane.North);
        }
        return flat;
    }
}
