using System.Text.Json.Nodes;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Planning.Storage;

namespace GeoNetDesign.Planning.App.Describing;

/// <summary>Layers as <c>geonet describe</c> lists them.</summary>
internal static class LayerJson
{
    /// <summary>Every layer of a chain's GeoPackage.</summary>
    public static JsonArray Write(Chain chain)
    {
        var layers = chain.Layers(chain.Description.Defaults);
        return
        [
            .. layers.Mappings.Select(mapping => WriteLayer(mapping.Schema, mapping.Kind.IsPriced)),
            WriteLayer(CommonLayers.Roads, isPriced: false),
            .. layers.BillSchemas.Concat(layers.OwnTables).Select(schema => WriteLayer(schema, isPriced: false)),
        ];
    }

    /// <summary>The layers of a result that is no design.</summary>
    public static JsonArray Write(MapFiles files) =>
        [.. files.Schemas.Select(schema => WriteLayer(schema, isPriced: false))];

    private static JsonObject WriteLayer(LayerSchema schema, bool isPriced) =>
        new()
        {
            ["name"] = schema.Name,
            ["title"] = schema.Title,
            ["geometry"] = Word(schema.Kind),
            ["group"] = schema.Group,
            ["priced"] = isPriced,
            ["optional"] = schema.IsOptional,
            ["background"] = schema.IsBackground,
            ["fields"] = Json.From(schema.Fields.Select(WriteField)),
        };

    private static JsonObject WriteField(Field field) => new() { ["name"] = field.Name, ["type"] = Word(field.Type) };

    private static string Word(LayerKind kind) =>
        kind switch
        {
            LayerKind.Table => "table",
            LayerKind.Points => "points",
            LayerKind.Lines => "lines",
            LayerKind.Polygons => "polygons",
        };

    private static string Word(FieldType type) =>
        type switch
        {
            FieldType.Text => "text",
            FieldType.Integer => "integer",
            FieldType.Real => "real",
            FieldType.Boolean => "boolean",
        };
}
