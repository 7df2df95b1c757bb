using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Towns;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>The metro chain's settings. The covers and splices have the papers' prices.</summary>
internal static class MetroSettings
{
    /// <summary>The stricter of the two choices of <see cref="Diversity"/>.</summary>
    public const string VaultDiversity = "vault";

    public static Setting<string> ClassField { get; } =
        Setting.Text(
            "sites.class_field",
            "",
            "The field that says high or low for a building's speed. "
                + "If empty, one called class, speed or high_speed."
        );

    public static Setting<int> HighSpeedLines { get; } =
        Setting.Integer(
            "sites.high_speed_lines",
            50,
            "A building that states no class is high-speed from this many lines.",
            least: 1,
            most: 1_000_001
        );

    public static Setting<double> MergeJunctions { get; } =
        Setting.Length(
            "street.merge_junctions",
            "5m",
            "Junctions this close along the road become one vault.",
            most: 50
        );

    public static Setting<IReadOnlyList<MultiplexerOffer>> Multiplexers { get; } =
        Setting.Catalogue(
            "street.multiplexers",
            [
                Multiplexer(lines: 30, cost: 2500),
                Multiplexer(lines: 120, cost: 5000),
                Multiplexer(lines: 480, cost: 12_000),
            ],
            "Each sends a fibre pair to both vaults of its street (illustrative). "
                + "A list that you give replaces the whole default list.",
            ReadMultiplexer
        );

    public static Setting<double> CopperReach { get; } =
        Setting.Length(
            "street.copper_reach",
            "300m",
            "The longest copper cable from a low-speed building to a neighbour's multiplexer, " + "laterals included.",
            most: 100_000
        );

    public static Setting<double> CopperCost { get; } =
        Setting.Number("street.copper_cost", 3, "A metre of copper cable (illustrative).", most: 1e6);

    public static Setting<double> CopperLineCost { get; } =
        Setting.Number(
            "street.copper_line_cost",
            0.2,
            "What each line in it adds to a metre (illustrative).",
            most: 1e4
        );

    public static Setting<double> StreetFibreCost { get; } =
        Setting.Number(
            "street.fibre_cost",
            0.6,
            "A metre of one fibre between a multiplexer and a vault, with its sheath and splices (illustrative).",
            most: 1e4
        );

    public static Setting<double> CarriedFibreCost { get; } =
        Setting.Number(
            "route.fibre_cost",
            0.3,
            "What the street and path stages expect a metre of one fibre to cost beyond the vaults. "
                + "The bill has the covers instead.",
            least: 0.001,
            most: 1e4
        );

    public static Setting<string> Diversity { get; } =
        Setting.Choice(
            "route.diversity",
            "\"trench\": a street's two routes share no trench. "
                + "\"vault\": they share no vault or other junction either.",
            "trench",
            VaultDiversity
        );

    public static Setting<double> Separation { get; } =
        Setting.Length(
            "route.separation",
            "15m",
            "Two routes that run side by side within this distance, as on a dual carriageway, count as one. "
                + "With 0m, only a trench that both take does.",
            most: 1000
        );

    public static Setting<double> EntryGap { get; } =
        Setting.Length(
            "route.entry_gap",
            "15m",
            "An exchange off the road gets two entries at least this far apart, from a ring of streets. "
                + "With 0m it gets one, from the nearest street.",
            most: 1000
        );

    public static Setting<double> VaultCost { get; } =
        Setting.Number("cover.vault_cost", 1000, "A vault, without its welds (illustrative).", most: 1e9);

    public static Setting<int> StreetTube { get; } =
        Setting.Integer(
            "cover.street_tube",
            1,
            "Each street's fibres are rounded up to tubes of this size.",
            least: 1,
            most: 10_000
        );

    public static Setting<int> VaultTube { get; } =
        Setting.Integer(
            "cover.vault_tube",
            1,
            "Then the fibres that enter a cable at a vault are rounded up to tubes of this size.",
            least: 1,
            most: 10_000
        );

    public static Setting<IReadOnlyList<CableSize>> Covers { get; } =
        Setting.Catalogue(
            "cover.covers",
            [
                Cover(fibres: 24, perMetre: 7.84),
                Cover(fibres: 48, perMetre: 11.68),
                Cover(fibres: 96, perMetre: 17.44),
                Cover(fibres: 144, perMetre: 21.28),
            ],
            "A cover is never split on its way to the exchange.",
            ReadCover
        );

    public static Setting<double> SpliceFixed { get; } =
        Setting.Number("cover.weld_fixed", 400, "Paid once at each vault where covers are welded.", most: 1e9);

    public static Setting<double> SplicePerFibre { get; } =
        Setting.Number(
            "cover.weld_per_fibre",
            18,
            "For each fibre of a cover that is welded into a larger one, used or not.",
            most: 1e6
        );

    public static Setting<int> MaxCovers { get; } =
        Setting.Integer(
            "cover.max_covers",
            0,
            "The most covers on a cable; 0 for no limit. "
                + "A cable that cannot do with so few gets the fewest that work.",
            least: 0,
            most: 1_000_000
        );

    public static SettingValues Defaults { get; } =
        new([
            .. RoadSettings.All,
            .. TownDemand.Lines.Settings,
            ClassField,
            HighSpeedLines,
            MergeJunctions,
            Multiplexers,
            CopperReach,
            CopperCost,
            CopperLineCost,
            StreetFibreCost,
            TrenchSettings.Cost.With(60.0),
            TrenchSettings.LateralFactor.With(0.5),
            CarriedFibreCost,
            Diversity,
            Separation,
            EntryGap,
            VaultCost,
            StreetTube,
            VaultTube,
            Covers,
            SpliceFixed,
            SplicePerFibre,
            MaxCovers,
            .. PlantSettings.All,
            BackgroundRoads.Choice,
        ]);

    private static CatalogueEntry Multiplexer(double lines, double cost) =>
        new() { ["lines"] = lines, ["cost"] = cost };

    private static CatalogueEntry Cover(double fibres, double perMetre) =>
        new() { ["fibres"] = fibres, ["cost_per_m"] = perMetre };

    private static MultiplexerOffer ReadMultiplexer(CatalogueEntry entry) =>
        new(entry.Integer("lines", least: 1, most: 100_000), entry.Number("cost", most: 1e9));

    private static CableSize ReadCover(CatalogueEntry entry) =>
        new(entry.Integer("fibres", least: 1, most: CablePrices.MostFibres), entry.Number("cost_per_m", most: 1e6));
}
