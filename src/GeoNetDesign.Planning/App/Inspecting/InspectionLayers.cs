using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Storage;
using GeoNetDesign.Solvers.Graphs;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.App.Inspecting;

/// <summary>An inspection of roads as layers to look at.</summary>
internal static class InspectionLayers
{
    public static LayerSchema Connected { get; } =
        new(
            "network",
            "Connected roads",
            LayerKind.Lines,
            [Id, Text("from_node"), Text("to_node"), Whole("component"), Real("length_m")]
        )
        {
            Group = "Roads",
            Style = new([new("The largest piece", Symbol.Line, Palette.Rank(1), 0.3)]),
        };

    public static LayerSchema Islands { get; } =
        Connected with
        {
            Name = "islands",
            Title = "Islands",
            Style = new([new("Cut off from it", Symbol.Line, Palette.Caution, 0.8)]),
        };

    public static LayerSchema Misses { get; } =
        new(
            "near_misses",
            "Near misses",
            LayerKind.Lines,
            [Id, Real("gap_m"), Whole("component"), Whole("other_component")]
        )
        {
            Group = "Findings",
            Style = new([new("Gap to another piece", Symbol.Line, Palette.Alarm, 2.6)])
            {
                Labels = [new("gap_m", 50_000) { Suffix = " m", Colour = Palette.Alarm }],
            },
        };

    public static LayerSchema Mends { get; } =
        new("mends", "Mended and left apart", LayerKind.Points, [Id, Text("kind"), Real("gap_m")])
        {
            Group = "Findings",
            Style = new([
                new("Gap closed", Symbol.Circle, Palette.Rank(3), 2.2, new("kind", "gap")),
                new("T-junction joined", Symbol.Triangle, Palette.Rank(3), 2.4, new("kind", "junction")),
                new("Crossing joined", Symbol.Square, Palette.Rank(3), 1.8, new("kind", "crossing")),
                new("Crossing left apart", Symbol.Diamond, Palette.Grey, 2.2, new("kind", "overpass")),
            ]),
        };

    public static MapFiles Files { get; } = new("inspection", "Road inspection", [Misses, Mends, Islands, Connected]);

    public static IReadOnlyList<Layer> Of(RoadNetwork roads, IReadOnlyList<NearMiss> nearMisses)
    {
        Layer network = new(Connected),
            islands = new(Islands),
            misses = new(Misses),
            mends = new(Mends);
        var graph = new Graph(
            roads.Vertices.Length,
            roads.Segments.Select(segment => new Edge(segment.A, segment.B, 0, 0))
        );
        foreach (var (number, run) in Runs.Of(graph, [.. roads.Segments.Select(_ => true)], (_, _, _) => true).Index())
        {
            int vertex = run.From,
                component = roads.ComponentOf(run.Edges[0]);
            GeoPoint[] shape =
            [
                roads.Vertices[vertex],
                .. run.Edges.Select(edge => roads.Vertices[vertex = graph.Edges[edge].Other(vertex)]),
            ];
            (component == 0 ? network : islands).Add(
                shape,
                $"R{number + 1}",
                $"N{run.From + 1}",
                $"N{run.To + 1}",
                component + 1,
                Math.Round(Geodesic.Length(shape), 3)
            );
        }
        foreach (var miss in nearMisses)
            misses.Add(
                [miss.End, miss.Foot.Point],
                $"G{misses.Rows.Count + 1}",
                Math.Round(miss.Foot.Metres, 2),
                miss.Component + 1,
                miss.OtherComponent + 1
            );
        foreach (var mend in roads.Fixes)
            mends.Add(
                [mend.Place],
                $"M{mends.Rows.Count + 1}",
                mend.Kind.ToString().ToLowerInvariant(),
                Math.Round(mend.Metres, 2)
            );
        return [misses, mends, islands, network];
    }
}
