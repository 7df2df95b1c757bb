using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;

namespace GeoNetDesign.Planning.Chains.Metro;

/// <summary>Which buildings are high-speed: those that say so, and of the rest those with many lines.</summary>
internal static class SpeedClasses
{
    private static readonly string[] UsualFields = ["class", "speed", "speedclass", "highspeed", "ishighspeed"];
    private static readonly string[] High = ["high", "highspeed", "h", "fibre", "fiber"];
    private static readonly string[] Low = ["low", "lowspeed", "l", "copper"];

    public static bool[] Read(SiteList list, int[] lines, SettingValues settings, Findings findings)
    {
        var (field, stated) = new WordField<bool>("speed class", "high or low", UsualFields, IsHigh).Read(
            list,
            MetroSettings.ClassField,
            settings,
            findings
        );
        int threshold = settings.Get(MetroSettings.HighSpeedLines);
        bool[] isHigh = [.. stated.Zip(lines, (own, count) => own ?? count >= threshold)];
        findings.Note(
            $"{list.Layer.Name}: {Spelling.Count(isHigh.Count(high => high), "building is", "buildings are")} high-speed, "
                + $"{(field is not null ? $"by '{field}' or, where that is empty, " : "")}for having {threshold} lines or more."
        );
        return isHigh;
    }

    /// <summary>Yes and no only mean something under a name such as high_speed.</summary>
    private static bool? IsHigh(string text, string field) =>
        Spelling.Plain(text) switch
        {
            var word when High.Contains(word) => true,
            var word when Low.Contains(word) => false,
            _ when !Spelling.Plain(field).Contains("high", StringComparison.Ordinal) => null,
            "yes" or "y" or "true" or "t" or "1" => true,
            "no" or "n" or "false" or "f" or "0" => false,
            _ => null,
        };
}
