using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Roads;
using GeoNetDesign.Planning.Sites;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Metro;

/// <summary>Gives an exchange that stands off the road two entries from a ring of streets. A single lateral would be shared by every route.</summary>
internal sealed class ExchangeEntries(RoadNetwork roads, double gap, double maxLateral)
{
    private const int Bearings = 16;

    private readonly Graph graph = new(roads.Vertices.Length, roads.Segments.Select(segment => new Edge(segment.A, segment.B, 0, 0)));
    private readonly Dictionary<int, HashSet<int>> meshOf = [];

    public void Give(int hub, Site site, SiteAttacher attacher, Findings findings)
    {
        var (place, nearest) = attacher.Attachments[hub]!.Value;
        if (gap == 0 || nearest.Metres <= RoadGraphBuilder.SameSpot)
            return;
        var mesh = MeshAround(nearest.Segment);
        bool IsOpen(int segment) => mesh.Contains(segment) && !roads.Lines[roads.Segments[segment].Line].Enclosed;
        if (roads.Nearest(place, maxLateral, IsOpen) is not { } first)
            return;

        var plane = LocalPlane.At(first.Point.Y);
        var around = Enumerable.Range(0, Bearings).Select(i => Math.SinCos(Math.Tau * i / Bearings))
            .Select(turn => roads.Nearest(new GeoPoint(first.Point.X + 1.2 * gap * turn.Cos / plane.East, first.Point.Y + 1.2 * gap * turn.Sin / plane.North), maxLateral, IsOpen))
            .OfType<Foot>().Select(foot => foot with { Metres = Geodesic.Distance(place, foot.Point) })
            .Where(foot => Geodesic.Distance(foot.Point, first.Point) >= gap && foot.Metres <= maxLateral).ToList();
        if (around.Count == 0)
            return;
        var second = around.MinBy(foot => foot.Metres);
        attacher.Join(hub, first, second);
        findings.Note($"The exchange {site} has two entries, of {Units.Show(first.Metres)} and {Units.Show(second.Metres)}, from a ring of streets.");
    }

    /// <summary>The segments of a component's largest block, unless it has no ring at all.</summary>
    private HashSet<int> MeshAround(int segment) => meshOf.TryGetValue(roads.ComponentOf(segment), out var known) ? known : meshOf[roads.ComponentOf(segment)] =
        [.. Blocks.Of(graph, roads.Segments[segment].A).Select(block => block.Edges).Where(edges => edges.Length > 1).MaxBy(edges => edges.Length) ?? []];
}
