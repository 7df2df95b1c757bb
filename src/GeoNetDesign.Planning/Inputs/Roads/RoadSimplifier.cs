using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// Drops the roads that lead to no site, and merges the other segments into runs between the vertices that matter.
/// </summary>
internal sealed class RoadSimplifier
{
    private const int NoNode = -1;

    private readonly IPricedSegments roads;
    private readonly RoadGraphAssembler assembler;
    private readonly Graph graph;
    private readonly bool[] isSegmentOpen;
    private readonly bool[] mustBeNode;
    private readonly int[] nodeByVertex;

    // This is reused for each run.
    private readonly List<GeoPoint> shape = [];

    public RoadSimplifier(IPricedSegments roads, double spacing)
    {
        this.roads = roads;
        assembler = new RoadGraphAssembler(spacing);
        graph = SegmentGraph.WithoutLengths(roads.Vertices.Count, roads.Segments);
        mustBeNode = new bool[graph.NodeCount];
        isSegmentOpen = new bool[roads.Segments.Count];
        Array.Fill(isSegmentOpen, true);
        nodeByVertex = new int[graph.NodeCount];
        Array.Fill(nodeByVertex, NoNode);
    }

    public RoadGraph Simplify(bool keepsJunctions)
    {
        RequireNodesAt(roads.SiteVertices);
        CloseDeadEnds();
        int[] junctions = keepsJunctions ? [.. Enumerable.Range(0, graph.NodeCount).Where(IsJunctionInUse)] : [];
        RequireNodesAt(junctions);

        foreach (var run in Runs.Build(graph, isSegmentOpen, MayMergeAt))
            AddRun(run);

        int[] siteNodes = Array.ConvertAll(roads.SiteVertices, GetOrAddNode);
        int[] junctionNodes = Array.ConvertAll(junctions, GetOrAddNode);
        return assembler.ToRoadGraph(siteNodes, junctionNodes);
    }

    private void RequireNodesAt(int[] vertices)
    {
        foreach (int vertex in vertices)
        {
            if (vertex != RoadsWithLaterals.NoVertex)
                mustBeNode[vertex] = true;
        }
    }

    /// <summary>Closes the dead ends that lead to neither a site nor a kept trench.</summary>
    private void CloseDeadEnds()
    {
        bool[] isNeeded = [.. mustBeNode];
        for (int segment = 0; segment < roads.Segments.Count; segment++)
        {
            if (!roads.CostOf(segment).Status.IsKept)
                continue;
            isNeeded[roads.Segments[segment].A] = true;
            isNeeded[roads.Segments[segment].B] = true;
        }
        Runs.CloseDeadEnds(graph, isSegmentOpen, isNeeded);
    }

    /// <summary>Whether three or more roads meet at a vertex, and any segment there is still open.</summary>
    private bool IsJunctionInUse(int vertex)
    {
        int roadCount = 0;
        bool isInUse = false;
        foreach (var arc in graph.ArcsOf(vertex))
        {
            if (!roads.CostOf(arc.Edge).IsLateral)
                roadCount++;
            if (isSegmentOpen[arc.Edge])
                isInUse = true;
        }
        return roadCount > 2 && isInUse;
    }

    private bool MayMergeAt(int vertex, int segment, int nextSegment)
    {
        bool isOnDateLine = Math.Abs(roads.Vertices[vertex].X) == 180;
        return !mustBeNode[vertex] && !isOnDateLine && roads.CostOf(segment) == roads.CostOf(nextSegment);
    }

    private void AddRun(Run run)
    {
        TraceShape(run);
        var cost = roads.CostOf(run.Edges[0]);
        if (run.From != run.To)
        {
            int from = GetOrAddNode(run.From);
            int to = GetOrAddNode(run.To);
            assembler.AddRoad(from, to, shape, cost);
        }
        else if (cost.Status.IsKept)
        {
            // A loop leads nowhere, so it stays only if it is kept. It then needs a second node.
            int second = assembler.AddNode(shape[1]);
            int start = GetOrAddNode(run.From);
            assembler.AddRoad(start, second, shape[..2], cost);
            assembler.AddRoad(second, start, shape[1..], cost);
        }
    }

    private void TraceShape(Run run)
    {
        int vertex = run.From;
        shape.Clear();
        shape.Add(roads.Vertices[vertex]);
        foreach (int segment in run.Edges)
        {
            vertex = graph.Edges[segment].Other(vertex);
            shape.Add(roads.Vertices[vertex]);
        }
    }

    private int GetOrAddNode(int vertex)
    {
        if (vertex == RoadsWithLaterals.NoVertex)
            return NoNode;
        if (nodeByVertex[vertex] == NoNode)
            nodeByVertex[vertex] = assembler.AddNode(roads.Vertices[vertex]);
        return nodeByVertex[vertex];
    }
}
