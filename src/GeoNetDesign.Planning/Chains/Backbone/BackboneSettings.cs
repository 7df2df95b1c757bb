using System.Globalization;
using GeoNetDesign.Planning.Chains.Backbone.Catalogues;
using GeoNetDesign.Planning.Chains.Backbone.Import;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Searching.Coverage;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Backbone;

/// <summary>The backbone chain's settings, with the figures of the thesis as their defaults.</summary>
internal static class BackboneSettings
{
    public const string SplicedCabling = "spliced";
    public const string ProtectNone = "none";
    public const string ProtectHubs = "hubs";
    public const string ProtectAll = "all";

    private const double MostBudgetPercent = 10_000;

    public static Setting<double> Reach { get; } =
        Setting.Length(
            "route.reach",
            "70km",
            "The furthest that light may run between regenerations, laterals included.",
            least: 1
        );

    public static Setting<double> ShelterCost { get; } =
        Setting.Number("route.shelter_cost", 100_000, "A shelter without its equipment (illustrative).", most: 1e10);

    public static Setting<double> ShelterSitesPerReach { get; } =
        Setting.Number(
            "route.shelter_sites_per_reach",
            70,
            "Shelters may stand at junctions, at sites, and this many times along each reach of road.",
            least: 2,
            most: 10_000
        );

    public static Setting<double> DefaultGbps { get; } =
        Setting.Number(
            "equip.default_gbps",
            1,
            "What a site or a pair asks for if its own field does not say.",
            most: 1e6
        );

    public static Setting<double> MaxDelay { get; } =
        Setting.Number(
            "equip.max_delay",
            4,
            "The most delay that a connection may gather in the equipment it passes.",
            most: 1e6
        );

    public static Setting<string> Cabling { get; } =
        Setting.Choice(
            "equip.cabling",
            "\"spliced\": spans that share a trench share its cables. "
                + "\"per-span\": every span has cables of its own.",
            SplicedCabling,
            "per-span"
        );

    public static Setting<double> ClosureCost { get; } =
        Setting.Number(
            "equip.closure_cost",
            500,
            "A closure, where spliced cables meet outside a shelter (illustrative).",
            most: 1e10
        );

    public static Setting<IReadOnlyList<Technology>> Technologies { get; } =
        Setting.Catalogue(
            "equip.technologies",
            [
                TechnologyEntry("GE", gbpsPerFibre: 2.5),
                TechnologyEntry("SONET", gbpsPerFibre: 10),
                TechnologyEntry("DWDM", gbpsPerFibre: 40),
            ],
            "Sites speak the first technology. A list that you give replaces the whole default list, here and below.",
            entry => new Technology(entry.Name("name"), entry.Number("gbps_per_fibre", least: 0.001, most: 1e6))
        );

    public static Setting<IReadOnlyList<EquipmentOffer>> Equipment { get; } =
        Setting.Catalogue(
            "equip.equipment",
            [
                EquipmentEntry("GE", "GE", cost: 10_000, delay: 1),
                EquipmentEntry("GE", "SONET", cost: 20_000, delay: 1),
                EquipmentEntry("GE", "DWDM", cost: 40_000, delay: 1),
                EquipmentEntry("SONET", "SONET", cost: 15_000, delay: 0),
                EquipmentEntry("SONET", "DWDM", cost: 25_000, delay: 0),
                EquipmentEntry("DWDM", "DWDM", cost: 35_000, delay: 0),
            ],
            "Each kind is paid once a shelter, for each direction in which it converts. "
                + "An entry also prices the opposite direction, unless that has its own.",
            entry => new EquipmentOffer(
                entry.Name("from"),
                entry.Name("to"),
                entry.Number("cost", most: 1e10),
                entry.Number("delay", most: 1e6)
            )
        );

    public static Setting<IReadOnlyList<CableSize>> Cables { get; } =
        Setting.Catalogue(
            "equip.cables",
            [
                CableEntry(fibres: 12, costPerMetre: 2.25),
                CableEntry(fibres: 24, costPerMetre: 2.85),
                CableEntry(fibres: 36, costPerMetre: 3.58),
                CableEntry(fibres: 48, costPerMetre: 5.35),
                CableEntry(fibres: 72, costPerMetre: 6.5),
                CableEntry(fibres: 96, costPerMetre: 7.9),
                CableEntry(fibres: 144, costPerMetre: 10.63),
            ],
            "A stretch gets the cheapest set of these that holds its fibres.",
            entry => new CableSize(
                entry.Integer("fibres", least: 1, most: CablePrices.MostFibres),
                entry.Number("cost_per_m", most: 1e6)
            )
        );

    public static Setting<string> Protect { get; } =
        Setting.Choice(
            "protect.sites",
            "Which sites get a second route that shares no trench with the first: \"none\", \"hubs\" or \"all\".",
            ProtectNone,
            ProtectHubs,
            ProtectAll
        );

    public static Setting<string> ProtectField { get; } =
        Setting.Text("protect.field", "", "A field of the sites that says yes or true for more such sites.");

    public static Setting<double?> ProtectBudget { get; } =
        new(
            "protect.budget",
            "",
            "As in \"10%\": spend up to so much more on protecting as much traffic as possible, "
                + "among the sites named above or else among all.",
            ParseBudgetShare
        );

    public static Setting<double> Separation { get; } =
        Setting.Length(
            "protect.separation",
            "50m",
            "Two routes that run side by side within this distance, as on a dual carriageway, count as one. "
                + "With 0m, only a trench that both take does.",
            most: 10_000
        );

    public static Setting<double> EntryGap { get; } =
        Setting.Length(
            "protect.entry_gap",
            "50m",
            "A protected site off the road gets two laterals, which meet the roads at least this far apart. "
                + "0 for one.",
            most: 10_000
        );

    public static Setting<double> RadioRange { get; } =
        Setting.Length(
            "radio.range",
            "0m",
            "A site may hang on a wired one within this distance by a radio link; 0 for never. "
                + "Line of sight is not checked.",
            most: 500_000
        );

    public static Setting<double> RadioCost { get; } =
        Setting.Number(
            "radio.cost",
            150_000,
            "A link, with the masts and radios of both ends (illustrative).",
            most: 1e10
        );

    public static Setting<double> RadioGbps { get; } =
        Setting.Number("radio.gbps", 1, "The most that a link carries.", most: 1e6);

    public static Setting<double> RadioDelay { get; } =
        Setting.Number(
            "radio.delay",
            1,
            "What a link adds to the delay of the wired site's connection. The default has no source.",
            most: 1e6
        );

    public static SettingValues Defaults { get; } =
        new([
            .. RoadSettings.All,
            .. SiteSettings.All,
            Reach,
            TrenchSettings.Cost,
            TrenchSettings.LateralFactor,
            ShelterCost,
            ShelterSitesPerReach,
            DefaultGbps,
            MaxDelay,
            Cabling,
            ClosureCost,
            Technologies,
            Equipment,
            Cables,
            Protect,
            ProtectField,
            ProtectBudget,
            Separation,
            EntryGap,
            RadioRange,
            RadioCost,
            RadioGbps,
            RadioDelay,
            CoverageSettings.BackboneShare,
            CoverageSettings.Budget,
            CoverageSettings.WeightField,
            CoverageSettings.RequiredField,
            .. PlantSettings.All,
            BackgroundRoads.Choice,
        ]);

    public static DemandUnit Demand { get; } = BitRates.CreateUnit();

    /// <summary>Null for the empty text, which means that there is no budget.</summary>
    private static double? ParseBudgetShare(object value)
    {
        if (value is "")
            return null;

        string text = (value as string ?? "").Trim();
        if (text.EndsWith('%') && double.TryParse(text[..^1], CultureInfo.InvariantCulture, out double percent))
        {
            if (percent is >= 0 and <= MostBudgetPercent)
                return percent / 100;
        }
        throw new FormatException("a share of the cost with its sign, such as 10%");
    }

    private static CatalogueEntry TechnologyEntry(string name, double gbpsPerFibre) =>
        new() { ["name"] = name, ["gbps_per_fibre"] = gbpsPerFibre };

    private static CatalogueEntry EquipmentEntry(string from, string to, double cost, double delay) =>
        new()
        {
            ["from"] = from,
            ["to"] = to,
            ["cost"] = cost,
            ["delay"] = delay,
        };

    private static CatalogueEntry CableEntry(double fibres, double costPerMetre) =>
        new() { ["fibres"] = fibres, ["cost_per_m"] = costPerMetre };
}
