using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>Gives a site that stands off the road two laterals, some way apart. A single one would be shared by all its routes.</summary>
internal sealed class TwoEntries(RoadNetwork roads, double gap)
{
    private const int Bearings = 16;

    private readonly Graph graph = new(
        roads.Vertices.Length,
        roads.Segments.Select(segment => new Edge(segment.A, segment.B, 0, 0))
    );
    private readonly Dictionary<int, HashSet<int>> meshOf = [];

    /// <summary>The two that are nearest on a ring of roads, or null if the site needs or finds none.</summary>
    public (RoadTap First, RoadTap Second)? For(Attachment site, double maxLateral)
    {
        var (place, nearest) = site;
        if (gap == 0 || nearest.Metres <= RoadGraphBuilder.SameSpot)
            return null;
        var mesh = MeshAround(nearest.Segment);
        bool IsOpen(int segment) => mesh.Contains(segment) && !roads.Lines[roads.Segments[segment].Line].Enclosed;
        if (roads.Nearest(place, maxLateral, IsOpen) is not { } first)
            return null;
        var plane = LocalPlane.At(first.Point.Y);
        var around = Enumerable
            .Range(0, Bearings)
            .Select(i => Math.SinCos(Math.Tau * i / Bearings))
            .Select(turn =>
                roads.Nearest(
                    new GeoPoint(
                        first.Point.X + 1.2 * gap * turn.Cos / plane.East,
                        first.Point.Y + 1.2 * gap * turn.Sin / plane.North
                    ),
                    maxLateral,
                    IsOpen
                )
            )
            .OfType<RoadTap>()
            .Select(foot => foot with { Metres = Geodesic.Distance(place, foot.Point) })
            .Where(foot =>
                Geodesic.Distance(foot.Point, first.Point) >= gap
                && foot.Metres <= maxLateral
                && roads.Obstacles?.Summed(place.Around(roads.Meridian), foot.Point).ForbiddenBy is null
            )
            .ToList();
        return around.Count == 0 ? null : (first, around.MinBy(foot => foot.Metres));
    }

    /// <summary>The segments of a component's largest block, unless it has no ring at all.</summary>
    private HashSet<int> MeshAround(int segment) =>
        meshOf.TryGetValue(roads.ComponentOf(segment), out var known)
            ? known
            : meshOf[roads.ComponentOf(segment)] = [
                .. Blocks
                    .Of(graph, roads.Segments[segment].A)
                    .Select(block => block.Edges)
                    .Where(edges => edges.Length > 1)
                    .MaxBy(edges => edges.Length)
                    ?? [],
            ];
}
