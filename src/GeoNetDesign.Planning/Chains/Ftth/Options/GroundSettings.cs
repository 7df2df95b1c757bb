using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Model;

namespace GeoNetDesign.Planning.Chains.Ftth.Options;

/// <summary>Where a design for construction may dig or hang its cables, and at what price.</summary>
internal static class GroundSettings
{
    private const string NewPolesAllowed = "allowed";

    public static Setting<IReadOnlyList<RoadClassOffer>> Classes { get; } =
        Setting.Catalogue(
            "ground.classes",
            [
                ClassEntry("minor", width: 8.6, factor: 1, crossingCost: 600, crossingPerMetre: 90),
                ClassEntry("major", width: 13.8, factor: 1.2, crossingCost: 1500, crossingPerMetre: 120),
                ClassEntry("trunk", width: 13.8, factor: 1.6, crossingCost: 4000, crossingPerMetre: 160),
                ClassEntry("motorway", width: 14, factor: 1, crossingCost: 15_000, crossingPerMetre: 250),
                ClassEntry("railway", width: 8, factor: 1, crossingCost: 20_000, crossingPerMetre: 250),
            ],
            "For each class: the carriageway of a road that states no width or lanes, the factor on a trench along it, "
                + "and the fixed price of a crossing and that of each of its metres (illustrative).",
            ReadClass
        );

    public static Setting<double> Verge { get; } =
        Setting.Length("ground.verge", "1m", "From the kerb to the trench.", least: 0.5, most: 20);

    public static Setting<double> CrossingSpacing { get; } =
        Setting.Length(
            "ground.crossing_spacing",
            "40m",
            "A street may be crossed beside each junction, and about this often in between.",
            least: 10,
            most: 10_000
        );

    public static Setting<double> BridgeFactor { get; } =
        Setting.Number(
            "ground.bridge_factor",
            4,
            "A metre on a bridge costs this many times as much as one of trench (illustrative).",
            most: 1000
        );

    public static Setting<double> TunnelFactor { get; } =
        Setting.Number(
            "ground.tunnel_factor",
            3,
            "Likewise in a tunnel, or in a passage through a building (illustrative).",
            most: 1000
        );

    public static Setting<IReadOnlyList<SurfaceOffer>> Surfaces { get; } =
        Setting.Catalogue(
            "ground.surfaces",
            [
                SurfaceEntry("unpaved gravel fine_gravel compacted dirt earth ground grass sand", factor: 0.6),
                SurfaceEntry("concrete concrete:plates paving_stones", factor: 1.2),
                SurfaceEntry("sett cobblestone unhewn_cobblestone", factor: 1.5),
            ],
            "The factor on a trench along a road whose field surface has one of these words (illustrative).",
            entry => new SurfaceOffer(entry.Text("words").Split(' '), entry.Number("factor", most: 1000))
        );

    public static Setting<double> JunctionClearance { get; } =
        Setting.Length(
            "cabinets.junction_clearance",
            "15m",
            "A cabinet stands at least this far from the middle of a junction.",
            most: 100
        );

    public static Setting<double> MaxSpan { get; } =
        Setting.Length("poles.max_span", "70m", "The longest span between two poles.", least: 5, most: 500);

    public static Setting<double> MaxFlownDrop { get; } =
        Setting.Length("poles.max_flown_drop", "45m", "The longest span from a pole to premises.", most: 500);

    public static Setting<int> DropsPerPole { get; } =
        Setting.Integer(
            "poles.max_drops",
            8,
            "The most premises that are reached from one pole.",
            least: 0,
            most: 1000
        );

    public static Setting<double> SpanCost { get; } =
        Setting.Number(
            "poles.span_cost_per_m",
            17,
            "Hanging a metre of span, without its cables: the labour in the median aerial metre in the United States, "
                + "in dollars (Fiber Broadband Association and Cartesian, 2025).",
            most: 1e6
        );

    public static Setting<double> FlownDropCost { get; } =
        Setting.Number(
            "poles.drop_cost_per_m",
            4,
            "Hanging a metre from a pole to premises, without its cable (illustrative).",
            most: 1e6
        );

    public static Setting<double> MakeReadyCost { get; } =
        Setting.Number(
            "poles.make_ready_cost",
            300,
            "Making ready a pole that has no field cost (illustrative).",
            most: 1e9
        );

    public static Setting<double> RiserCost { get; } =
        Setting.Number("poles.riser_cost", 350, "Going up or down a pole (illustrative).", most: 1e9);

    public static Setting<string> NewPoles { get; } =
        Setting.Choice("poles.new", "\"allowed\": new poles may be set beside the streets.", "none", NewPolesAllowed);

    public static Setting<double> NewPoleCost { get; } =
        Setting.Number("poles.new_cost", 900, "A new pole, set (illustrative).", most: 1e9);

    public static IEnumerable<Setting> ForTrenches =>
        [Classes, Verge, CrossingSpacing, BridgeFactor, TunnelFactor, Surfaces, JunctionClearance];

    public static IEnumerable<Setting> ForPoles =>
        [MaxSpan, MaxFlownDrop, DropsPerPole, SpanCost, FlownDropCost, MakeReadyCost, RiserCost, NewPoles, NewPoleCost];

    public static bool AllowsNewPoles(SettingValues settings) => settings.Get(NewPoles) == NewPolesAllowed;

    private static CatalogueEntry ClassEntry(
        string name,
        double width,
        double factor,
        double crossingCost,
        double crossingPerMetre
    ) =>
        new()
        {
            ["class"] = name,
            ["width_m"] = width,
            ["factor"] = factor,
            ["crossing_cost"] = crossingCost,
            ["crossing_per_m"] = crossingPerMetre,
        };

    private static RoadClassOffer ReadClass(CatalogueEntry entry)
    {
        string name = entry.Choice("class", "minor", "major", "trunk", "motorway", "railway");
        return new RoadClassOffer(
            Enum.Parse<RoadClass>(name, ignoreCase: true),
            entry.Number("width_m", least: 2, most: 60),
            entry.Number("factor", most: 1000),
            entry.Number("crossing_cost", most: 1e9),
            entry.Number("crossing_per_m", most: 1e6)
        );
    }

    private static CatalogueEntry SurfaceEntry(string words, double factor) =>
        new() { ["words"] = words, ["factor"] = factor };
}
