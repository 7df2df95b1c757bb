using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Designs;
using static GeoNetDesign.Planning.Designs.CommonLayers;

namespace GeoNetDesign.Planning.Backbone;

/// <summary>The layers of a backbone design.</summary>
internal static class BackboneLayers
{
    private static readonly Field Technology = Text("technology");

    public static LayerSchema Cables { get; } = new("cables", "Cables", LayerKind.Lines, [.. InTrenches, Whole("fibres"), Whole("fibres_used"), Technology, .. Costed])
    {
        Group = Network,
        Style = BackboneStyles.Default.Cables,
    };

    public static LayerSchema Spans { get; } = new(
        "spans", "Spans", LayerKind.Lines, [.. InTrenches, Whole("fibres_used"), Text("technologies"), Technology, Real("gbps")])
    {
        Group = Network,
        Style = BackboneStyles.Default.Spans,
    };

    public static LayerSchema Shelters { get; } = new("shelters", "Shelters", LayerKind.Points, [Id, Node, Text("name"), Text("equipment"), Technology, .. Housed])
    {
        Group = Places,
        Style = BackboneStyles.Default.Shelters,
    };

    public static LayerSchema Closures { get; } = new("closures", "Closures", LayerKind.Points, [Id, Node, .. Costed]) { Group = Places, Style = BackboneStyles.Closures };

    public static LayerSchema Links { get; } = new("links", "Radio links", LayerKind.Lines, [Id, Text("from_node"), Text("to_node"), Text("sites"), Real("length_m"), Cost])
    {
        Group = Network,
        Style = BackboneStyles.Links,
        IsOptional = true,
    };

    public static LayerSchema Connections { get; } = new(
        "connections", "Connections", LayerKind.Table, [Text("from_site"), Text("to_site"), Real("gbps"), Text("spans"), Text("technologies"), Real("delay"), Real("length_m")])
    {
        Group = Tables,
    };

    public static LayerSchema Sites { get; } = CommonLayers.Sites with { Fields = [.. CommonLayers.Sites.Fields, Real("gbps"), Text("hub_id")] };

    /// <summary>In the order of a map, the topmost first.</summary>
    public static IReadOnlyList<LayerSchema> All { get; } = [Sites, Shelters, Closures, Problems, Links, Spans, Cables, Trenches, Connections];
}
