using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Collects the nodes and edges of a <see cref="RoadGraph"/>, and splits long roads into even edges.</summary>
/// <param name="spacing">No edge is much longer than this many metres.</param>
internal sealed class RoadGraphAssembler(double spacing)
{
    private const int MostEdges = 20_000_000;

    // A cut this near to a vertex takes the vertex and adds no point: within the edge's length divided by this.
    private const int SlackDivisor = 50;

    private readonly List<GeoPoint> places = [];
    private readonly List<Edge> edges = [];
    private readonly List<RouteCost> costs = [];

    // These are the inner points of all edges in a row, and where those of each edge start.
    private readonly List<GeoPoint> shapes = [];
    private readonly List<int> shapeStarts = [0];

    // These describe the edge that is being drawn.
    private int startNode;
    private GeoPoint lastPoint;
    private double metresDrawn;
    private RouteCost cost;

    public int AddNode(GeoPoint place)
    {
        places.Add(place);
        return places.Count - 1;
    }

    /// <summary>Joins two nodes by as many edges as the spacing asks for. The shape includes both ends.</summary>
    public void AddRoad(int from, int to, List<GeoPoint> shape, RouteCost routeCost)
    {
        double[] lengths = [.. shape.Zip(shape.Skip(1), Geodesic.Distance)];
        double totalMetres = lengths.Sum();

        // Nothing can stand in the middle of a span or a crossing.
        bool staysWhole = routeCost.IsOverhead || routeCost.Construction == Construction.Crossing;
        double edgeCount = staysWhole ? 1 : Math.Max(1, Math.Ceiling(totalMetres / spacing));
        RequireRoomFor(edgeCount);

        startNode = from;
        lastPoint = shape[0];
        cost = routeCost;
        DrawInnerPoints(shape, lengths, edgeCount, step: totalMetres / edgeCount);
        MoveTo(shape[^1]);
        EndEdgeAt(to);
    }

    public RoadGraph ToRoadGraph(int[] siteNodes, int[] junctionNodes) =>
        new(new Graph(places.Count, edges), [.. places], [.. costs], [.. shapes], [.. shapeStarts], siteNodes)
        {
            Junctions = junctionNodes,
        };

    private void RequireRoomFor(double edgeCount)
    {
        if (edges.Count + edgeCount > MostEdges)
        {
            throw new InputException(
                $"A node every {Units.FormatLength(spacing)} on these roads makes over {MostEdges:N0} edges. "
                    + "Check the reach and its unit, or clip the roads."
            );
        }
    }

    /// <summary>Draws all of a shape but its last point, and cuts it after each step of so many metres.</summary>
    private void DrawInnerPoints(List<GeoPoint> shape, double[] lengths, double edgeCount, double step)
    {
        double slack = step / SlackDivisor;
        double segmentStart = 0;
        int cut = 1;
        for (int i = 0; i < lengths.Length; i++)
        {
            double segmentEnd = segmentStart + lengths[i];
            bool cutsAtVertex = false;
            while (cut < edgeCount && cut * step <= segmentEnd + slack)
            {
                cutsAtVertex = cut * step >= segmentEnd - slack;
                if (!cutsAtVertex)
                {
                    double share = (cut * step - segmentStart) / lengths[i];
                    DrawTo(shape[i].Towards(shape[i + 1], share).Rounded(), isNode: true);
                }
                cut++;
            }
            if (i + 1 < lengths.Length)
                DrawTo(shape[i + 1], isNode: cutsAtVertex);
            segmentStart = segmentEnd;
        }
    }

    private void DrawTo(GeoPoint point, bool isNode)
    {
        MoveTo(point);
        if (isNode)
            EndEdgeAt(AddNode(point));
        else
            shapes.Add(point);
    }

    private void MoveTo(GeoPoint point)
    {
        metresDrawn += Geodesic.Distance(lastPoint, point);
        lastPoint = point;
    }

    private void EndEdgeAt(int node)
    {
        long money = cost.MoneyUnitsFor(metresDrawn);
        edges.Add(new Edge(startNode, node, Units.ToMillimetres(metresDrawn), money));
        costs.Add(cost);
        shapeStarts.Add(shapes.Count);
        startNode = node;
        metresDrawn = 0;
    }
}
