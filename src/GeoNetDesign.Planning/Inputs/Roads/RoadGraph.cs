using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What kind of trench an edge would be, and what a metre of it costs: the usual price times a factor, plus an extra.</summary>
internal readonly record struct RouteCost(
    bool IsLateral,
    bool IsOffRoad,
    double Factor,
    double Extra,
    double CostPerMetre,
    RouteStatus Status
)
{
    public string Kind =>
        Status.Lease is not null ? "leased"
        : Status.IsExisting ? "existing"
        : IsLateral || IsOffRoad ? "lateral"
        : "dig";
}

/// <summary>
/// The graph that solvers work on, with the place of each node and the real shape of each edge. Lengths are in millimetres
/// and costs in <see cref="Units.PerMoney"/>. A kept edge is paid in any case, and so costs a solver nothing.
/// </summary>
internal sealed class RoadGraph(
    Graph graph,
    GeoPoint[] places,
    RouteCost[] grounds,
    GeoPoint[] shapes,
    int[] shapeStarts,
    int[] siteNodes
)
{
    public Graph Graph => graph;

    /// <summary>Each site's node, or -1 if it joins no road.</summary>
    public IReadOnlyList<int> SiteNodes => siteNodes;

    /// <summary>The nodes where three or more roads meet, if the builder was asked to keep them.</summary>
    public IReadOnlyList<int> Junctions { get; init; } = [];

    public GeoPoint PlaceOf(int node) => places[node];

    public RouteCost RouteCostOf(int edge) => grounds[edge];

    public double MetresOf(IEnumerable<int> edges) => edges.Sum(edge => graph.Edges[edge].Length) / Units.PerMetre;

    /// <summary>The same nodes, with only some of the edges and those that are kept.</summary>
    public RoadGraph Only(bool[] open)
    {
        int[] edges = [.. Enumerable.Range(0, open.Length).Where(edge => open[edge] || grounds[edge].Status.IsKept)];
        List<int> starts = [0];
        Array.ForEach(edges, edge => starts.Add(starts[^1] + shapeStarts[edge + 1] - shapeStarts[edge]));
        return edges.Length == open.Length
            ? this
            : new(
                new Graph(graph.NodeCount, edges.Select(edge => graph.Edges[edge])),
                places,
                Array.ConvertAll(edges, edge => grounds[edge]),
                [.. edges.SelectMany(edge => shapes[shapeStarts[edge]..shapeStarts[edge + 1]])],
                [.. starts],
                siteNodes
            )
            {
                Junctions = Junctions,
            };
    }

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
