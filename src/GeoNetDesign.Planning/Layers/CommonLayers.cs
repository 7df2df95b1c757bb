using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Styling;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Layers;

/// <summary>The layers that every chain has, and the fields that many layers share.</summary>
internal static class CommonLayers
{
    public const string Places = "Sites and facilities";
    public const string Network = "Network";
    public const string Tables = "Tables";

    public static Field Id { get; } = Text("id");

    public static Field Node { get; } = Text("node");

    public static Field Cost { get; } = Real("cost");

    /// <summary>What ends a feature that has a cost. <c>reused</c> lists its parts that an earlier phase has paid for.</summary>
    public static Field[] Costed { get; } = [Cost, Text("reused") with { IsOptional = true }];

    /// <summary>The planner's marks, for designing again.</summary>
    public static Field[] Marks { get; } = [Mark("locked"), Mark("forbidden")];

    /// <summary>What ends a facility that can exist or be marked: the price of its housing there, and its whole cost.</summary>
    public static Field[] Housed { get; } = [Real("site_cost"), Cost, Mark("existing"), .. Marks, Costed[1]];

    /// <summary>What a line that runs through trenches starts with.</summary>
    public static Field[] InTrenches { get; } =
    [Id, Text("from_node"), Text("to_node"), Text("trenches"), Real("length_m"), Whole("lane")];

    public static LayerSchema Trenches { get; } =
        new(
            "trenches",
            "Trenches",
            LayerKind.Lines,
            [
                Id,
                Text("from_node"),
                Text("to_node"),
                Text("kind"),
                Real("length_m"),
                Real("cost_per_m"),
                Cost,
                new("to_site", FieldType.Boolean),
                .. Marks,
            ]
        )
        {
            Group = Network,
            Style = CommonStyles.Trenches,
        };

    public static LayerSchema TownTrenches { get; } = Trenches with { Style = CommonStyles.TownTrenches };

    /// <summary>A chain's own fields and then the user's follow these.</summary>
    public static LayerSchema Sites { get; } =
        new(
            "sites",
            "Sites",
            LayerKind.Points,
            [Id, Text("name"), Text("role"), Node, new("served", FieldType.Boolean), Text("reason")]
        )
        {
            Group = Places,
            Style = CommonStyles.Sites,
        };

    public static LayerSchema Problems { get; } =
        new("problems", "Problems", LayerKind.Points, [Id, Text("severity"), Text("message")])
        {
            Group = Places,
            Style = CommonStyles.Problems,
        };

    public static LayerSchema ForbiddenTrenches { get; } =
        new("forbidden_trenches", "Forbidden trenches", LayerKind.Lines, [Id, Text("kind")])
        {
            Group = Network,
            Style = CommonStyles.ForbiddenTrenches,
            IsOptional = true,
        };

    public static LayerSchema ForbiddenFacilities { get; } =
        new("forbidden_facilities", "Forbidden facilities", LayerKind.Points, [Id, Text("layer")])
        {
            Group = Places,
            Style = CommonStyles.ForbiddenFacilities,
            IsOptional = true,
        };

    /// <summary>The outlines of areas to avoid, and the lines. The rings of one area have one number.</summary>
    public static LayerSchema Avoided { get; } =
        new(
            "avoided",
            "Avoided",
            LayerKind.Lines,
            [Id, Text("name"), Whole("area"), Text("effect"), Real("factor"), Real("surcharge")]
        )
        {
            Group = Network,
            Style = CommonStyles.Avoided,
            IsOptional = true,
        };

    public static LayerSchema Roads { get; } =
        new("roads", "Roads", LayerKind.Lines, [])
        {
            Group = "Background",
            Style = CommonStyles.Roads,
            IsBackground = true,
            IsOptional = true,
        };

    public static Setting<string> Background { get; } =
        Setting.Choice(
            "output.background",
            "\"roads\": the project and the report show the roads around the design. \"none\" leaves them out, if you may not pass them on.",
            "roads",
            "none"
        );

    public static Field Text(string name) => new(name, FieldType.Text);

    public static Field Real(string name) => new(name, FieldType.Real);

    public static Field Whole(string name) => new(name, FieldType.Integer);

    /// <summary>A layer of lines that run through trenches.</summary>
    public static LayerSchema Lines(string name, string title, Style style, params Field[] fields) =>
        new(name, title, LayerKind.Lines, [.. InTrenches, .. fields]) { Group = Network, Style = style };

    /// <summary>A layer of things that stand on nodes.</summary>
    public static LayerSchema Facilities(string name, string title, Style style, params Field[] fields) =>
        new(name, title, LayerKind.Points, [Id, Node, .. fields]) { Group = Places, Style = style };

    /// <summary>A table for the crews, which the report leaves out.</summary>
    public static LayerSchema Schedule(string name, string title, params Field[] fields) =>
        new(name, title, LayerKind.Table, fields) { Group = Tables, IsOnlyListed = true };

    /// <summary>The roads in and around a design's extent, if the settings want them.</summary>
    public static Layer RoadsLayer(RoadNetwork roads, Design design)
    {
        var layer = new Layer(Roads);
        var extent = Drawing.Extent(design.Layers);
        double margin = Math.Max(0.01, Math.Max(extent.East - extent.West, extent.North - extent.South) / 2);
        var around = extent.Grown(margin, margin);
        foreach (
            var line in design.Settings.Get(Background) == "roads" ? roads.Lines.Where(line => !line.IsOffRoad) : []
        )
        {
            var points = line.Points.Around(extent.Centre.X);
            if (Box.Of(points) is var box && box.Touches(around) && box.East - box.West < 180)
                layer.Add(points);
        }
        return layer;
    }

    public static Layer ProblemsLayer(IEnumerable<Problem> problems)
    {
        var layer = new Layer(Problems);
        foreach (var problem in problems.OrderByDescending(problem => problem.Severity))
            layer.Add(
                problem.Place is { } place ? [place] : [],
                $"P{layer.Rows.Count + 1}",
                problem.Severity.ToString().ToLowerInvariant(),
                problem.Message
            );
        return layer;
    }

    private static Field Mark(string name) => new(name, FieldType.Boolean) { IsOptional = true, Otherwise = false };
}
