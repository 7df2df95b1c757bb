using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Collects the lines that branch off the streets: lead-ins, spurs, risers and spans. Unlike roads, they join only
/// where they are told to, since a span passes over what it crosses.
/// </summary>
internal sealed class GroundBuilder : IPricedSegments
{
    // Branches that leave a line this close together leave it at one vertex.
    private const double SameTapMetres = 0.4;

    private readonly FlatMap map;
    private readonly GroundRoutes routes;
    private readonly Obstacles? obstacles;
    private readonly List<RouteCost> costs;
    private readonly Dictionary<RouteCost, int> branchCosts = [];
    private readonly Dictionary<int, List<int>> tapsBySegment = [];

    /// <param name="streets">Their segments keep their numbers until the graph is built.</param>
    /// <param name="map">Of the town.</param>
    /// <param name="options">The prices.</param>
    public GroundBuilder(RoadNetwork streets, FlatMap map, GroundOptions options)
    {
        this.map = map;
        routes = new GroundRoutes(options);
        obstacles = streets.Obstacles;
        Vertices = [.. streets.Vertices];
        Segments = [.. streets.Segments];
        costs = [.. streets.Lines.Select(line => RouteCost.Along(line, options.TrenchCost))];
    }

    public List<GeoPoint> Vertices { get; }

    public List<Segment> Segments { get; private set; }

    public int[] SiteVertices { get; private set; } = [];

    public RouteCost CostOf(int segment) => costs[Segments[segment].Line];

    public FlatPoint PlaceOf(int vertex) => map.ToMetres(Vertices[vertex]);

    public FlatSegment ShapeOf(int segment) => new(PlaceOf(Segments[segment].A), PlaceOf(Segments[segment].B));

    public int AddVertex(FlatPoint place)
    {
        Vertices.Add(InDegrees(place));
        return Vertices.Count - 1;
    }

    /// <summary>The vertex at which a branch leaves a segment, at or right beside a place on it.</summary>
    public int Tap(int segment, FlatPoint place, double tolerance = SameTapMetres)
    {
        var taps = tapsBySegment.GetValueOrDefault(segment) ?? [];
        int[] known = [Segments[segment].A, Segments[segment].B, .. taps];
        int nearest = known.MinBy(vertex => PlaceOf(vertex).DistanceTo(place));
        if (PlaceOf(nearest).DistanceTo(place) <= tolerance)
            return nearest;
        taps.Add(AddVertex(place));
        tapsBySegment[segment] = taps;
        return taps[^1];
    }

    /// <summary>Adds a line from a vertex through some places, and gives the vertex at its end.</summary>
    public int Extend(int from, IEnumerable<FlatPoint> places, Laying laying)
    {
        int vertex = from;
        foreach (var place in places)
        {
            if (PlaceOf(vertex).DistanceTo(place) < Linework.Tolerance)
                continue;
            int next = AddVertex(place);
            Join(vertex, next, laying);
            vertex = next;
        }
        return vertex;
    }

    public void Join(int from, int to, Laying laying) =>
        Join(from, to, PriceOf([Vertices[from], Vertices[to]], laying));

    public void Join(int from, int to, RouteCost cost)
    {
        if (from == to)
            return;
        if (branchCosts.TryAdd(cost, costs.Count))
            costs.Add(cost);
        Segments.Add(new Segment(from, to, branchCosts[cost]));
    }

    /// <summary>A line that bends is priced as its first stretch.</summary>
    public RouteCost PriceOf(GeoPoint[] line, Laying laying)
    {
        var digging = obstacles?.Summarise(line[0], line[1]) ?? ObstaclePiece.Unobstructed;
        return routes.Branch(laying, Math.Max(Linework.Tolerance, Geodesic.Length(line)), digging);
    }

    /// <summary>What the planner has forbidden in a line's way, or null. Safe on several threads.</summary>
    public Obstacle? ForbiddenOn(FlatSegment line)
    {
        if (obstacles is null)
            return null;
        lock (obstacles)
            return obstacles.FindAcross(InDegrees(line.A), InDegrees(line.B));
    }

    /// <summary>Whether a line may be dug. Only a span may follow a closed street. Safe on several threads.</summary>
    public bool MayDig(FlatSegment line)
    {
        if (obstacles is null)
            return true;
        lock (obstacles)
            return obstacles.Summarise(InDegrees(line.A), InDegrees(line.B)).ForbiddenBy is null;
    }

    /// <summary>Makes the graph. Nothing can be added after that.</summary>
    /// <param name="stops">The vertices that become its site nodes.</param>
    /// <param name="spacing">No edge along a street is much longer than this many metres.</param>
    public RoadGraph Build(IEnumerable<int> stops, double spacing)
    {
        SiteVertices = [.. stops];
        Segments = [.. Enumerable.Range(0, Segments.Count).SelectMany(CutAtTaps)];
        return new RoadSimplifier(this, spacing).Simplify(keepsJunctions: false);
    }

    private GeoPoint InDegrees(FlatPoint place) => map.ToDegrees(place).Around(Vertices[0].X);

    private IEnumerable<Segment> CutAtTaps(int number)
    {
        var rest = Segments[number];
        var start = PlaceOf(rest.A);
        foreach (
            int tap in (tapsBySegment.GetValueOrDefault(number) ?? []).OrderBy(tap => PlaceOf(tap).DistanceTo(start))
        )
        {
            yield return rest with
            {
                B = tap,
            };
            rest = rest with { A = tap };
        }
        yield return rest;
    }
}
