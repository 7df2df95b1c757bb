using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Solvers.Graphs;

namespace GeoNetDesign.Planning.Layers;

/// <summary>What <c>geonet inspect</c> finds in a file of roads, as layers to look at.</summary>
internal static class InspectionLayers
{
    private static readonly LayerSchema Connected = new(
        "network",
        "Connected roads",
        LayerKind.Lines,
        [
            Fields.Id,
            Fields.Text("from_node"),
            Fields.Text("to_node"),
            Fields.Integer("component"),
            Fields.Real("length_m"),
        ]
    )
    {
        Group = "Roads",
        Style = new Style([new Look("The largest piece", Symbol.Line, Palette.Rank(1), 0.3)]),
    };

    private static readonly LayerSchema Islands = Connected with
    {
        Name = "islands",
        Title = "Islands",
        Style = new Style([new Look("Cut off from it", Symbol.Line, Palette.Caution, 0.8)]),
    };

    private static readonly LayerSchema Misses = new(
        "near_misses",
        "Near misses",
        LayerKind.Lines,
        [Fields.Id, Fields.Real("gap_m"), Fields.Integer("component"), Fields.Integer("other_component")]
    )
    {
        Group = LayerGroups.Findings,
        Style = new Style([new Look("Gap to another piece", Symbol.Line, Palette.Alarm, 2.6)])
        {
            Labels = [new Label("gap_m", FromScale: 50_000) { Suffix = " m", Colour = Palette.Alarm }],
        },
    };

    private static readonly LayerSchema Fixes = new(
        "mends",
        "Mended and left apart",
        LayerKind.Points,
        [Fields.Id, Fields.Text("kind"), Fields.Real("gap_m")]
    )
    {
        Group = LayerGroups.Findings,
        Style = new Style([
            new Look("Gap closed", Symbol.Circle, Palette.Rank(3), 2.2, When(TopologyFixKind.Gap)),
            new Look("T-junction joined", Symbol.Triangle, Palette.Rank(3), 2.4, When(TopologyFixKind.Junction)),
            new Look("Crossing joined", Symbol.Square, Palette.Rank(3), 1.8, When(TopologyFixKind.Crossing)),
            new Look("Crossing left apart", Symbol.Diamond, Palette.Grey, 2.2, When(TopologyFixKind.Overpass)),
        ]),
    };

    /// <summary>The topmost first.</summary>
    public static IReadOnlyList<LayerSchema> Schemas => [Misses, Fixes, Islands, Connected];

    public static IReadOnlyList<Layer> Write(RoadNetwork roads, IReadOnlyList<NearMiss> nearMisses)
    {
        var connected = new Layer(Connected);
        var islands = new Layer(Islands);
        AddRoads(roads, connected, islands);
        return [WriteMisses(nearMisses), WriteFixes(roads), islands, connected];
    }

    /// <summary>Each road runs from junction to junction.</summary>
    private static void AddRoads(RoadNetwork roads, Layer connected, Layer islands)
    {
        var graph = new Graph(
            roads.Vertices.Length,
            roads.Segments.Select(segment => new Edge(segment.A, segment.B, 0, 0))
        );
        bool[] everyEdge = Array.ConvertAll(roads.Segments, _ => true);
        foreach (var (position, run) in Runs.Build(graph, everyEdge, (_, _, _) => true).Index())
        {
            var shape = ShapeOf(run, graph, roads);
            double metres = Math.Round(Geodesic.Length(shape), 3);
            int component = roads.ComponentOf(run.Edges[0]);
            var layer = component == 0 ? connected : islands;
            layer.Add(shape, $"R{position + 1}", $"N{run.From + 1}", $"N{run.To + 1}", component + 1, metres);
        }
    }

    private static GeoPoint[] ShapeOf(Run run, Graph graph, RoadNetwork roads)
    {
        int vertex = run.From;
        List<GeoPoint> shape = [roads.Vertices[vertex]];
        foreach (int edge in run.Edges)
        {
            vertex = graph.Edges[edge].Other(vertex);
            shape.Add(roads.Vertices[vertex]);
        }
        return [.. shape];
    }

    private static Layer WriteMisses(IReadOnlyList<NearMiss> nearMisses)
    {
        var layer = new Layer(Misses);
        foreach (var (position, miss) in nearMisses.Index())
        {
            double gap = Math.Round(miss.Tap.Metres, 2);
            layer.Add([miss.End, miss.Tap.Point], $"G{position + 1}", gap, miss.Component + 1, miss.OtherComponent + 1);
        }
        return layer;
    }

    private static Layer WriteFixes(RoadNetwork roads)
    {
        var layer = new Layer(Fixes);
        foreach (var (position, fix) in roads.Fixes.Index())
            layer.Add([fix.Place], $"M{position + 1}", Word(fix.Kind), Math.Round(fix.Metres, 2));
        return layer;
    }

    private static Match When(TopologyFixKind kind) => new("kind", Word(kind));

    private static string Word(TopologyFixKind kind) =>
        kind switch
        {
            TopologyFixKind.Gap => "gap",
            TopologyFixKind.Junction => "junction",
            TopologyFixKind.Crossing => "crossing",
            TopologyFixKind.Overpass => "overpass",
        };
}
