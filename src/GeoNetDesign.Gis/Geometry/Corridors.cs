using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Gis.Geometry;

/// <summary>
/// Joins the pieces of each owner's area by narrow corridors, which are cut out of the areas in between. A corridor
/// takes nobody's place, and leaves every piece whole. A piece for which none is found stays apart.
/// </summary>
internal sealed class Corridors
{
    private const double HalfWidthMetres = 2;
    private const double LongestMetres = 200;

    // A corridor is straight, or bends once, so many metres to one side.
    private static readonly double[] Bends = [0, 15, -15, 35, -35, 70, -70];
    private const int EndsTried = 4;

    private readonly List<Territory> pieces;

    private Corridors(IEnumerable<Territory> pieces) => this.pieces = [.. pieces];

    public static List<Territory> Join(IEnumerable<Territory> pieces, CancellationToken cancellation)
    {
        var corridors = new Corridors(pieces);
        foreach (var divided in corridors.pieces.CountBy(piece => piece.Owner).Where(owner => owner.Value > 1).ToList())
        {
            cancellation.ThrowIfCancellationRequested();
            bool hasJoined = true;
            while (hasJoined)
                hasJoined = corridors.JoinOnePair(divided.Key);
        }
        return corridors.pieces;
    }

    private static IEnumerable<FlatPoint[]> Routes(Territory from, Territory to)
    {
        var links = from.Places.SelectMany(start => to.Places.Select(end => new FlatSegment(start, end)));
        var shortest = links
            .Where(link => link.Length <= LongestMetres)
            .OrderBy(link => link.Length)
            .Take(EndsTried)
            .ToList();
        return Bends.SelectMany(bend =>
            shortest.Select(link => new[] { link.A, link.Middle + link.Direction.Left() * bend, link.B })
        );
    }

    private static Territory? AroundItsPlaces(Territory piece, Shape shape)
    {
        bool HoldsAll(Polygon polygon)
        {
            var locator = new IndexedPointInAreaLocator(polygon);
            return piece.Places.TrueForAll(place => locator.Locate(place.ToCoordinate()) != Location.Exterior);
        }
        return FlatShapes.PolygonsOf(shape).Find(HoldsAll) is { } whole ? piece with { Shape = whole } : null;
    }

    private bool JoinOnePair(int owner)
    {
        var own = pieces.Where(piece => piece.Owner == owner).OrderByDescending(piece => piece.Places.Count).ToList();
        var pairs = own.SelectMany(
            (first, position) => own.Skip(position + 1).Select(second => new[] { first, second })
        );
        return pairs.Any(pair => Routes(pair[0], pair[1]).Any(route => TryJoin(pair[0], pair[1], route)));
    }

    private bool TryJoin(Territory first, Territory second, FlatPoint[] route)
    {
        var corridor = FlatShapes.Line(route).Buffer(HalfWidthMetres, quadrantSegments: 2);

        // A third piece of the same owner has to give way too, or the two would overlap.
        var others = pieces.Where(piece => !ReferenceEquals(piece, first) && !ReferenceEquals(piece, second));
        var near = others.Where(piece => piece.Shape.EnvelopeInternal.Intersects(corridor.EnvelopeInternal)).ToList();
        bool IsInTheWay(FlatPoint place) =>
            FlatSegment.Along(route).Any(segment => segment.DistanceTo(place) <= HalfWidthMetres);
        if (near.Exists(piece => piece.Places.Exists(IsInTheWay)))
            return false;

        var cut = near.Select(piece => AroundItsPlaces(piece, piece.Shape.Without(corridor)))
            .TakeWhile(piece => piece is not null)
            .ToList();
        if (cut.Count < near.Count)
            return false;
        var both = first with { Places = [.. first.Places, .. second.Places] };
        if (AroundItsPlaces(both, FlatShapes.Union([first.Shape, second.Shape, corridor])) is not { } joined)
            return false;

        HashSet<Territory> replaced = new([first, second, .. near], ReferenceEqualityComparer.Instance);
        pieces.RemoveAll(replaced.Contains);
        pieces.AddRange([joined, .. cut!]);
        return true;
    }
}
