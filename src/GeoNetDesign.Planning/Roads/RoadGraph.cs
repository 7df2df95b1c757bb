using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Roads;

/// <summary>What kind of trench an edge would be, how many times the usual price it has, and what a metre of it costs.</summary>
internal readonly record struct Ground(bool IsLateral, double Factor, double CostPerMetre);

/// <summary>
/// The graph that solvers work on, with the place of each node and the real shape of each edge. Lengths are in millimetres
/// and costs in <see cref="Units.PerMoney"/>.
/// </summary>
internal sealed class RoadGraph(Graph graph, GeoPoint[] places, Ground[] grounds, GeoPoint[] shapes, int[] shapeStarts, int[] siteNodes)
{
    public Graph Graph => graph;

    /// <summary>Each site's node, or -1 if it joins no road.</summary>
    public IReadOnlyList<int> SiteNodes => siteNodes;

    /// <summary>The nodes where three or more roads meet, if the builder was asked to keep them.</summary>
    public IReadOnlyList<int> Junctions { get; init; } = [];

    public GeoPoint PlaceOf(int node) => places[node];

    public Ground GroundOf(int edge) => grounds[edge];

    public double MetresOf(IEnumerable<int> edges) => edges.Sum(edge => graph.Edges[edge].Length) / Units.PerMetre;

    public GeoPoint[] ShapeOf(Run run)
    {
        List<GeoPoint> shape = [places[run.From]];
        int node = run.From;
        foreach (int edge in run.Edges)
        {
            int first = shape.Count;
            shape.AddRange(shapes.AsSpan(shapeStarts[edge]..shapeStarts[edge + 1]));
            if (graph.Edges[edge].From != node)
                shape.Reverse(first, shape.Count - first);
            shape.Add(places[node = graph.Edges[edge].Other(node)]);
        }
        return shape is [var only] ? [only, only] : [.. shape];
    }
}
