using System.Text.Json;
using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Storage;

/// <summary>The content of <c>summary.json</c>.</summary>
internal static class Summary
{
    public const int Format = 1;

    public static JsonSerializerOptions JsonStyle { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            Encoder = GeoJsonWriter.Encoder,
        };

    public static string ProductVersion => typeof(Summary).Assembly.GetName().Version!.ToString(3);

    public static JsonObject Of(Design design)
    {
        var summary = Common(design);
        (string, object?)[] homes = design.Homes is null
            ? []
            :
            [
                ("homes_passed", design.Homes),
                ("cost_per_home_passed", Design.PerEach(design.TotalCost, design.Homes)),
            ];
        foreach (
            var (name, value) in homes
                .Concat(design.Figures)
                .Concat(design.Whole is { } whole ? [("whole", Of(whole))] : [])
        )
            summary.Insert(summary.IndexOf("stages"), name, NodeOf(value));
        return summary;
    }

    private static JsonObject Of(StageResult stage) =>
        new()
        {
            ["name"] = stage.Name,
            ["method"] = stage.Method,
            ["cost"] = stage.Cost,
            ["lower_bound"] = stage.LowerBound,
            ["gap"] = stage.Gap,
            ["status"] = stage.Status,
            ["seconds"] = Math.Round(stage.Seconds, 3),
        };

    private static JsonObject Common(Design design) =>
        new()
        {
            ["format"] = Format,
            ["version"] = ProductVersion,
            ["chain"] = design.Chain,
            ["total_cost"] = design.TotalCost,
            ["costs"] = ObjectOf(design.Costs.Select(item => (item.Layer.Schema.Name, (object?)item.Cost))),
            ["cost_per_site_served"] = Design.PerEach(design.TotalCost, design.CountSites(served: true)),
            ["sites"] = new JsonObject
            {
                ["served"] = design.CountSites(served: true),
                ["unserved"] = design.CountSites(served: false),
            },
            ["stages"] = NodeOf(design.Stages.Select(Of)),
            ["settings"] = ObjectOf(
                design
                    .Settings.Declared.GroupBy(setting => setting.Key.Split('.')[0])
                    .Select(section =>
                        (
                            section.Key,
                            (object?)ObjectOf(
                                section.Select(setting =>
                                    (setting.Key.Split('.')[1], (object?)design.Settings.Written(setting))
                                )
                            )
                        )
                    )
            ),
            ["run"] = ObjectOf(design.Run),
            ["inputs"] = NodeOf(
                design.Inputs.Select(input => new JsonObject
                {
                    ["role"] = input.Role,
                    ["file"] = input.Path,
                    ["sha256"] = input.Sha256,
                })
            ),
            ["layers"] = Tree(design.Map),
            ["notes"] = NodeOf(design.Notes),
            ["warnings"] = NodeOf(design.Warnings),
        };

    /// <summary>The layer tree for a result's index, from which the plugin loads it.</summary>
    public static JsonNode? Tree(IEnumerable<Layer> layers) =>
        NodeOf(
            layers.Select(layer =>
                ObjectOf([
                    ("name", layer.Schema.Name),
                    ("title", layer.Schema.Title),
                    ("group", layer.Schema.Group),
                    ("features", layer.Rows.Count),
                    ("listed", layer.IsWorthShowing),
                    ("visible", layer.Schema.IsShown),
                ])
            )
        );

    public static JsonObject ObjectOf(IEnumerable<(string Name, object? Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Name, NodeOf(member.Value))));

    public static JsonNode? NodeOf(object? value) =>
        value switch
        {
            null => null,
            JsonNode node => node.Parent is null ? node : node.DeepClone(),
            string text => text,
            bool flag => flag,
            int whole => whole,
            long whole => whole,
            double real => real,
            decimal exact => exact,
            Entry entry => ObjectOf(entry.Select(pair => (pair.Key, (object?)pair.Value))),
            System.Collections.IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(NodeOf)]),
            _ => throw new ArgumentException($"A {value.GetType().Name} has no JSON form.", nameof(value)),
        };
}
