using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Solvers.Search;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Simplify;
using Shape = NetTopologySuite.Geometries.Geometry;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Draws the sides of all streets at once, as the edge of the area between them. That joins them round corners, takes
/// them round the end of a cul-de-sac, and leaves none between carriageways that lie close together.
/// </summary>
internal sealed class StreetSides
{
    public const double WallClearanceMetres = 0.8;

    // A side gives way to a building, down to this distance from the centre line.
    private const double LeastOffsetMetres = 1;

    // A side runs straight past a gap between buildings that is narrower than twice this.
    private const double HalfGapMetres = 4;
    private const double ToleranceMetres = 0.2;

    // Each piece of a side takes its price from the street beside it.
    private const double LongestPieceMetres = 30;

    // An island smaller than this is paved over.
    private const double SmallestIslandSquareMetres = 40;

    private static readonly BufferParameters Rounded = new(quadrantSegments: 3);
    private static readonly BufferParameters Square = new(
        quadrantSegments: 1,
        EndCapStyle.Flat,
        JoinStyle.Mitre,
        mitreLimit: 2
    );

    private readonly IndexedPointInAreaLocator? locator;

    public StreetSides(StreetPlan plan, Footprints buildings, GroundOptions options, SearchBudget budget)
    {
        Street[] streets = [.. plan.Streets.Where(street => street.HasSides)];
        var area = Widen(streets, street => options.OffsetOf(street.Road.Profile), budget);
        if (!area.IsEmpty && buildings.Polygons.Count > 0)
            area = GiveWay(area, streets, buildings, budget);
        var centreLines = new FlatIndex(streets.SelectMany(street => street.Segments));
        bool IsClear(FlatSegment taper) =>
            buildings.MetresInside(taper) == 0 && centreLines.Crossings(taper).Count == 0;

        var polygons = FlatShapes.PolygonsOf(area).ConvertAll(polygon => Tidy(polygon, IsClear));
        locator = polygons.Count > 0 ? new IndexedPointInAreaLocator(new MultiPolygon([.. polygons])) : null;

        var edges = polygons.SelectMany(FlatShapes.RingsOf).SelectMany(FlatSegment.Along);
        Lines = Attribute(edges.SelectMany(edge => edge.Pieces(LongestPieceMetres)), streets, options);
        Index = new FlatIndex(Lines.Select(line => line.Segment));
    }

    public List<GroundLine> Lines { get; }

    /// <summary>Of the <see cref="Lines"/>.</summary>
    public FlatIndex Index { get; }

    public bool IsBetweenSides(FlatPoint point) => locator?.Locate(point.ToCoordinate()) == Location.Interior;

    /// <summary>The parts of a line that lie outside the streets. Each that is cut ends on a side.</summary>
    public IEnumerable<FlatSegment> Outside(FlatSegment line)
    {
        double from = 0;
        foreach (double to in Index.Crossings(line).Select(crossing => crossing.Share).Append(1))
        {
            if (to > from && !IsBetweenSides(line.At((from + to) / 2)))
                yield return new FlatSegment(line.At(from), to < 1 ? line.At(to) : line.B);
            from = to;
        }
    }

    /// <summary>The western and the eastern half are joined side by side.</summary>
    private static Shape Widen(Street[] streets, Func<Street, double> offsetOf, SearchBudget budget)
    {
        Shape Strip(Street street)
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            return FlatShapes.Line(street.Points).Buffer(offsetOf(street), Rounded);
        }
        var halves = streets.OrderBy(street => street.Points[0].X).Chunk(streets.Length / 2 + 1).ToList();
        return FlatShapes.Union(Trials.All(halves.Count, budget, half => FlatShapes.Union(halves[half].Select(Strip))));
    }

    private static MultiPolygon GiveWay(Shape area, Street[] streets, Footprints buildings, SearchBudget budget)
    {
        var prepared = PreparedGeometryFactory.Prepare(area);
        var grown = buildings
            .Polygons.Select(building => building.Buffer(HalfGapMetres, Square))
            .Where(prepared.Intersects);
        var rows = FlatShapes
            .PolygonsOf(FlatShapes.Union(grown))
            .Select(row => row.Buffer(WallClearanceMetres - HalfGapMetres, Square));
        var core = Widen(streets, _ => LeastOffsetMetres, budget);
        var narrowed = FlatShapes.Union([area.Without(FlatShapes.Union(rows)), core]);

        // What is cut off behind a building is no part of a street.
        var inStreets = PreparedGeometryFactory.Prepare(core);
        return new MultiPolygon([.. FlatShapes.PolygonsOf(narrowed).Where(inStreets.Intersects)]);
    }

    private static Polygon Tidy(Polygon polygon, Func<FlatSegment, bool> isClear)
    {
        LinearRing Simplify(LinearRing ring)
        {
            var points = DouglasPeuckerLineSimplifier.Simplify(ring.Coordinates, ToleranceMetres);
            if (points.Length <= 3)
                return ring;
            var smooth = Tapers.Smooth(FlatShapes.PointsOf(new LineString(points)), isClear);
            return new LinearRing(Array.ConvertAll(smooth, FlatShapes.ToCoordinate));
        }
        var islands = polygon.Holes.Where(hole => Area.OfRing(hole.Coordinates) >= SmallestIslandSquareMetres);
        return new Polygon(Simplify(polygon.Shell), [.. islands.Select(Simplify)]);
    }

    private static List<GroundLine> Attribute(IEnumerable<FlatSegment> pieces, Street[] streets, GroundOptions options)
    {
        var routes = new GroundRoutes(options);
        List<GroundLine> centres = [];
        foreach (var street in streets)
        {
            var route = routes.Along(street.Road);
            centres.AddRange(street.Segments.Select(segment => new GroundLine(segment, route)));
        }
        var index = new FlatIndex(centres.Select(centre => centre.Segment));
        double widest = streets.Select(street => options.OffsetOf(street.Road.Profile)).DefaultIfEmpty().Max();

        GroundLine Beside(FlatSegment piece)
        {
            double Beyond(int centre) =>
                index[centre].DistanceTo(piece.Middle) - options.OffsetOf(centres[centre].Route.Profile);
            int nearest = index.Nearest(piece.Middle, double.PositiveInfinity)!.Value;
            return new GroundLine(
                piece,
                centres[index.Near(piece.Middle, widest + 1).Append(nearest).MinBy(Beyond)].Route
            );
        }
        return [.. pieces.Where(piece => piece.Length > 0).Select(Beside)];
    }
}
