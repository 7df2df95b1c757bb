using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth;

internal enum MaintenanceRule
{
    Kept,
    Dropped,

    /// <summary>Kept, and priced against a design without it.</summary>
    Compared,
}

internal sealed record CableOffer(int Modules, double CostPerMetre, double BoxCost);

/// <summary>The FTTH chain's settings. The cable sizes are the paper's, which gives no prices.</summary>
internal static class FtthSettings
{
    public static Setting<double> AreaPerHome { get; } =
        Setting.Number(
            "sites.floor_area_per_home",
            150,
            "Premises that state no homes have one for so many square metres of floor: a field floor_area, or the outline times its levels.",
            1,
            1e6
        );

    public static Setting<int> DefaultHomes { get; } =
        Setting.Integer(
            "sites.default_homes",
            1,
            "The homes of a point that states neither homes nor floor area.",
            1,
            1_000_000
        );

    public static Setting<int> Ports { get; } =
        Setting.Integer(
            "drops.ports",
            10,
            "The most homes on a distribution point in the street. Premises with more get a point of their own, inside.",
            1,
            10_000
        );

    public static Setting<double> MaxDrop { get; } =
        Setting.Length(
            "drops.max_drop",
            "100m",
            "The longest drop, along the street and then to the premises. Those further than this from the street get a point of their own.",
            most: 10_000
        );

    public static Setting<double> DropCost { get; } =
        Setting.Number(
            "drops.cost_per_m",
            6,
            "A metre of drop cable, laid without a trench (illustrative).",
            most: 1e6
        );

    public static Setting<double> PointCost { get; } =
        Setting.Number("drops.point_cost", 200, "A distribution point (illustrative).", most: 1e9);

    public static Setting<double> PortCost { get; } =
        Setting.Number("drops.port_cost", 30, "What each home adds to it (illustrative).", most: 1e9);

    public static Setting<int> Capacity { get; } =
        Setting.Integer("cabinets.capacity", 512, "The most homes on a cabinet.", 1, 1_000_000);

    public static Setting<double> MaxDistance { get; } =
        Setting.Length(
            "cabinets.max_distance",
            "1.5km",
            "The longest way, along the cables, from a cabinet to a distribution point.",
            most: 100_000
        );

    public static Setting<int> SplitRatio { get; } =
        Setting.Integer("cabinets.split_ratio", 32, "The homes on one splitter, and so on one feeder fibre.", 1, 1024);

    public static Setting<double> CabinetCost { get; } =
        Setting.Number("cabinets.cabinet_cost", 6000, "A cabinet without its splitters (illustrative).", most: 1e9);

    public static Setting<double> SplitterCost { get; } =
        Setting.Number("cabinets.splitter_cost", 250, "A splitter (illustrative).", most: 1e9);

    public static Setting<int> FibresPerModule { get; } =
        Setting.Integer("cables.fibres_per_module", 12, "Modules are welded whole.", 1, 1000);

    public static Setting<double> SpareShare { get; } =
        Setting.Number(
            "cables.spare_share",
            0.2,
            "Each distribution point and each cabinet gets this share more fibres than it needs, and then whole modules.",
            most: 10
        );

    public static Setting<MaintenanceRule> Rule { get; } =
        new(
            "cables.maintenance_rule",
            true,
            "true: all cables of one tree in a duct are born in one place, so that a cut is mended from there. false: they need not be. \"both\": as true, and tells what the rule costs.",
            value =>
                value switch
                {
                    true => MaintenanceRule.Kept,
                    false => MaintenanceRule.Dropped,
                    "both" => MaintenanceRule.Compared,
                    _ => throw new FormatException("true, false or \"both\""),
                }
        );

    public static Setting<IReadOnlyList<CableOffer>> Cables { get; } =
        Setting.Catalogue(
            "cables.cables",
            [
                Cable(1, 1.2, 100),
                Cable(2, 1.5, 100),
                Cable(4, 2.2, 100),
                Cable(6, 2.7, 160),
                Cable(8, 3.2, 160),
                Cable(12, 4.2, 160),
                Cable(18, 5.4, 250),
                Cable(24, 6.6, 250),
            ],
            "The box is the closure in which such a cable is spliced (illustrative). A list that you give replaces the whole default list, here and below.",
            entry => new CableOffer(
                entry.Integer("modules", 1, DuctProblem.MostModules),
                entry.Number("cost_per_m", most: 1e6),
                entry.Number("box_cost", most: 1e9)
            )
        );

    public static Setting<IReadOnlyList<(int Modules, double Cost)>> Welds { get; } =
        Setting.Catalogue(
            "cables.welds",
            [Weld(1, 70), Weld(6, 220), Weld(24, 550)],
            "What welding so many modules in one closure costs (illustrative). Between and beyond the entries, the cost follows straight lines.",
            entry => (entry.Integer("modules", 1, DuctProblem.MostModules), entry.Number("cost", most: 1e9))
        );

    public static Setting<double> Budget { get; } =
        Setting.Number("optics.budget_db", 28, "A home that loses more is flagged.", most: 1000);

    public static Setting<double> FibreLoss { get; } =
        Setting.Number("optics.fibre_db_per_km", 0.35, "The loss of the fibre.", most: 1000);

    public static Setting<double> WeldLoss { get; } =
        Setting.Number("optics.weld_db", 0.1, "The loss at each closure where a home's fibre is welded.", most: 1000);

    public static Setting<int> Connectors { get; } =
        Setting.Integer(
            "optics.connectors",
            5,
            "On each home's way: at the exchange, into and out of the splitter, at the distribution point and in the home.",
            0,
            1000
        );

    public static Setting<double> ConnectorLoss { get; } =
        Setting.Number("optics.connector_db", 0.3, "The loss of each, with the weld of its pigtail.", most: 1000);

    public static Setting<double> SplitterLoss { get; } =
        Setting.Number("optics.splitter_db_per_doubling", 3.4, "A splitter of 32 loses five times this.", most: 1000);

    public static SettingValues Defaults { get; } =
        new([
            .. RoadSettings.All,
            .. Town.Settings(
                "The field with the homes of some premises. If empty, one with a usual name such as homes or households."
            ),
            AreaPerHome,
            DefaultHomes,
            Ports,
            MaxDrop,
            DropCost,
            PointCost,
            PortCost,
            Capacity,
            MaxDistance,
            SplitRatio,
            CabinetCost,
            SplitterCost,
            TrenchSettings.Cost.With(40.0),
            TrenchSettings.LateralFactor.With(0.5),
            FibresPerModule,
            SpareShare,
            Rule,
            Cables,
            Welds,
            Budget,
            FibreLoss,
            WeldLoss,
            Connectors,
            ConnectorLoss,
            SplitterLoss,
            .. PlantSettings.All,
            CommonLayers.Background,
        ]);

    public static DemandUnit Demand { get; } =
        DemandUnit.Counted(
            "homes",
            "homes",
            "households",
            "dwellings",
            "units",
            "flats",
            "apartments",
            "homespassed",
            "demand"
        );

    private static Entry Cable(double modules, double cost, double box) =>
        new()
        {
            ["modules"] = modules,
            ["cost_per_m"] = cost,
            ["box_cost"] = box,
        };

    private static Entry Weld(double modules, double cost) => new() { ["modules"] = modules, ["cost"] = cost };
}
