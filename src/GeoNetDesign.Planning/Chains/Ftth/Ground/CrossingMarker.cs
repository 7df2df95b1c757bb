using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Planning.Chains.Ftth.Model;
using GeoNetDesign.Planning.Chains.Ftth.Options;
using GeoNetDesign.Planning.Inputs.Roads;

namespace GeoNetDesign.Planning.Chains.Ftth.Ground;

/// <summary>
/// Makes a crossing of each stretch where a route runs over a carriageway, as a side does at a level crossing, a
/// surveyed footway at a junction, or a trench that the planner has drawn.
/// </summary>
internal sealed class CrossingMarker
{
    // A piece shorter than this goes to the crossing.
    private const double ShortestPieceMetres = 0.5;

    private readonly RoadNetwork network;
    private readonly Surroundings surroundings;
    private readonly GroundRoutes routes;
    private readonly List<GeoPoint> vertices;
    private readonly List<RoadLine> lines;
    private readonly List<Segment> segments = [];

    private CrossingMarker(RoadNetwork network, Surroundings surroundings, GroundOptions options)
    {
        this.network = network;
        this.surroundings = surroundings;
        routes = new GroundRoutes(options);
        vertices = [.. network.Vertices];
        lines = [.. network.Lines];
    }

    public static RoadNetwork Mark(RoadNetwork network, Surroundings surroundings, GroundOptions options)
    {
        var marker = new CrossingMarker(network, surroundings, options);
        foreach (var segment in network.Segments)
            marker.Add(segment);
        return network.WithSegments([.. marker.vertices], [.. marker.segments], marker.lines);
    }

    private void Add(Segment segment)
    {
        var road = network.Lines[segment.Line];
        var flat = new FlatSegment(
            surroundings.Map.ToMetres(vertices[segment.A]),
            surroundings.Map.ToMetres(vertices[segment.B])
        );
        bool isSettled = road.IsEnclosed || road.Status.IsExisting || road.Works is { SetupsPerMetre: > 0 };
        if (isSettled || surroundings.CentreLines.Crossings(flat) is not [_, ..] crossings)
        {
            segments.Add(segment);
            return;
        }

        var crossed = crossings.ConvertAll(crossing => surroundings.CarriagewayOf(crossing.Line));
        double halfWidth = crossed.Max(carriageway => carriageway.WidthMetres) / 2;
        double start = crossings[0].Share * flat.Length - halfWidth;
        double end = crossings[^1].Share * flat.Length + halfWidth;
        int from = start < ShortestPieceMetres ? segment.A : AddVertex(flat.At(start / flat.Length));
        int to = end > flat.Length - ShortestPieceMetres ? segment.B : AddVertex(flat.At(end / flat.Length));

        // One that ends on a centre line is half a crossing.
        bool isHalf = crossings.TrueForAll(crossing =>
            Math.Min(crossing.Share, 1 - crossing.Share) * flat.Length < Linework.Tolerance
        );
        double metres = Geodesic.Distance(vertices[from], vertices[to]);
        var route = routes.Crossing(crossed.Max(carriageway => carriageway.Class), isHalf ? 2 * metres : metres);
        lines.Add(route with { Status = road.Status });

        Segment[] pieces = [segment with { B = from }, new(from, to, lines.Count - 1), segment with { A = to }];
        segments.AddRange(pieces.Where(piece => piece.A != piece.B));
    }

    private int AddVertex(FlatPoint place)
    {
        vertices.Add(surroundings.Map.ToDegrees(place));
        return vertices.Count - 1;
    }
}
