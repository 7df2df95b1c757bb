using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>What digging costs. The defaults are for open country; a chain for towns declares its own.</summary>
internal static class TrenchSettings
{
    public static Setting<double> Cost { get; } =
        Setting.Number("route.trench_cost", 20, "A metre of trench along a road (illustrative).", most: 1e6);

    public static Setting<double> LateralFactor { get; } =
        Setting.Number(
            "route.lateral_factor",
            1,
            "A metre of lateral, from a road to a site, costs this many times as much.",
            most: 1000
        );
}
