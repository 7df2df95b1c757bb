using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Plant;
using GeoNetDesign.Planning.Inputs.Roads;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Layers;
using GeoNetDesign.Solvers.Sizing;

namespace GeoNetDesign.Planning.Chains.Backbone;

internal sealed record Technology(string Name, double GbpsPerFibre);

internal sealed record EquipmentOffer(string From, string To, double Cost, double Delay);

internal sealed record RadioOffer(double Range, double Cost, double Gbps, double Delay);

/// <summary>The backbone chain's settings, with the figures of the thesis as their defaults.</summary>
internal static class BackboneSettings
{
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
            2,
            10_000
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
            "\"spliced\": spans that share a trench share its cables. \"per-span\": every span has cables of its own.",
            "spliced",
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
            [Technology("GE", 2.5), Technology("SONET", 10), Technology("DWDM", 40)],
            "Sites speak the first technology. A list that you give replaces the whole default list, here and below.",
            entry => new Technology(entry.Name("name"), entry.Number("gbps_per_fibre", 0.001, 1e6))
        );

    public static Setting<IReadOnlyList<EquipmentOffer>> Equipment { get; } =
        Setting.Catalogue(
            "equip.equipment",
            [
                Offer("GE", "GE", 10_000, 1),
                Offer("GE", "SONET", 20_000, 1),
                Offer("GE", "DWDM", 40_000, 1),
                Offer("SONET", "SONET", 15_000, 0),
                Offer("SONET", "DWDM", 25_000, 0),
                Offer("DWDM", "DWDM", 35_000, 0),
            ],
            "Each kind is paid once a shelter, for each direction in which it converts. An entry also prices the opposite direction, unless that has its own.",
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
                Cable(12, 2.25),
                Cable(24, 2.85),
                Cable(36, 3.58),
                Cable(48, 5.35),
                Cable(72, 6.5),
                Cable(96, 7.9),
                Cable(144, 10.63),
            ],
            "A stretch gets the cheapest set of these that holds its fibres.",
            entry => new CableSize(
                entry.Integer("fibres", 1, CablePrices.MostFibres),
                entry.Number("cost_per_m", most: 1e6)
            )
        );

    public static Setting<string> Protect { get; } =
        Setting.Choice(
            "protect.sites",
            "Which sites get a second route that shares no trench with the first: \"none\", \"hubs\" or \"all\".",
            "none",
            "hubs",
            "all"
        );

    public static Setting<string> ProtectField { get; } =
        Setting.Text("protect.field", "", "A field of the sites that says yes or true for more such sites.");

    public static Setting<double?> ProtectBudget { get; } =
        new(
            "protect.budget",
            "",
            "As in \"10%\": spend up to so much more on protecting as much traffic as possible, among the sites named above or else among all.",
            value =>
                value is "" ? null
                : value is string text
                && text.Trim().EndsWith('%')
                && double.TryParse(text.Trim()[..^1], CultureInfo.InvariantCulture, out double percent)
                && percent is >= 0 and <= 10_000
                    ? percent / 100
                : throw new FormatException("a share of the cost with its sign, such as 10%")
        );

    public static Setting<double> EntryGap { get; } =
        Setting.Length(
            "protect.entry_gap",
            "50m",
            "A protected site off the road gets two laterals, which meet the roads at least this far apart. 0 for one.",
            most: 10_000
        );

    public static Setting<double> RadioRange { get; } =
        Setting.Length(
            "radio.range",
            "0m",
            "A site may hang on a wired one within this distance by a radio link; 0 for never. Line of sight is not checked.",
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
            "What a link adds to the delay of the wired site's connection (illustrative).",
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
            EntryGap,
            RadioRange,
            RadioCost,
            RadioGbps,
            RadioDelay,
            .. PlantSettings.All,
            CommonLayers.Background,
        ]);

    public static DemandUnit Demand { get; } =
        new(
            "Gbps",
            [
                .. from unit in (string[])
                    [
                        "gbps",
                        "gbits",
                        "gbit",
                        "gbs",
                        "gbp",
                        "mbps",
                        "mbits",
                        "mbit",
                        "mbs",
                        "mbp",
                        "kbps",
                        "kbits",
                        "kbs",
                        "",
                    ]
                from stem in (string[])["", "demand", "bandwidth", "traffic"]
                where stem + unit != ""
                select stem + unit,
            ],
            [
                BitRate("Mbps", 'm', 1e-3),
                BitRate("Gbps", 'g', 1),
                BitRate("kbps", 'k', 1e-6),
                BitRate("Tbps", 't', 1e3),
            ],
            Suspicious: 50
        );

    /// <summary>As in Mbps, Mbit/s, Mb/s, or whatever is left of those in a shapefile's ten letters.</summary>
    private static (string, Regex, double) BitRate(string name, char prefix, double gbps) =>
        (name, new Regex($"{prefix}(bp|bit|b[/_]?s)|(^|[^a-z]){prefix}b([^a-z]|$)", RegexOptions.IgnoreCase), gbps);

    private static Entry Technology(string name, double gbps) => new() { ["name"] = name, ["gbps_per_fibre"] = gbps };

    private static Entry Offer(string from, string to, double cost, double delay) =>
        new()
        {
            ["from"] = from,
            ["to"] = to,
            ["cost"] = cost,
            ["delay"] = delay,
        };

    private static Entry Cable(double fibres, double cost) => new() { ["fibres"] = fibres, ["cost_per_m"] = cost };
}
