using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>Tells which of some closed rings are holes: those that lie within an odd number of the others.</summary>
internal static class RingNesting
{
    // Testing so few rings against an outer one is quicker than indexing its edges.
    private const int MaxRingsWithoutIndex = 8;

    public static bool[] FindHoles(List<Coordinate[]> rings)
    {
        bool[] isHole = new bool[rings.Count];
        if (rings.Count < 2)
            return isHole;

        var boxes = rings.ConvertAll(BoxOf);
        var index = new BoxIndex(rings.Count, ring => boxes[ring]);
        List<int> near = [];
        for (int outer = 0; outer < rings.Count; outer++)
        {
            index.Touching(boxes[outer], near);
            near.RemoveAll(inner => inner == outer || boxes[outer].With(boxes[inner]) != boxes[outer]);
            var isCovered = CoverTest(rings[outer], near.Count);
            foreach (int inner in near)
                isHole[inner] ^= Array.TrueForAll(rings[inner], isCovered);
        }
        return isHole;
    }

    private static Box BoxOf(Coordinate[] ring) => Box.Enclosing(ring.Select(point => new GeoPoint(point.X, point.Y)));

    private static Predicate<Coordinate> CoverTest(Coordinate[] ring, int ringsToTest)
    {
        if (ringsToTest <= MaxRingsWithoutIndex)
            return point => PointLocation.IsInRing(point, ring);
        var locator = new IndexedPointInAreaLocator(new LinearRing(ring));
        return point => locator.Locate(point) != Location.Exterior;
    }
}
