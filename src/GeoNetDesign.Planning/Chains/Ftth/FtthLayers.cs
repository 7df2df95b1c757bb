using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Chains.Backbone;
using GeoNetDesign.Planning.Layers;
using static GeoNetDesign.Planning.Layers.CommonLayers;

namespace GeoNetDesign.Planning.Chains.Ftth;

/// <summary>The layers of an FTTH design.</summary>
internal static class FtthLayers
{
    private static readonly Field Cabinet = Text("cabinet"),
        Modules = Whole("modules"),
        HomeCount = Whole("homes"),
        Loss = Real("loss_db");

    public static LayerSchema Sites { get; } =
        CommonLayers.Sites with
        {
            Fields =
            [
                .. CommonLayers.Sites.Fields,
                HomeCount,
                Text("point"),
                Cabinet,
                Text("colour"),
                Loss,
                new("over_budget", FieldType.Boolean),
            ],
            Style = FtthStyles.Sites,
        };

    public static LayerSchema Cabinets { get; } =
        Facilities(
            "cabinets",
            "Cabinets",
            FtthStyles.Cabinets,
            [Text("name"), Text("cables"), Modules, Whole("capacity"), HomeCount, Whole("splitters"), .. Housed]
        );

    public static LayerSchema Points { get; } =
        Facilities(
            "distribution_points",
            "Distribution points",
            FtthStyles.Points,
            [Text("kind"), Cabinet, Text("cables"), Modules, HomeCount, .. Costed]
        );

    public static LayerSchema Closures { get; } =
        Facilities(
            "closures",
            "Closures",
            FtthStyles.Closures,
            [Text("tier"), Text("cable"), Modules, Whole("welds"), .. Costed]
        );

    public static LayerSchema Cables { get; } =
        Lines(
            "cables",
            "Cables",
            FtthStyles.Cables,
            [Text("tier"), Cabinet, Text("from_cable"), Modules, Whole("modules_used"), .. Costed]
        );

    public static LayerSchema Drops { get; } =
        new("drops", "Drops", LayerKind.Lines, [Id, Text("site"), Text("point"), Real("length_m"), .. Costed])
        {
            Group = Network,
            Style = FtthStyles.Drops,
        };

    public static LayerSchema Splices { get; } =
        Schedule(
            "splices",
            "Splices",
            Text("closure"),
            Text("from_cable"),
            Whole("from_module"),
            Text("to_cable"),
            Whole("to_module")
        );

    public static LayerSchema Splitters { get; } =
        Schedule("splitters", "Splitters", Id, Cabinet, Text("cable"), Whole("module"), Whole("fibre"), HomeCount);

    public static LayerSchema Homes { get; } =
        Schedule(
            "homes",
            "Homes",
            Text("site"),
            Whole("home"),
            Text("point"),
            Text("cable"),
            Whole("module"),
            Whole("fibre"),
            Text("cabinet_cable"),
            Whole("cabinet_module"),
            Text("splitter"),
            Whole("port"),
            Loss
        );

    /// <summary>In the order of a map, the topmost first.</summary>
    public static IReadOnlyList<LayerSchema> All { get; } =
    [Cabinets, Sites, Points, Closures, Problems, Cables, Drops, TownTrenches, Splices, Splitters, Homes];
}
