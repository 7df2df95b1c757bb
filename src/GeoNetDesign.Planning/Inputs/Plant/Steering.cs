using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>
/// Makes what a revised design has free to the solvers. They then keep to it, and add only what the edits need. The
/// bill still has the real prices, and a bound that is found so does not hold for those.
/// </summary>
internal sealed class Steering(RoadGraph roads, double meridian)
{
    // A new lateral may have drawn a node a little along its street.
    public const double SamePlaceMetres = RoadGraphBuilder.SamePlaceMetres + PlantOverlay.DesignTolerance;

    private readonly Lazy<SegmentIndex> nodes = new(() =>
        new SegmentIndex(Enumerable.Range(0, roads.Graph.NodeCount).Select(node => new[] { roads.PlaceOf(node) }))
    );

    /// <summary>The graph with the trenches of a design free. Its facilities become the preferred ones.</summary>
    public RoadGraph Towards(Network revised, ElementKind facilityKind, FacilityTerms terms)
    {
        terms.Preferred.UnionWith(NodesOf(revised.Elements<Facility>(facilityKind)));
        return roads.WithFreeEdges(EdgesAlong(revised.Trenches.Where(trench => !trench.IsForbidden)));
    }

    /// <summary>By edge, whether all of it lies on some of these lines.</summary>
    public bool[] EdgesAlong(IEnumerable<LineElement> lines)
    {
        List<GeoPoint[]> shapes = [.. lines.Select(line => line.Points.Around(meridian))];
        if (shapes.Count == 0)
            return new bool[roads.Graph.Edges.Length];

        var index = new SegmentIndex(shapes);
        bool IsOnALine(GeoPoint place) => index.Nearest(place, PlantOverlay.DesignTolerance) >= 0;
        bool IsAlong(Edge edge, int number)
        {
            var shape = roads.ShapeOf(new Run(edge.From, edge.To, [number]));
            return IsOnALine(shape.Middle()) && IsOnALine(shape[0]) && IsOnALine(shape[^1]);
        }

        return [.. roads.Graph.Edges.ToArray().Select(IsAlong)];
    }

    /// <summary>One whose place is no longer a node is left out.</summary>
    public HashSet<int> NodesOf(IEnumerable<NodeElement> elements) =>
        [.. elements.SelectMany(element => element.Points).Select(NodeAt).OfType<int>()];

    public int? NodeAt(GeoPoint place) =>
        nodes.Value.Nearest(place.Around(meridian), SamePlaceMetres) is >= 0 and int node ? node : null;
}
