using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Where a site is, and where it joins the roads.</summary>
internal readonly record struct Attachment(GeoPoint Site, RoadTap Tap)
{
    /// <summary>Where a second lateral joins the same roads.</summary>
    public RoadTap? Second { get; init; }

    /// <summary>A lateral that is kept replaces any other to its site.</summary>
    public RouteStatus Status { get; init; }
}

/// <summary>
/// Makes the solvers' graph: adds laterals, drops roads that lead to no site, merges the rest into edges between junctions,
/// and splits those so that no edge is much longer than a given spacing.
/// </summary>
internal sealed class RoadGraphBuilder(RoadNetwork roads, SettingValues settings, double spacing)
{
    /// <summary>Sites this close, in metres, share a node, and a site this close to a road is on it.</summary>
    public const double SameSpot = 0.5;

    private const int MostEdges = 20_000_000;

    private readonly double lateralFactor = settings.Get(TrenchSettings.LateralFactor);
    private readonly List<GeoPoint> vertices = [.. roads.Vertices];

    // A lateral's segment has the complement of its position here for a line.
    private readonly List<RouteCost> laterals = [];
    private readonly List<GeoPoint> places = [];
    private readonly List<Edge> edges = [];
    private readonly List<RouteCost> grounds = [];
    private readonly List<GeoPoint> shapes = [];
    private readonly List<int> shapeStarts = [0];

    public double TrenchCost { get; init; } = settings.Get(TrenchSettings.Cost);

    /// <summary>Whether a junction stays a node even if its side road leads to no site.</summary>
    public bool KeepsJunctions { get; init; }

    public RoadGraph Build(IReadOnlyList<Attachment?> sites)
    {
        var (segments, siteVertices) = WithSites(sites);
        var graph = new Graph(vertices.Count, segments.Select(segment => new Edge(segment.A, segment.B, 0, 0)));
        bool[] open = [.. segments.Select(_ => true)],
            keep = new bool[vertices.Count];
        foreach (int vertex in siteVertices.Where(vertex => vertex >= 0))
            keep[vertex] = true;
        bool[] isEnd = [.. keep];
        foreach (var segment in segments.Where(segment => GroundOf(segment).Status.IsKept))
            isEnd[segment.A] = isEnd[segment.B] = true;
        Runs.CloseDeadEnds(graph, open, isEnd);
        int[] junctions =
        [
            .. Enumerable
                .Range(0, KeepsJunctions ? graph.NodeCount : 0)
                .Where(vertex =>
                    graph.ArcsOf(vertex).ToArray() is var arcs
                    && arcs.Count(arc => segments[arc.Edge].Line >= 0) > 2
                    && Array.Exists(arcs, arc => open[arc.Edge])
                ),
        ];
        Array.ForEach(junctions, vertex => keep[vertex] = true);

        int[] nodeOf = [.. Enumerable.Repeat(-1, vertices.Count)];
        int NodeOf(int vertex) =>
            vertex < 0 ? -1
            : nodeOf[vertex] >= 0 ? nodeOf[vertex]
            : nodeOf[vertex] = AddNode(vertices[vertex]);
        List<GeoPoint> shape = [];
        foreach (
            var run in Runs.Of(graph, open, (v, a, b) =>
                !keep[v] && Math.Abs(vertices[v].X) != 180 && GroundOf(segments[a]) == GroundOf(segments[b])
            )
        )
        {
            int vertex = run.From;
            shape.Clear();
            shape.Add(vertices[vertex]);
            foreach (int edge in run.Edges)
                shape.Add(vertices[vertex = graph.Edges[edge].Other(vertex)]);
            var ground = GroundOf(segments[run.Edges[0]]);
            if (run.From != run.To)
            {
                AddSplit(NodeOf(run.From), NodeOf(run.To), shape, ground);
            }
            else if (ground.Status.IsKept && AddNode(shape[1]) is var second)
            {
                AddSplit(NodeOf(run.From), second, shape[..2], ground);
                AddSplit(second, NodeOf(run.To), shape[1..], ground);
            }
        }
        int[] siteNodes = Array.ConvertAll(siteVertices, NodeOf),
            junctionNodes = Array.ConvertAll(junctions, NodeOf);
        return new RoadGraph(
            new Graph(places.Count, edges),
            [.. places],
            [.. grounds],
            [.. shapes],
            [.. shapeStarts],
            siteNodes
        )
        {
            Junctions = junctionNodes,
        };
    }

    private RouteCost GroundOf(Segment segment) =>
        segment.Line < 0 ? laterals[~segment.Line]
        : roads.Lines[segment.Line] is var line
            ? GroundOf(false, line.IsOffRoad, line.PriceFactor, line.ExtraPerMetre, line.Status)
        : default;

    private RouteCost GroundOf(bool isLateral, bool isOffRoad, double factor, double extra, RouteStatus tenure) =>
        new(isLateral, isOffRoad, factor, extra, TrenchCost * factor + extra, tenure);

    private int AddLateral(GeoPoint place, RoadTap foot, RouteStatus tenure)
    {
        var met = tenure.IsExisting
            ? default
            : roads.Obstacles?.Summed(place, foot.Point) ?? new Piece(0, 1, null, 1, 0);
        laterals.Add(GroundOf(true, false, Math.Round(lateralFactor * met.Factor, 9), met.ExtraPerMetre, tenure));
        return ~(laterals.Count - 1);
    }

    /// <summary>The segments of the components that have sites, cut where sites join them, with the laterals; and each site's vertex.</summary>
    private (List<Segment>, int[]) WithSites(IReadOnlyList<Attachment?> sites)
    {
        var spots = new VertexPool(SameSpot);
        var bySpot = Enumerable
            .Range(0, sites.Count)
            .Where(site => sites[site] is not null)
            .GroupBy(site =>
                (
                    Spot: spots.Add(sites[site]!.Value.Site.Around(roads.Meridian)),
                    Component: roads.ComponentOf(sites[site]!.Value.Tap.Segment)
                )
            )
            .SelectMany(group =>
                FeetOf(group)
                    .Select(foot =>
                        (
                            Place: spots[group.Key.Spot],
                            group.Key.Component,
                            Foot: foot.Foot,
                            foot.Tenure,
                            Sites: group.ToList()
                        )
                    )
            )
            .ToList();
        var components = bySpot
            .Select(spot => spot.Component)
            .Concat(
                Enumerable
                    .Range(0, roads.Segments.Length)
                    .Where(s => roads.Lines[roads.Segments[s].Line].Status.IsKept)
                    .Select(roads.ComponentOf)
            )
            .ToHashSet();
        var bySegment = bySpot.ToLookup(spot => spot.Foot.Segment);

        List<Segment> segments = [];
        int[] siteVertices = [.. sites.Select(_ => -1)];
        for (int s = 0; s < roads.Segments.Length; s++)
        {
            var rest = roads.Segments[s];
            if (!components.Contains(roads.ComponentOf(s)))
                continue;
            foreach (
                var (place, _, foot, tenure, here) in bySegment.Contains(s)
                    ? InOrder(bySegment[s], vertices[rest.A])
                    : []
            )
            {
                int vertex =
                    IsAt(rest.A, foot.Point) ? rest.A
                    : IsAt(rest.B, foot.Point) ? rest.B
                    : AddVertex(foot.Point);
                if (!rest.EndsAt(vertex))
                {
                    segments.Add(rest with { B = vertex });
                    rest = rest with { A = vertex };
                }
                if (foot.Metres > SameSpot)
                    segments.Add(
                        new Segment(
                            vertex,
                            vertex = siteVertices[here[0]] >= 0 ? siteVertices[here[0]] : AddVertex(place),
                            AddLateral(place, foot, tenure)
                        )
                    );
                foreach (int site in here)
                    siteVertices[site] = vertex;
            }
            segments.Add(rest);
        }
        return (segments, siteVertices);

        IEnumerable<(RoadTap Foot, RouteStatus Tenure)> FeetOf(IEnumerable<int> here)
        {
            var all = here.Select(site => sites[site]!.Value).ToList();
            var kept = all.Where(each => each.Status.IsKept && each.Tap.Metres > SameSpot)
                .GroupBy(each => each.Tap.Point.Rounded())
                .Select(same =>
                    (
                        same.First().Tap,
                        same.MaxBy(each => each.Status.IsExisting).Status with
                        {
                            IsLocked = same.Any(each => each.Status.IsLocked),
                        }
                    )
                )
                .ToList();
            RoadTap[] own =
                all.MaxBy(each => each.Second is not null) is var most
                && most is { Tap.Metres: > SameSpot, Second: { } second }
                    ? [most.Tap, second]
                    : [most.Tap];
            return
            [
                .. kept,
                .. own.OrderBy(foot => kept.Exists(each => Geodesic.Distance(each.Tap.Point, foot.Point) <= SameSpot))
                    .Take(own.Length - kept.Count)
                    .Select(foot => (foot, default(RouteStatus))),
            ];
        }

        static IEnumerable<(GeoPoint, int, RoadTap Foot, RouteStatus, List<int>)> InOrder(
            IEnumerable<(GeoPoint, int, RoadTap Foot, RouteStatus, List<int>)> spots,
            GeoPoint start
        ) => spots.OrderBy(spot => Math.Abs(spot.Foot.Point.X - start.X) + Math.Abs(spot.Foot.Point.Y - start.Y));
    }

    private bool IsAt(int vertex, GeoPoint point) => Geodesic.Distance(vertices[vertex], point) <= SameSpot;

    private int AddVertex(GeoPoint point)
    {
        vertices.Add(point.Rounded());
        return vertices.Count - 1;
    }

    private int AddNode(GeoPoint place)
    {
        places.Add(place);
        return places.Count - 1;
    }

    private void AddSplit(int from, int to, List<GeoPoint> shape, RouteCost ground)
    {
        double[] lengths = [.. shape.Zip(shape.Skip(1), Geodesic.Distance)];
        double total = lengths.Sum(),
            pieces = Math.Max(1, Math.Ceiling(total / spacing)),
            step = total / pieces,
            passed = 0,
            metres = 0;
        if (edges.Count + pieces > MostEdges)
            throw new InputException(
                $"A node every {Units.Show(spacing)} on these roads makes over {MostEdges:N0} edges. Check the reach and its unit, or clip the roads."
            );

        var last = shape[0];
        for (int i = 0, cut = 1; i < lengths.Length; passed += lengths[i++])
        {
            // A cut that falls just short of a vertex takes the vertex, and adds no point.
            bool cutAtEnd = false;
            for (; cut < pieces && cut * step <= passed + lengths[i] + step / 50; cut++)
            {
                if (cutAtEnd = cut * step >= passed + lengths[i] - step / 50)
                    continue;
                Advance(shape[i].Towards(shape[i + 1], (cut * step - passed) / lengths[i]).Rounded(), true);
            }
            if (i + 1 < lengths.Length)
                Advance(shape[i + 1], cutAtEnd);
        }
        AddEdge(from, to, metres + Geodesic.Distance(last, shape[^1]), ground);

        void Advance(GeoPoint point, bool isNode)
        {
            metres += Geodesic.Distance(last, point);
            last = point;
            if (!isNode)
            {
                shapes.Add(point);
                return;
            }
            AddEdge(from, from = AddNode(point), metres, ground);
            metres = 0;
        }
    }

    private void AddEdge(int from, int to, double metres, RouteCost ground)
    {
        edges.Add(
            new Edge(
                from,
                to,
                Units.Millimetres(metres),
                ground.Status.IsKept ? 0 : Units.Money(metres * ground.CostPerMetre)
            )
        );
        grounds.Add(ground);
        shapeStarts.Add(shapes.Count);
    }
}
