using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking.Comparing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Layers;

namespace GeoNetDesign.Planning.Storage;

/// <summary>What <c>geonet compare</c> writes.</summary>
internal static class ComparisonFiles
{
    public static MapFiles Files { get; } = new("comparison", "Comparison of two designs", ComparisonLayers.Schemas);

    public static JsonObject ToJson(Comparison comparison)
    {
        double totalA = comparison.A.TotalCost;
        double totalB = comparison.B.TotalCost;
        var items = ComparisonLayers.WriteItems(comparison);
        return new JsonObject
        {
            ["format"] = Summary.Format,
            ["total_a"] = totalA,
            ["total_b"] = totalB,
            ["difference"] = Units.RoundToCents(totalB - totalA),
            ["items"] = Json.From(items.Rows.Select(row => WriteRow(items.Schema, row))),
            ["trench_m"] = Json.Object(Enum.GetValues<ChangeKind>(), StoredWords.Word, kind =>
                comparison.TrenchMetres(kind)
            ),
            ["in_words"] = Json.From(comparison.ToWords()),
        };
    }

    private static JsonObject WriteRow(LayerSchema schema, Row row) =>
        Json.Object(schema.Fields, field => field.Name, field => row[field.Name]);
}
