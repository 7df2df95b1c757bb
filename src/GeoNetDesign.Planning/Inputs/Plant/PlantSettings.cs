using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Plant;

/// <summary>How what exists, and what the planner rules, is laid over the roads.</summary>
internal static class PlantSettings
{
    public static Setting<double> DuctCost { get; } =
        Setting.Number(
            "plant.duct_cost",
            0,
            "A metre of a duct from --existing that has no field cost_per_m. "
                + "The trenches of an earlier design are free.",
            most: 1e6
        );

    public static Setting<double> OnRoad { get; } =
        Setting.Length(
            "plant.on_road",
            "5m",
            "A line of --existing, --keep or --avoid that stays this close to a road is taken to run along it.",
            least: 0.15,
            most: 100
        );

    public static Setting<double> Link { get; } =
        Setting.Length(
            "plant.link",
            "30m",
            "The end of a duct that lies off the roads may be linked to one within this distance, by digging.",
            most: 10_000
        );

    public static Setting<double> Clearance { get; } =
        Setting.Length(
            "plant.clearance",
            "25m",
            "No shelter, cabinet or concentrator is placed this close to a forbidden one.",
            least: 1,
            most: 100_000
        );

    public static Setting<double> Threshold { get; } =
        Setting.Number(
            "revise.threshold",
            0.1,
            "With --from, a full redesign replaces the repaired design only if it saves more than this share of it.",
            most: 1
        );

    public static IEnumerable<Setting> All => [DuctCost, OnRoad, Link, Clearance, Threshold];
}
