using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Makes a graph with a node for each vertex and an edge for each segment, under the same numbers.</summary>
internal static class SegmentGraph
{
    /// <summary>The lengths are in millimetres, and the costs are 0.</summary>
    public static Graph WithLengths(IReadOnlyList<GeoPoint> vertices, IEnumerable<Segment> segments)
    {
        return new Graph(vertices.Count, segments.Select(ToEdge));

        Edge ToEdge(Segment segment)
        {
            double metres = Geodesic.Distance(vertices[segment.A], vertices[segment.B]);
            return new Edge(segment.A, segment.B, Units.ToMillimetres(metres), 0);
        }
    }

    public static Graph WithoutLengths(int vertexCount, IEnumerable<Segment> segments) =>
        new(vertexCount, segments.Select(segment => new Edge(segment.A, segment.B, 0, 0)));
}
