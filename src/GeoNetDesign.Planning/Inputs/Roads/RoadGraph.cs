using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// The graph that solvers work on, with the place of each node and the real shape of each edge. Lengths are in
/// millimetres and costs in <see cref="Units.PerMoney"/>. A kept edge is paid in any case, and so costs a solver
/// nothing.
/// </summary>
/// <param name="graph">The nodes and edges.</param>
/// <param name="places">By node.</param>
/// <param name="routeCosts">By edge.</param>
/// <param name="shapes">The inner points of all edges, one edge after the other.</param>
/// <param name="shapeStarts">By edge, where its points start in those. One more entry marks the end.</param>
/// <param name="siteNodes">By site.</param>
internal sealed class RoadGraph(
    Graph graph,
    GeoPoint[] places,
    RouteCost[] routeCosts,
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

    public RouteCost RouteCostOf(int edge) => routeCosts[edge];

    public double MetresOf(IEnumerable<int> edges) => edges.Sum(edge => graph.Edges[edge].Length) / Units.PerMetre;

    /// <summary>The same nodes, with only the edges that are open or kept.</summary>
    public RoadGraph Only(bool[] open)
    {
        int[] edges = [.. Enumerable.Range(0, open.Length).Where(edge => open[edge] || routeCosts[edge].Status.IsKept)];
        if (edges.Length == open.Length)
            return this;

        List<GeoPoint> keptShapes = [];
        List<int> keptStarts = [0];
        foreach (int edge in edges)
        {
            keptShapes.AddRange(InnerPoints(edge));
            keptStarts.Add(keptShapes.Count);
        }

        var keptGraph = new Graph(graph.NodeCount, edges.Select(edge => graph.Edges[edge]));
        var keptCosts = Array.ConvertAll(edges, RouteCostOf);
        return new RoadGraph(keptGraph, places, keptCosts, [.. keptShapes], [.. keptStarts], siteNodes)
        {
            Junctions = Junctions,
        };
    }

    public RoadGraph WithSiteNodes(int[] nodes) =>
        new(graph, places, routeCosts, shapes, shapeStarts, nodes) { Junctions = Junctions };

    /// <summary>The same graph with some edges priced anew.</summary>
    public RoadGraph WithRouteCosts(IReadOnlyDictionary<int, RouteCost> costsByEdge)
    {
        RouteCost[] costs = [.. routeCosts];
        Edge[] edges = [.. graph.Edges];
        foreach (var (edge, cost) in costsByEdge)
        {
            costs[edge] = cost;
            edges[edge] = edges[edge] with { Cost = cost.MoneyUnitsFor(MetresOf([edge])) };
        }
        return new RoadGraph(new Graph(graph.NodeCount, edges), places, costs, shapes, shapeStarts, siteNodes)
        {
            Junctions = Junctions,
        };
    }

    /// <summary>The same graph, in which some edges cost a solver nothing. Their prices stay.</summary>
    public RoadGraph WithFreeEdges(bool[] isFree)
    {
        var edges = graph.Edges.ToArray().Select((edge, number) => isFree[number] ? edge with { Cost = 0 } : edge);
        return new RoadGraph(new Graph(graph.NodeCount, edges), places, routeCosts, shapes, shapeStarts, siteNodes)
        {
            Junctions = Junctions,
        };
    }

    /// <summary>The line that a run follows. One without edges gives two equal points.</summary>
    public GeoPoint[] ShapeOf(Run run)
    {
        List<GeoPoint> shape = [places[run.From]];
        int node = run.From;
        foreach (int edge in run.Edges)
        {
            int first = shape.Count;
            shape.AddRange(InnerPoints(edge));
            if (graph.Edges[edge].From != node)
                shape.Reverse(first, shape.Count - first);
            node = graph.Edges[edge].Other(node);
            shape.Add(places[node]);
        }
        return shape is [var only] ? [only, only] : [.. shape];
    }

    private ReadOnlySpan<GeoPoint> InnerPoints(int edge) => shapes.AsSpan(shapeStarts[edge]..shapeStarts[edge + 1]);
}
