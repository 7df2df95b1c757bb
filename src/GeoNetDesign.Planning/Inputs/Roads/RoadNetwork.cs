using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// The joined roads, segment by segment. Longitudes lie around <see cref="Meridian"/>, so the date line is no edge.
/// </summary>
internal sealed class RoadNetwork
{
    private readonly int[] componentBySegment;
    private readonly BoxIndex index;
    private readonly TapSearch taps;

    private RoadNetwork(
        GeoPoint[] vertices,
        Segment[] segments,
        BoxIndex index,
        IReadOnlyList<RoadLine> lines,
        double meridian,
        IReadOnlyList<TopologyFix> fixes
    )
    {
        Vertices = vertices;
        Segments = segments;
        Lines = lines;
        Meridian = meridian;
        Fixes = fixes;
        this.index = index;

        var labels = ComponentLabels.Find(vertices, segments);
        componentBySegment = labels.BySegment;
        Components = labels.Components;
        Metres = Components.Sum(component => component.Metres);
        taps = new TapSearch(this, index);
    }

    public double Meridian { get; }

    public GeoPoint[] Vertices { get; }

    public Segment[] Segments { get; }

    /// <summary>The lines that the segments came from.</summary>
    public IReadOnlyList<RoadLine> Lines { get; }

    /// <summary>The longest comes first.</summary>
    public IReadOnlyList<RoadComponent> Components { get; }

    public IReadOnlyList<TopologyFix> Fixes { get; }

    /// <summary>What laterals keep clear of.</summary>
    public Obstacles? Obstacles { get; private init; }

    /// <summary>The pieces of road that were taken out because they are forbidden.</summary>
    public IReadOnlyList<BlockedSegment> BlockedSegments { get; private init; } = [];

    public Box Bounds => index.Bounds;

    public double Metres { get; }

    /// <summary>The share of all length that lies in the longest component.</summary>
    public double LargestShare => Components[0].Metres / Metres;

    /// <summary>
    /// Joins lines where they share a vertex, touch or cross, and then closes the gaps up to the snap.
    /// </summary>
    public static RoadNetwork Join(IReadOnlyList<RoadLine> lines, double snap, bool atCrossings, SearchBudget budget)
    {
        double meridian = Longitudes.MeridianOf(lines.SelectMany(line => line.Points));
        var linework = new Linework(lines, meridian);
        if (GoesRoundTheGlobe(linework))
            throw new InputException("The roads go right round the globe. Clip them to the area that you plan.");

        budget.Report(RunActivity.JoiningRoads, 0.3);
        var fixes = new Noder(linework, atCrossings, budget).Join();

        budget.Report(RunActivity.JoiningRoads, 0.7);
        var gapCloser = new GapCloser(linework, Math.Max(snap, Linework.Tolerance));
        fixes.AddRange(gapCloser.Close(budget));
        return new RoadNetwork(
            [.. linework.Vertices.Points],
            linework.Segments,
            linework.Index,
            lines,
            meridian,
            fixes
        );
    }

    /// <summary>Joins segments between this network's vertices anew, together with some more lines.</summary>
    public RoadNetwork Rejoin(
        IEnumerable<Segment> segments,
        IEnumerable<RoadLine> moreLines,
        bool atCrossings,
        SearchBudget budget
    ) => Join([.. ToLines(segments), .. moreLines], snap: 0, atCrossings, budget);

    /// <summary>Other segments in the same place and among the same obstacles, taken as they are.</summary>
    public RoadNetwork WithSegments(GeoPoint[] vertices, Segment[] segments, IReadOnlyList<RoadLine> lines)
    {
        var newIndex = new BoxIndex(segments.Length, i =>
            Box.Enclosing(vertices[segments[i].A], vertices[segments[i].B])
        );
        return new RoadNetwork(vertices, segments, newIndex, lines, Meridian, Fixes)
        {
            Obstacles = Obstacles,
            BlockedSegments = BlockedSegments,
        };
    }

    public RoadNetwork WithObstacles(Obstacles? obstacles, IReadOnlyList<BlockedSegment> blockedSegments) =>
        new(Vertices, Segments, index, Lines, Meridian, Fixes)
        {
            Obstacles = obstacles,
            BlockedSegments = blockedSegments,
        };

    public int ComponentOf(int segment) => componentBySegment[segment];

    public RoadLine LineOf(int segment) => Lines[Segments[segment].Line];

    /// <summary>The nearest point that a lateral of at most so many metres reaches, on an allowed segment.</summary>
    public RoadTap? Nearest(GeoPoint point, double limit, Func<int, bool>? isAllowed = null) =>
        taps.Find(point, limit, Obstacles, isAllowed);

    /// <summary>
    /// Joins a place whose nearest point is known. If that is on a duct, which may lead a long way round, the place
    /// keeps the lateral to its road too.
    /// </summary>
    public Attachment Attach(GeoPoint place, RoadTap nearest, double limit, Func<int, bool> isAllowed)
    {
        bool IsRoad(int segment) => !LineOf(segment).IsOptional && isAllowed(segment);

        if (IsRoad(nearest.Segment) || Nearest(place, limit, IsRoad) is not { } toRoad)
            return new Attachment(place, nearest);
        bool isOnRoad = toRoad.Metres <= RoadGraphBuilder.SamePlaceMetres;
        bool areJoined = ComponentOf(toRoad.Segment) == ComponentOf(nearest.Segment);
        return new Attachment(place, toRoad) { ToDuct = areJoined && !isOnRoad ? nearest : null };
    }

    /// <summary>The nearest point within so many metres, whatever lies in the way.</summary>
    public RoadTap? NearestIgnoringObstacles(GeoPoint point, double limit, Func<int, bool>? isAllowed = null) =>
        taps.Find(point, limit, obstacles: null, isAllowed);

    /// <summary>The nearest point of one component that a lateral reaches. It is not thread-safe.</summary>
    public RoadTap? NearestOn(int component, GeoPoint point, double limit) =>
        taps.FindOn(component, point, limit, Obstacles);

    private static bool GoesRoundTheGlobe(Linework linework)
    {
        var vertices = linework.Vertices;
        return Array.Exists(linework.Segments, segment =>
            Math.Abs(vertices[segment.A].X - vertices[segment.B].X) > 180
        );
    }

    /// <summary>Makes one line of each series of segments that follow on from each other in the same line.</summary>
    private IEnumerable<RoadLine> ToLines(IEnumerable<Segment> segments)
    {
        List<GeoPoint> points = [];
        Segment previous = default;
        foreach (var segment in segments)
        {
            bool followsOn = segment.Line == previous.Line && segment.A == previous.B;
            if (points.Count > 0 && !followsOn)
            {
                yield return Lines[previous.Line] with
                {
                    Points = [.. points],
                };
                points.Clear();
            }
            if (points.Count == 0)
                points.Add(Vertices[segment.A]);
            points.Add(Vertices[segment.B]);
            previous = segment;
        }
        if (points.Count > 0)
            yield return Lines[previous.Line] with
            {
                Points = [.. points],
            };
    }
}
