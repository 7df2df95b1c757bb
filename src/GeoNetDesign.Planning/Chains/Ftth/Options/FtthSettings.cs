using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Costing;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Planning.Searching.Coverage;
using GeoNetDesign.Solvers.Ducts;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>The FTTH chain's settings. The cable sizes are the paper's, which gives no prices.</summary>
/// <remarks>Keys and help texts call a buffer tube a module, and a splice a weld, as the paper does.</remarks>
internal static class FtthSettings
{
    private const string ForConstruction = "construction";

    public static Setting<string> Detail { get; } =
        Setting.Choice(
            "design.detail",
            "\"estimate\" follows the centre lines of the roads. "
                + "\"construction\" gives a design to dig and order from, "
                + "with street sides, crossings, poles, ducts and chambers.",
            "estimate",
            ForConstruction
        );

    public static Setting<int> TotalHomes { get; } =
        Setting.Integer(
            "sites.total_homes",
            0,
            "The homes of all sites together, with one for each business. "
                + "Estimates are scaled to it, unless it is 0.",
            least: 0,
            most: 20_000_000
        );

    public static TownDemand Homes { get; } =
        new(
            DemandUnit.Counted(
                name: "homes",
                usualFields:
                [
                    "homes",
                    "households",
                    "dwellings",
                    "units",
                    "flats",
                    "apartments",
                    "homespassed",
                    "numunits",
                    "housingunits",
                    "resunits",
                    "unitsres",
                    "wohneinheiten",
                    "logements",
                    "nblogts",
                    "viviendas",
                    "woningen",
                    "demand",
                ]
            ),
            "The field with the homes of some premises. If empty, one with a usual name such as homes or households.",
            Setting.Number(
                "sites.floor_area_per_home",
                150,
                "A block that states no homes has one for so many square metres of floor: "
                    + "a field floor_area, or the outline times its levels.",
                least: 1,
                most: 1e6
            ),
            Setting.Integer(
                "sites.default_homes",
                1,
                "The homes of a point that states neither homes nor floor area.",
                least: 1,
                most: 1_000_000
            )
        )
        {
            Total = TotalHomes,
        };

    public static Setting<int> Ports { get; } =
        Setting.Integer(
            "drops.ports",
            10,
            "The most homes on a distribution point in the street. "
                + "Premises with more get a point of their own, inside.",
            least: 1,
            most: 10_000
        );

    public static Setting<double> MaxDrop { get; } =
        Setting.Length(
            "drops.max_drop",
            "100m",
            "The longest drop, along the street and then to the premises. "
                + "Those further than this from the street get a point of their own.",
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

    public static Setting<int> CabinetCapacity { get; } =
        Setting.Integer("cabinets.capacity", 512, "The most homes on a cabinet.", least: 1, most: 1_000_000);

    public static Setting<double> MaxDistance { get; } =
        Setting.Length(
            "cabinets.max_distance",
            "1.5km",
            "The longest way, along the cables, from a cabinet to a distribution point.",
            most: 100_000
        );

    public static Setting<int> SplitRatio { get; } =
        Setting.Integer(
            "cabinets.split_ratio",
            32,
            "The homes on one splitter, and so on one feeder fibre.",
            least: 1,
            most: 1024
        );

    public static Setting<double> CabinetCost { get; } =
        Setting.Number("cabinets.cabinet_cost", 6000, "A cabinet without its splitters (illustrative).", most: 1e9);

    public static Setting<double> SplitterCost { get; } =
        Setting.Number("cabinets.splitter_cost", 250, "A splitter (illustrative).", most: 1e9);

    public static Setting<int> PointRatio { get; } =
        Setting.Integer(
            "splitting.point_ratio",
            1,
            "1: cabinets do all the splitting. 4 or 8: a cascade, "
                + "in which the distribution points split this much of the split ratio.",
            least: 1,
            most: 1024
        );

    public static Setting<int> BlockHomes { get; } =
        Setting.Integer(
            "splitting.block_homes",
            0,
            "A block with at least so many homes has its splitters inside. 0: none has.",
            least: 0,
            most: 1_000_000
        );

    public static Setting<double> PatchCost { get; } =
        Setting.Number(
            "splitting.patch_cost",
            15,
            "Passing a fibre through a cabinet without a splitter (illustrative).",
            most: 1e9
        );

    public static Setting<int> FibresPerTube { get; } =
        Setting.Integer("cables.fibres_per_module", 12, "Modules are welded whole.", least: 1, most: 1000);

    public static Setting<double> SpareShare { get; } =
        Setting.Number(
            "cables.spare_share",
            0.2,
            "Each distribution point and each cabinet gets this share more fibres than it needs, "
                + "and then whole modules.",
            most: 10
        );

    public static Setting<MaintenanceRule> Rule { get; } =
        new(
            "cables.maintenance_rule",
            true,
            "true: all cables of one tree in a duct are born in one place, so that a cut is mended from there. "
                + "false: they need not be. \"both\": as true, and tells what the rule costs.",
            ReadRule
        )
        {
            Domain = SettingDomain.OneOf(true, false, "both"),
        };

    public static Setting<IReadOnlyList<CableOffer>> Cables { get; } =
        Setting.Catalogue(
            "cables.cables",
            [
                CableEntry(tubes: 1, costPerMetre: 1.2, closureCost: 100),
                CableEntry(tubes: 2, costPerMetre: 1.5, closureCost: 100),
                CableEntry(tubes: 4, costPerMetre: 2.2, closureCost: 100),
                CableEntry(tubes: 6, costPerMetre: 2.7, closureCost: 160),
                CableEntry(tubes: 8, costPerMetre: 3.2, closureCost: 160),
                CableEntry(tubes: 12, costPerMetre: 4.2, closureCost: 160),
                CableEntry(tubes: 18, costPerMetre: 5.4, closureCost: 250),
                CableEntry(tubes: 24, costPerMetre: 6.6, closureCost: 250),
            ],
            "The box is the closure in which such a cable is spliced (illustrative). "
                + "A list that you give replaces the whole default list, here and below.",
            ReadCable
        );

    public static Setting<IReadOnlyList<SpliceOffer>> Splices { get; } =
        Setting.Catalogue(
            "cables.welds",
            [SpliceEntry(tubes: 1, cost: 70), SpliceEntry(tubes: 6, cost: 220), SpliceEntry(tubes: 24, cost: 550)],
            "What welding so many modules in one closure costs (illustrative). "
                + "Between and beyond the entries, the cost follows straight lines.",
            ReadSplice
        );

    public static Setting<string> OpticsClass { get; } =
        Setting.Choice(
            "optics.class",
            "GPON's B+ (13 to 28 dB) or C+ (17 to 32), or XGS-PON's N1 (14 to 29) or N2 (16 to 31).",
            [.. OpticalClass.All.Select(optics => optics.Name)]
        );

    public static Setting<double> MaxLoss { get; } =
        Setting.Number(
            "optics.budget_db",
            28,
            "A home that loses more is flagged. Left as it is, it follows the class.",
            most: 1000
        );

    public static Setting<double> OpticsReach { get; } =
        Setting.Length(
            "optics.reach",
            "20km",
            "A home with more fibre to its exchange is flagged (ITU-T G.984.1 and G.9807.1).",
            most: 1e6
        );

    public static Setting<double> DifferentialReach { get; } =
        Setting.Length(
            "optics.differential_reach",
            "20km",
            "So is one that is this much further than the nearest on its OLT port.",
            most: 1e6
        );

    public static Setting<double> FibreLossPerKm { get; } =
        Setting.Number("optics.fibre_db_per_km", 0.35, "The loss of the fibre.", most: 1000);

    public static Setting<double> SpliceLoss { get; } =
        Setting.Number("optics.weld_db", 0.1, "The loss at each closure where a home's fibre is welded.", most: 1000);

    public static Setting<int> Connectors { get; } =
        Setting.Integer(
            "optics.connectors",
            5,
            "On each home's way: at the exchange, into and out of the splitter, "
                + "at the distribution point and in the home.",
            least: 0,
            most: 1000
        );

    public static Setting<double> ConnectorLoss { get; } =
        Setting.Number("optics.connector_db", 0.3, "The loss of each, with the weld of its pigtail.", most: 1000);

    public static Setting<double> SplitterLoss { get; } =
        Setting.Number("optics.splitter_db_per_doubling", 3.4, "A splitter of 32 loses five times this.", most: 1000);

    public static SettingValues Defaults { get; } =
        new([
            Detail,
            .. RoadSettings.All,
            .. Homes.Settings,
            Ports,
            MaxDrop,
            DropCost.OnlyIf(IsEstimate),
            PointCost.OnlyIf(IsEstimate),
            PortCost,
            CabinetCapacity,
            MaxDistance,
            SplitRatio,
            CabinetCost.OnlyIf(IsEstimate),
            SplitterCost,
            PointRatio,
            BlockHomes,
            PatchCost.OnlyIf(MayPatch),
            TrenchSettings.Cost.With(40.0),
            TrenchSettings.LateralFactor.With(0.5),
            FibresPerTube,
            SpareShare,
            Rule,
            Cables,
            Splices,
            OpticsClass,
            MaxLoss,
            OpticsReach,
            DifferentialReach,
            FibreLossPerKm,
            SpliceLoss,
            Connectors,
            ConnectorLoss,
            SplitterLoss,
            .. ConstructionOnly.Select(setting => setting.OnlyIf(IsConstruction)),
            .. BusinessSettings.All,
            CoverageSettings.Share,
            CoverageSettings.Budget,
            CoverageSettings.MaxCostPerHome,
            CoverageSettings.Goal,
            CoverageSettings.RequiredField,
            .. PlantSettings.All,
            BackgroundRoads.Choice,
        ]);

    private static IEnumerable<Setting> ConstructionOnly =>
        [.. GroundSettings.ForTrenches, .. GroundSettings.ForPoles, .. MaterialSettings.All];

    public static bool IsConstruction(SettingValues settings) => settings.Get(Detail) == ForConstruction;

    private static bool IsEstimate(SettingValues settings) => !IsConstruction(settings);

    private static bool MayPatch(SettingValues settings) =>
        IsConstruction(settings) || !new Splitting(settings).IsCentral;

    private static MaintenanceRule ReadRule(object value) =>
        value switch
        {
            true => MaintenanceRule.Kept,
            false => MaintenanceRule.Dropped,
            "both" => MaintenanceRule.Compared,
            _ => throw new FormatException("true, false or \"both\""),
        };

    private static CatalogueEntry CableEntry(double tubes, double costPerMetre, double closureCost) =>
        new()
        {
            ["modules"] = tubes,
            ["cost_per_m"] = costPerMetre,
            ["box_cost"] = closureCost,
        };

    private static CableOffer ReadCable(CatalogueEntry entry) =>
        new(ReadTubes(entry), entry.Number("cost_per_m", most: 1e6), entry.Number("box_cost", most: 1e9));

    private static CatalogueEntry SpliceEntry(double tubes, double cost) =>
        new() { ["modules"] = tubes, ["cost"] = cost };

    private static SpliceOffer ReadSplice(CatalogueEntry entry) =>
        new(ReadTubes(entry), entry.Number("cost", most: 1e9));

    private static int ReadTubes(CatalogueEntry entry) =>
        entry.Integer("modules", least: 1, most: DuctProblem.MostTubes);
}
