using System.Globalization;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Searching.Coverage;

/// <summary>The settings that say whom to serve.</summary>
internal static class CoverageSettings
{
    public static Setting<double> Share { get; } =
        new("coverage.share", "100%", "Design the cheapest network that serves this share of the homes.", ParseShare);

    public static Setting<double> Budget { get; } =
        Setting.Number(
            "coverage.budget",
            0,
            "Serve as much as this total cost allows. 0: there is no limit.",
            most: 1e13
        );

    public static Setting<double> MaxCostPerHome { get; } =
        Setting.Number(
            "coverage.max_cost_per_home",
            0,
            "Leave out the premises that add more than this for each of their homes. 0: there is no limit.",
            most: 1e12
        );

    public static Setting<string> Goal { get; } =
        Setting.Choice(
            "coverage.goal",
            "\"homes\": serve all that the limits allow. "
                + "\"value\": serve only what adds to the net present value of the section business.",
            "homes",
            "value"
        );

    public static Setting<string> RequiredField { get; } =
        Setting.Text(
            "coverage.must_serve_field",
            "",
            "The field that says yes or true for sites that are served whatever they cost. If empty, must_serve."
        );

    public static Setting<double> BackboneShare { get; } =
        new(Share.Key, "100%", "Design the cheapest network that serves this share of the sites' weight.", ParseShare);

    public static Setting<string> WeightField { get; } =
        Setting.Text(
            "coverage.weight_field",
            "",
            "The field, such as population, by which sites count towards a share or a budget. If empty, each counts 1."
        );

    public static bool GoesByValue(SettingValues settings) => settings.Get(Goal) == "value";

    private static double ParseShare(object value)
    {
        string text = (value as string ?? "").Trim();
        if (text.EndsWith('%') && double.TryParse(text[..^1], CultureInfo.InvariantCulture, out double percent))
        {
            if (percent is > 0 and <= 100)
                return percent / 100;
        }
        throw new FormatException("a share above 0% and up to 100%, with its sign, such as 90%");
    }
}
