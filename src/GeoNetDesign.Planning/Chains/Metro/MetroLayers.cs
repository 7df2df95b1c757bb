using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Layers;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The layers of a metro design.</summary>
internal static class MetroLayers
{
    private static readonly Field Street = Text("street");

    public static LayerSchema Sites { get; } =
        CommonLayers.Sites with
        {
            Fields =
            [
                .. CommonLayers.Sites.Fields,
                Whole("lines"),
                Text("speed"),
                Street,
                Text("multiplexer"),
                Real("unprotected_m"),
            ],
            Style = CommonStyles.Buildings,
        };

    public static LayerSchema Multiplexers { get; } =
        Facilities(
            "multiplexers",
            "Multiplexers",
            MetroStyles.Multiplexers,
            [Street, Text("site"), Whole("lines"), Whole("lines_used"), Whole("buildings"), .. Housed]
        );

    public static LayerSchema Vaults { get; } =
        Facilities(
            "vaults",
            "Vaults",
            MetroStyles.Vaults,
            [Text("cables"), new("welded", FieldType.Boolean), Whole("welds"), .. Housed]
        );

    public static LayerSchema Unprotected { get; } =
        Lines("unprotected", "Unprotected", MetroStyles.Unprotected, Whole("buildings"));

    public static LayerSchema Copper { get; } =
        Lines(
            "copper",
            "Copper",
            MetroStyles.Copper,
            [Street, Text("site"), Text("multiplexer"), Whole("lines"), .. Costed]
        );

    public static LayerSchema Routes { get; } = Lines("routes", "Routes", MetroStyles.Routes, Street, Whole("fibres"));

    public static LayerSchema Covers { get; } =
        Lines(
            "covers",
            "Covers",
            MetroStyles.Covers,
            [Text("cable"), Text("into"), Whole("fibres"), Whole("fibres_used"), .. Costed]
        );

    public static LayerSchema Cables { get; } =
        Lines(
            "cables",
            "Cables",
            MetroStyles.Cables,
            Text("into"),
            Whole("new_fibres"),
            Whole("fibres_used"),
            Text("sizes")
        );

    public static LayerSchema Streets { get; } =
        Lines(
            "streets",
            "Streets",
            MetroStyles.Streets,
            [
                Whole("buildings"),
                Whole("fibres"),
                Real("fibre_m"),
                Real("unprotected_m"),
                Whole("shared_vaults"),
                .. Costed,
            ]
        );

    public static LayerSchema Welds { get; } =
        Schedule(
            "welds",
            "Welds",
            [
                Text("vault"),
                Text("from_cable"),
                Text("from_cover"),
                Whole("fibres"),
                Whole("fibres_used"),
                Text("to_cable"),
                Text("to_cover"),
                Whole("to_fibres"),
                Whole("first_fibre"),
                Whole("last_fibre"),
            ]
        );

    /// <summary>In the order of a map, the topmost first.</summary>
    public static IReadOnlyList<LayerSchema> All { get; } =
    [Sites, Multiplexers, Vaults, Problems, Routes, Covers, Cables, Copper, Streets, Unprotected, TownTrenches, Welds];
}
