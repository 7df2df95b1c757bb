using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Makes one junction of those that lie a few metres apart along the roads. The roads' ends are bent to it.</summary>
internal static class JunctionMerge
{
    /// <summary>The busiest junctions take in their neighbours first, and none moves further than the distance.</summary>
    public static (RoadNetwork Network, int Merged) Of(
        RoadNetwork roads,
        double metres,
        bool atCrossings,
        SearchBudget effort
    )
    {
        var graph = new Graph(
            roads.Vertices.Length,
            roads.Segments.Select(s => new Edge(
                s.A,
                s.B,
                Units.Millimetres(Geodesic.Distance(roads.Vertices[s.A], roads.Vertices[s.B])),
                0
            ))
        );
        int[] movedTo = [.. Enumerable.Repeat(-1, graph.NodeCount)];
        bool IsFreeJunction(int vertex) => movedTo[vertex] < 0 && graph.ArcsOf(vertex).Length > 2;
        var search = new NearbySearch(graph);
        int merged = 0;
        foreach (
            int centre in Enumerable
                .Range(0, graph.NodeCount)
                .Where(IsFreeJunction)
                .OrderByDescending(vertex => graph.ArcsOf(vertex).Length)
                .Where(IsFreeJunction)
        )
        {
            movedTo[centre] = centre;
            foreach (int other in search.Around(centre, Units.Millimetres(metres)).Where(IsFreeJunction))
            {
                int[] between =
                [
                    .. search.WayBack(other).SelectMany(edge => new[] { graph.Edges[edge].From, graph.Edges[edge].To }),
                ];
                if (Array.Exists(between, vertex => movedTo[vertex] >= 0 && movedTo[vertex] != centre))
                    continue;
                Array.ForEach(between, vertex => movedTo[vertex] = centre);
                merged++;
            }
        }

        // A bent road may come to lie on another, so the roads are joined anew.
        int Moved(int vertex) => movedTo[vertex] < 0 ? vertex : movedTo[vertex];
        var segments = roads
            .Segments.Select(s => s with { A = Moved(s.A), B = Moved(s.B) })
            .Where(s => s.A != s.B)
            .ToList();
        return merged == 0 || segments.Count == 0
            ? (roads, 0)
            : (roads.Rejoined(segments, [], atCrossings, effort), merged);
    }
}
