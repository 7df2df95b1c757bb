using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Chains.Access;

/// <summary>The layers of an access design.</summary>
internal static class AccessLayers
{
    private static readonly Field Level = Text("level"),
        FedBy = Text("fed_by");

    public static LayerSchema Sites { get; } =
        CommonLayers.Sites with
        {
            Fields = [.. CommonLayers.Sites.Fields, Whole("lines"), Level, FedBy],
            Style = CommonStyles.Buildings,
        };

    public static LayerSchema Concentrators { get; } =
        Facilities(
            "concentrators",
            "Concentrators",
            AccessStyles.Default.Concentrators,
            [Text("name"), Level, FedBy, Whole("load"), .. Housed]
        );

    public static LayerSchema Cables { get; } =
        Lines(
            "cables",
            "Cables",
            AccessStyles.Default.Cables,
            [Level, FedBy, Whole("flow"), Real("priced_m"), Real("tolls"), .. Costed]
        );

    /// <summary>In the order of a map, the topmost first.</summary>
    public static IReadOnlyList<LayerSchema> All { get; } = [Sites, Concentrators, Problems, Cables, TownTrenches];
}
