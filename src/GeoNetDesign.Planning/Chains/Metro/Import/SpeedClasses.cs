using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Chains.Metro.Model;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Sites;
using GeoNetDesign.Planning.Inputs.Towns;

namespace GeoNetDesign.Planning.Chains.Metro.Import;

/// <summary>Finds the high-speed buildings: those that say so, and of the rest those with many lines.</summary>
internal static class SpeedClasses
{
    private static readonly string[] UsualFields = ["class", "speed", "speedclass", "highspeed", "ishighspeed"];
    private static readonly string[] HighWords = ["high", "highspeed", "h", "fibre", "fiber"];
    private static readonly string[] LowWords = ["low", "lowspeed", "l", "copper"];

    /// <summary>Gives each site's class.</summary>
    public static SpeedClass[] Read(TownSites sites, SettingValues settings, Findings findings)
    {
        var words = new WordField<SpeedClass>("speed class", "high or low", UsualFields, Parse, Faster);
        var (field, stated) = words.Read(sites.List, MetroSettings.ClassField, settings, findings);

        int threshold = settings.Get(MetroSettings.HighSpeedLines);
        var known = stated.Zip(sites.List.Sites, (own, site) => own ?? (site.Standing as MetroSite)?.Speed);
        SpeedClass[] speeds = [.. known.Zip(sites.Demands, (own, lines) => own ?? ClassByLines(lines, threshold))];

        int highCount = speeds.Count(speed => speed == SpeedClass.High);
        string buildings = Spelling.Count(highCount, "building is", "buildings are");
        string byField = field is null ? "" : $"by '{field}' or, where that is empty, ";
        findings.Note($"{sites.List.Name}: {buildings} high-speed, {byField}for having {threshold} lines or more.");
        return speeds;
    }

    private static SpeedClass Faster(SpeedClass one, SpeedClass other) => one == SpeedClass.High ? one : other;

    private static SpeedClass ClassByLines(int lines, int threshold) =>
        lines >= threshold ? SpeedClass.High : SpeedClass.Low;

    private static SpeedClass? Parse(string text, string field)
    {
        string word = Spelling.Plain(text);
        if (HighWords.Contains(word))
            return SpeedClass.High;
        if (LowWords.Contains(word))
            return SpeedClass.Low;

        // Yes and no only mean something under a name such as high_speed.
        if (!Spelling.Plain(field).Contains("high", StringComparison.Ordinal))
            return null;
        return word switch
        {
            "yes" or "y" or "true" or "t" or "1" => SpeedClass.High,
            "no" or "n" or "false" or "f" or "0" => SpeedClass.Low,
            _ => null,
        };
    }
}
