using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The layers of a backbone design.</summary>
internal static class BackboneLayers
{
    private static readonly Field Technology = Text("technology");

    public static LayerSchema Cables { get; } =
        new(
            "cables",
            "Cables",
            LayerKind.Lines,
            [
                .. InTrenches,
                Whole("fibres"),
                Whole("fibres_used"),
                Technology,
                new("leased", FieldType.Boolean),
                .. Costed,
            ]
        )
        {
            Group = Network,
            Style = BackboneStyles.Default.Cables,
        };

    public static LayerSchema Spans { get; } =
        new(
            "spans",
            "Spans",
            LayerKind.Lines,
            [.. InTrenches, Whole("fibres_used"), Text("technologies"), Technology, Real("gbps")]
        )
        {
            Group = Network,
            Style = BackboneStyles.Default.Spans,
        };

    public static LayerSchema Shelters { get; } =
        new(
            "shelters",
            "Shelters",
            LayerKind.Points,
            [Id, Node, Text("name"), Text("equipment"), Technology, .. Housed]
        )
        {
            Group = Places,
            Style = BackboneStyles.Default.Shelters,
        };

    public static LayerSchema Closures { get; } =
        new("closures", "Closures", LayerKind.Points, [Id, Node, .. Costed])
        {
            Group = Places,
            Style = BackboneStyles.Closures,
        };

    public static LayerSchema Links { get; } =
        new(
            "links",
            "Radio links",
            LayerKind.Lines,
            [
                Id,
                Text("from_node"),
                Text("to_node"),
                Text("sites"),
                Text("site"),
                Text("host"),
                Real("length_m"),
                Real("gbps"),
                .. Costed,
            ]
        )
        {
            Group = Network,
            Style = BackboneStyles.Links,
            IsOptional = true,
        };

    public static LayerSchema Connections { get; } =
        new(
            "connections",
            "Connections",
            LayerKind.Table,
            [
                Text("from_site"),
                Text("to_site"),
                Real("gbps"),
                Text("spans"),
                Text("technologies"),
                Real("delay"),
                Real("length_m"),
                Text("route"),
            ]
        )
        {
            Group = Tables,
        };

    public static LayerSchema Sites { get; } =
        CommonLayers.Sites with
        {
            Fields =
            [
                .. CommonLayers.Sites.Fields,
                Real("gbps"),
                Text("hub_id"),
                new("protected", FieldType.Boolean),
                Real("unprotected_m"),
            ],
        };

    public static LayerSchema Trenches { get; } =
        CommonLayers.Trenches with
        {
            Fields =
            [
                .. CommonLayers.Trenches.Fields,
                .. new[] { Text("lease"), Whole("strands"), Whole("cut_sites"), Real("cut_gbps") }.Select(field =>
                    field with
                    {
                        IsOptional = true,
                    }
                ),
            ],
        };

    /// <summary>The trenches once more, so that a map can show what their cut would lose without restyling them.</summary>
    public static LayerSchema Cuts { get; } =
        new(
            "cuts",
            "Loss if cut",
            LayerKind.Lines,
            [Id, Text("trenches"), Whole("sites"), Real("gbps"), Text("names"), Text("loses")]
        )
        {
            Group = Network,
            Style = BackboneStyles.Cuts,
        };

    /// <summary>In the order of a map, the topmost first.</summary>
    public static IReadOnlyList<LayerSchema> All { get; } =
    [Sites, Shelters, Closures, Problems, Links, Cuts, Spans, Cables, Trenches, Connections];
}
