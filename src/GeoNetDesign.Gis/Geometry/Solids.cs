using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Buildings in three dimensions, seen from above: floors and roofs lie on each other, and walls have no area. A face
/// is an outer ring followed by its holes.
/// </summary>
internal static class Solids
{
    private const int FewestWalls = 3;

    // Rounded coordinates leave a wall a sliver of area. This is its largest width as a share of its length.
    private const double WallThinness = 1e-4;

    private const double LargestCoordinate = 1e12;

    /// <summary>
    /// Whether the rings cannot be those of a flat area: they include walls, or two lie on one side of an edge that
    /// they share, as a roof and a floor do.
    /// </summary>
    public static bool Recognises(IReadOnlyList<GeoPoint[]> rings)
    {
        HashSet<Edge> edges = [];
        int wallCount = 0;
        foreach (var ring in rings)
        {
            if (IsWall(ring))
                wallCount++;
            else if (!TryAddEdges(ring, edges))
                return true;
        }
        return wallCount >= FewestWalls;
    }

    /// <summary>The outlines and courtyards of the ground that the faces cover, or null if they cover none.</summary>
    public static List<GeoPoint[]>? Footprint(List<List<GeoPoint[]>> faces)
    {
        if (!faces.SelectMany(face => face).All(ring => Array.TrueForAll(ring, IsPlausible)))
            return null;
        var flatFaces = faces.Where(face => !IsWall(face[0])).Select(ToPolygon).ToList();
        if (flatFaces.Count == 0)
            return null;

        var union = OverlayNGRobust.Union(flatFaces);
        var polygons = PolygonExtracter.GetPolygons(union).Cast<Polygon>();
        var rings = polygons.SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell)).Select(ToPoints);

        // Faces that do not quite meet leave cracks, which are no courtyards.
        var outlines = rings.Where(ring => !IsWall(ring)).ToList();
        return outlines.Count > 0 ? outlines : null;
    }

    /// <summary>
    /// Sorts rings into faces where the format does not. A hole follows its outer ring, lies strictly inside it, and
    /// runs the other way round.
    /// </summary>
    public static List<List<GeoPoint[]>> GroupFaces(IEnumerable<GeoPoint[]> rings)
    {
        List<List<GeoPoint[]>> faces = [];
        OuterRing? outer = null;
        foreach (var ring in rings.Where(ring => !IsWall(ring)))
        {
            if (outer?.HasAsHole(ring) != true)
            {
                outer = new OuterRing(ring);
                faces.Add([]);
            }
            faces[^1].Add(ring);
        }
        return faces;
    }

    /// <summary>Whether one ring lies strictly inside another.</summary>
    public static bool Encloses(GeoPoint[] outer, GeoPoint[] inner)
    {
        bool isMeasurable = outer.Length > 0 && outer.Concat(inner).All(IsPlausible);
        return isMeasurable && !IsWall(outer) && new OuterRing(outer).Encloses(inner);
    }

    /// <summary>Directs each edge so that the inside is on its left. Returns false if one is there already.</summary>
    private static bool TryAddEdges(GeoPoint[] ring, HashSet<Edge> edges)
    {
        bool isAnticlockwise = SignedArea(ring) > 0;
        for (int i = 0; i < ring.Length; i++)
        {
            var from = ring[i];
            var to = ring[(i + 1) % ring.Length];
            if (from != to && !edges.Add(isAnticlockwise ? new Edge(from, to) : new Edge(to, from)))
                return false;
        }
        return true;
    }

    private static bool IsPlausible(GeoPoint point) => Math.Abs(point.X) + Math.Abs(point.Y) < LargestCoordinate;

    private static bool IsWall(GeoPoint[] ring)
    {
        var box = Box.Enclosing(ring);
        double lengthSquared = box.Width * box.Width + box.Height * box.Height;
        return Math.Abs(SignedArea(ring)) <= WallThinness * lengthSquared;
    }

    /// <summary>Measured from the first point, so that large coordinates do not swamp a small ring.</summary>
    private static double SignedArea(GeoPoint[] ring)
    {
        var origin = ring[0];
        double twice = 0;
        for (int i = 2; i < ring.Length; i++)
        {
            var a = ring[i - 1];
            var b = ring[i];
            twice += (a.X - origin.X) * (b.Y - origin.Y) - (b.X - origin.X) * (a.Y - origin.Y);
        }
        return twice / 2;
    }

    private static NetTopologySuite.Geometries.Geometry ToPolygon(List<GeoPoint[]> face)
    {
        var holes = face.Skip(1).Where(ring => !IsWall(ring)).Select(ToRing);
        var polygon = new Polygon(ToRing(face[0]), [.. holes]);
        return polygon.IsValid ? polygon : GeometryFixer.Fix(polygon);
    }

    private static LinearRing ToRing(GeoPoint[] ring)
    {
        var closed = ring[0] == ring[^1] ? ring : [.. ring, ring[0]];
        return new LinearRing(Array.ConvertAll(closed, point => new Coordinate(point.X, point.Y)));
    }

    private static GeoPoint[] ToPoints(LineString ring) =>
        Array.ConvertAll(ring.Coordinates, point => new GeoPoint(point.X, point.Y));

    private readonly record struct Edge(GeoPoint From, GeoPoint To);

    private sealed class OuterRing(GeoPoint[] ring)
    {
        private readonly bool isAnticlockwise = SignedArea(ring) > 0;
        private readonly IndexedPointInAreaLocator locator = new(ToRing(ring));

        public bool HasAsHole(GeoPoint[] other) => (SignedArea(other) > 0) != isAnticlockwise && Encloses(other);

        public bool Encloses(GeoPoint[] other) => Array.TrueForAll(other, IsInside);

        private bool IsInside(GeoPoint point) => locator.Locate(new Coordinate(point.X, point.Y)) == Location.Interior;
    }
}
