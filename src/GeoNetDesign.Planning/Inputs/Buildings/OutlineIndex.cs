using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Finds the outlines that a place lies in, or just outside, as a front door may.</summary>
internal sealed class OutlineIndex
{
    private const double EdgeMetres = 2;

    private readonly GeoPoint[][][] ringsByOutline;
    private readonly double[] footprints;
    private readonly BoxIndex index;
    private readonly List<int> near = [];

    public OutlineIndex(IReadOnlyList<BuildingRecord> outlines)
    {
        ringsByOutline = [.. outlines.Select(RingsOf)];
        footprints = [.. outlines.Select(outline => outline.Footprint)];
        index = new BoxIndex(outlines.Count, outline =>
            Box.Enclosing(ringsByOutline[outline].SelectMany(ring => ring))
        );
    }

    /// <summary>The positions of those that hold a place, the smallest first.</summary>
    public List<int> Holding(GeoPoint place)
    {
        index.Touching(Box.Enclosing(place, place), near);
        return SmallestFirst(near.Where(outline => Holds(outline, place)));
    }

    /// <summary>The positions of those whose edge it lies on, the smallest first.</summary>
    public List<int> Touching(GeoPoint place)
    {
        var plane = LocalPlane.At(place.Y);
        index.Touching(plane.Grow(Box.Enclosing(place, place), EdgeMetres), near);
        return SmallestFirst(
            near.Where(outline =>
                Edges(outline).Any(edge => plane.DistanceToSegment(place, edge.From, edge.To) <= EdgeMetres)
            )
        );
    }

    /// <summary>A ray from a place inside crosses the edges an odd number of times.</summary>
    public bool Holds(int outline, GeoPoint place) =>
        Edges(outline).Count(edge => Outlines.Crossing(edge.From, edge.To, place.Y) > place.X) % 2 == 1;

    private static GeoPoint[][] RingsOf(BuildingRecord outline)
    {
        var rings = outline.Site.Record!.Parts.Where(part => part.IsOutline).Select(part => part.Points);
        double meridian = outline.Site.Place!.Value.X;
        return [.. Outlines.SeenFromAbove([.. rings]).Select(ring => ring.Around(meridian))];
    }

    private List<int> SmallestFirst(IEnumerable<int> outlines) =>
        [.. outlines.OrderBy(outline => footprints[outline]).ThenBy(outline => outline)];

    private IEnumerable<Edge> Edges(int outline)
    {
        foreach (var ring in ringsByOutline[outline])
        {
            for (int i = 0; i < ring.Length; i++)
                yield return new Edge(ring[i], ring[(i + 1) % ring.Length]);
        }
    }

    private readonly record struct Edge(GeoPoint From, GeoPoint To);
}
