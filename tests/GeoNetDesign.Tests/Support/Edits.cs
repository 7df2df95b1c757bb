using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Tests.Support;

/// <summary>What a planner does to a design's GeoJSON files.</summary>
internal static class Edits
{
    public static List<JsonNode> Features(string folder, string layer) =>
        [
            .. JsonNode.Parse(File.ReadAllText(Path.Combine(folder, layer + ".geojson")))!["features"]!
                .AsArray()
                .OfType<JsonNode>(),
        ];

    public static GeoPoint[] Points(this JsonNode feature) =>
        feature["geometry"]!["coordinates"]!.AsArray() is var all && all[0] is JsonArray
            ? [.. all.Select(point => new GeoPoint((double)point![0]!, (double)point[1]!))]
            : [new((double)all[0]!, (double)all[1]!)];

    public static JsonNode? Field(this JsonNode feature, string name) => feature["properties"]![name];

    public static void Change(string folder, string layer, Action<JsonArray> change)
    {
        string path = Path.Combine(folder, layer + ".geojson");
        var root = JsonNode.Parse(File.ReadAllText(path))!;
        change(root["features"]!.AsArray());
        File.WriteAllText(path, root.ToJsonString());
    }

    public static void Mark(string folder, string layer, string field, Func<JsonNode, bool> which) =>
        Change(folder, layer, features =>
        {
            var chosen = features.OfType<JsonNode>().Where(which).ToList();
            Assert.NotEmpty(chosen);
            chosen.ForEach(feature => feature["properties"]![field] = true);
        });
}
