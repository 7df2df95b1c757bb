using GeoNetDesign.Planning.Core;
using GeoNetDesign.Solvers.Graphs;
using GeoNetDesign.Solvers.Search;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Makes one junction of those that lie a few metres apart along the roads. The roads' ends are bent to it.
/// </summary>
internal sealed class JunctionMerge
{
    private const int NotMoved = -1;

    private readonly Graph graph;
    private readonly NearbySearch search;

    // This is the junction that each vertex is merged into. A junction that takes others in is merged into itself.
    private readonly int[] movedTo;

    private JunctionMerge(RoadNetwork roads)
    {
        graph = SegmentGraph.WithLengths(roads.Vertices, roads.Segments);
        search = new NearbySearch(graph);
        movedTo = new int[graph.NodeCount];
        Array.Fill(movedTo, NotMoved);
    }

    /// <summary>The busiest junctions take in their neighbours first, and none moves beyond the distance.</summary>
    public static MergedRoads Merge(RoadNetwork roads, double metres, bool atCrossings, SearchBudget budget)
    {
        var merge = new JunctionMerge(roads);
        int merged = merge.MergeWithin(Units.ToMillimetres(metres));
        var segments = roads.Segments.Select(merge.Move).Where(segment => segment.A != segment.B).ToList();
        if (merged == 0 || segments.Count == 0)
            return new MergedRoads(roads, MergedCount: 0);

        // A bent road may come to lie on another, so the roads are joined anew.
        return new MergedRoads(roads.Rejoin(segments, moreLines: [], atCrossings, budget), merged);
    }

    /// <summary>Returns how many junctions were merged into others.</summary>
    private int MergeWithin(long millimetres)
    {
        var junctions = Enumerable.Range(0, graph.NodeCount).Where(IsFreeJunction);
        var busiestFirst = junctions.OrderByDescending(Degree).ToList();
        int merged = 0;
        foreach (int centre in busiestFirst)
        {
            if (IsFreeJunction(centre))
                merged += TakeInNeighbours(centre, millimetres);
        }
        return merged;
    }

    private int TakeInNeighbours(int centre, long millimetres)
    {
        movedTo[centre] = centre;
        int merged = 0;
        foreach (int neighbour in search.Around(centre, millimetres))
        {
            if (!IsFreeJunction(neighbour))
                continue;
            var way = VerticesOnWayTo(neighbour);
            bool passesAnotherCentre = way.Exists(vertex => movedTo[vertex] != NotMoved && movedTo[vertex] != centre);
            if (passesAnotherCentre)
                continue;
            foreach (int vertex in way)
                movedTo[vertex] = centre;
            merged++;
        }
        return merged;
    }

    private List<int> VerticesOnWayTo(int neighbour)
    {
        List<int> vertices = [];
        foreach (int edge in search.PathBack(neighbour))
        {
            vertices.Add(graph.Edges[edge].From);
            vertices.Add(graph.Edges[edge].To);
        }
        return vertices;
    }

    private int Degree(int vertex) => graph.ArcsOf(vertex).Length;

    private bool IsFreeJunction(int vertex) => movedTo[vertex] == NotMoved && Degree(vertex) > 2;

    private Segment Move(Segment segment) => segment with { A = Move(segment.A), B = Move(segment.B) };

    private int Move(int vertex) => movedTo[vertex] == NotMoved ? vertex : movedTo[vertex];
}
