using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>The point of a road that is nearest to somewhere, and how far that is.</summary>
internal readonly record struct RoadTap(int Segment, GeoPoint Point, double Metres);

/// <summary>A piece of road, between two vertices, that something forbids.</summary>
internal readonly record struct BlockedSegment(string By, int From, int To);

/// <summary>Roads that can all reach each other.</summary>
internal sealed record RoadComponent(int Number, double Metres, Box Bounds);

/// <summary>
/// The joined roads, segment by segment. Longitudes lie around <see cref="Meridian"/>, so the date line is no edge.
/// </summary>
internal sealed class RoadNetwork
{
    private readonly int[] componentOf;
    private readonly BoxIndex index;
    private readonly Lazy<ILookup<int, int>> segmentsOf;
    private readonly Dictionary<int, (BoxIndex Index, int[] Segments)> islands = [];

    private RoadNetwork(
        GeoPoint[] vertices,
        Segment[] segments,
        BoxIndex index,
        IReadOnlyList<RoadLine> lines,
        double meridian,
        IReadOnlyList<TopologyFix> mends
    )
    {
        (Vertices, Segments, this.index, Lines, Meridian, Fixes) = (vertices, segments, index, lines, meridian, mends);
        var sets = new DisjointSets(Vertices.Length);
        foreach (var segment in Segments)
            sets.Join(segment.A, segment.B);

        Dictionary<int, (double Metres, Box Bounds)> found = [];
        foreach (var (a, b, _) in Segments)
        {
            var (metres, bounds) = found.GetValueOrDefault(sets.Find(a), (0, Box.Empty));
            found[sets.Find(a)] = (
                metres + Geodesic.Distance(Vertices[a], Vertices[b]),
                bounds.With(Box.Of(Vertices[a], Vertices[b]))
            );
        }
        var longestFirst = found.OrderByDescending(pair => pair.Value.Metres).ThenBy(pair => pair.Key).ToList();
        var numbers = longestFirst.Select((pair, number) => (pair.Key, number)).ToDictionary();
        Components =
        [
            .. longestFirst.Select((pair, number) => new RoadComponent(number, pair.Value.Metres, pair.Value.Bounds)),
        ];
        Metres = Components.Sum(component => component.Metres);
        componentOf = Array.ConvertAll(Segments, segment => numbers[sets.Find(segment.A)]);
        segmentsOf = new(() =>
            Enumerable.Range(0, Segments.Length).Where(s => componentOf[s] > 0).ToLookup(s => componentOf[s])
        );
    }

    public double Meridian { get; }

    public GeoPoint[] Vertices { get; }

    public Segment[] Segments { get; }

    /// <summary>The lines that the segments came from.</summary>
    public IReadOnlyList<RoadLine> Lines { get; }

    /// <summary>The longest first.</summary>
    public IReadOnlyList<RoadComponent> Components { get; }

    public IReadOnlyList<TopologyFix> Fixes { get; }

    /// <summary>What laterals keep clear of.</summary>
    public Obstacles? Obstacles { get; private init; }

    public Box Bounds => index.Bounds;

    public double Metres { get; }

    public double LargestShare => Components[0].Metres / Metres;

    private IReadOnlyList<BlockedSegment> BlockedSegments { get; init; } = [];

    public static RoadNetwork Join(IReadOnlyList<RoadLine> lines, double snap, bool atCrossings, SearchBudget effort)
    {
        double meridian = Longitudes.MeridianOf(lines.SelectMany(line => line.Points));
        var work = new Linework(lines, meridian);
        if (Array.Exists(work.Segments, s => Math.Abs(work.Vertices[s.A].X - work.Vertices[s.B].X) > 180))
            throw new InputException("The roads go right round the globe. Clip them to the area that you plan.");
        effort.Report("Joining roads", 0.3);
        List<TopologyFix> mends = [.. Noder.Join(work, atCrossings, effort)];
        effort.Report("Joining roads", 0.7);
        mends.AddRange(new GapCloser(work, Math.Max(snap, Linework.Tolerance)).Close(effort));
        return new RoadNetwork(work.Vertices.ToArray(), work.Segments, work.Index, work.Lines, meridian, mends);
    }

    /// <summary>These segments and some more lines, joined anew.</summary>
    public RoadNetwork Rejoined(
        IEnumerable<Segment> segments,
        IEnumerable<RoadLine> more,
        bool atCrossings,
        SearchBudget effort
    )
    {
        List<(int Line, List<int> Vertices)> pieces = [];
        foreach (var (a, b, line) in segments)
        {
            if (pieces is not [.., var last] || last.Line != line || last.Vertices[^1] != a)
                pieces.Add((line, [a]));
            pieces[^1].Vertices.Add(b);
        }
        return Join(
            [
                .. pieces.Select(piece =>
                    Lines[piece.Line] with
                    {
                        Points = [.. piece.Vertices.Select(vertex => Vertices[vertex])],
                    }
                ),
                .. more,
            ],
            0,
            atCrossings,
            effort
        );
    }

    /// <summary>Other segments in the same place, taken as they are.</summary>
    public RoadNetwork With(
        GeoPoint[] vertices,
        Segment[] segments,
        IReadOnlyList<RoadLine> lines,
        Obstacles? obstacles,
        IReadOnlyList<BlockedSegment> closures
    ) =>
        new(
            vertices,
            segments,
            segments == Segments
                ? index
                : new BoxIndex(segments.Length, s => Box.Of(vertices[segments[s].A], vertices[segments[s].B])),
            lines,
            Meridian,
            Fixes
        )
        {
            Obstacles = obstacles,
            BlockedSegments = closures,
        };

    /// <summary>Likewise, among the same obstacles.</summary>
    public RoadNetwork With(GeoPoint[] vertices, Segment[] segments, IReadOnlyList<RoadLine> lines) =>
        With(vertices, segments, lines, Obstacles, BlockedSegments);

    /// <summary>In a sentence, the forbidden thing that keeps a place from the roads or its roads from the rest; null if there is none.</summary>
    public string? WhatCutsOff(GeoPoint place, double maxLateral)
    {
        place = place.Around(Meridian);
        var (foot, plane) = (NearestAtAll(place, double.PositiveInfinity)!.Value, LocalPlane.At(place.Y));
        var blocked = Obstacles?.Split(place, foot.Point).Find(piece => piece.ForbiddenBy is not null);
        if (blocked is { ForbiddenBy: { } obstacle } piece && (piece.From == 0 || foot.Metres <= maxLateral))
            return $"Digging to it is forbidden by {obstacle.Name}, at {place.Towards(foot.Point, piece.From)}.";
        var near =
            BlockedSegments.Count == 0
                ? []
                : Segments
                    .Where((_, s) => componentOf[s] == componentOf[foot.Segment])
                    .SelectMany(segment => new[] { segment.A, segment.B })
                    .ToHashSet();
        double Away(BlockedSegment closure) =>
            plane.DistanceToSegment(place, Vertices[closure.From], Vertices[closure.To]);
        var cuts = BlockedSegments
            .Where(closure =>
                foot.Metres > maxLateral
                    ? Away(closure) <= maxLateral
                    : near.Contains(closure.From) || near.Contains(closure.To)
            )
            .ToList();
        return cuts.Count > 0 && cuts.MinBy(Away) is var cut
            ? $"Its road is cut off by {cut.By}, at {Vertices[cut.From].Towards(Vertices[cut.To], 0.5)}."
            : null;
    }

    public int ComponentOf(int segment) => componentOf[segment];

    /// <summary>The nearest point within a limit, whatever lies in the way.</summary>
    public RoadTap? NearestAtAll(GeoPoint point, double limit) =>
        Nearest(index, segment => segment, point, limit, null);

    /// <summary>The nearest point that a lateral reaches within a limit, on any segment that <paramref name="allowed"/> lets pass.</summary>
    public RoadTap? Nearest(GeoPoint point, double limit, Func<int, bool>? allowed = null) =>
        Nearest(index, segment => allowed is null || allowed(segment) ? segment : -1, point, limit, Obstacles);

    /// <summary>The nearest point of one component within a limit. Not thread-safe.</summary>
    public RoadTap? NearestOn(int component, GeoPoint point, double limit)
    {
        // The longest component is found soon among all; an island would be searched for under all the others.
        if (component == 0)
            return Nearest(point, limit, segment => componentOf[segment] == 0);
        if (!islands.TryGetValue(component, out var island))
        {
            int[] own = [.. segmentsOf.Value[component]];
            islands[component] = island = (
                new BoxIndex(own.Length, i => Box.Of(Vertices[Segments[own[i]].A], Vertices[Segments[own[i]].B])),
                own
            );
        }
        return Nearest(island.Index, i => island.Segments[i], point, limit, Obstacles);
    }

    private RoadTap? Nearest(
        BoxIndex within,
        Func<int, int> segmentOf,
        GeoPoint point,
        double limit,
        Obstacles? obstacles
    )
    {
        point = point.Around(Meridian);
        var plane = LocalPlane.At(point.Y);
        double DistanceTo(GeoPoint a, GeoPoint b) =>
            a.Towards(b, plane.NearestShare(point, a, b)) is var foot
            && plane.Distance(point, foot) is var metres
            && (
                obstacles is null
                || metres <= RoadGraphBuilder.SameSpot
                || metres > limit * 1.1
                || obstacles.Summed(point, foot).ForbiddenBy is null
            )
                ? metres
                : double.PositiveInfinity;

        // The plane is only near the truth, so it looks a little further and the ellipsoid has the last word.
        var (item, _) = within.Nearest(point, plane, limit * 1.1, i =>
            segmentOf(i) is >= 0 and int s && Lines[Segments[s].Line].Status.Lease is null
                ? DistanceTo(Vertices[Segments[s].A], Vertices[Segments[s].B])
                : double.PositiveInfinity
        );
        if (item < 0)
            return null;
        int segment = segmentOf(item);
        GeoPoint a = Vertices[Segments[segment].A],
            b = Vertices[Segments[segment].B],
            foot = a.Towards(b, plane.NearestShare(point, a, b));
        return Geodesic.Distance(point, foot) is var metres && metres <= limit
            ? new RoadTap(segment, foot, metres)
            : null;
    }
}
