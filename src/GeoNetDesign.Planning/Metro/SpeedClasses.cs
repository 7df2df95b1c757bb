using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Settings;
using GeoNetDesign.Planning.Sites;

namespace GeoNetDesign.Planning.Metro;

/// <summary>Which buildings are high-speed: those that say so, and of the rest those with many lines.</summary>
internal static class SpeedClasses
{
    private static readonly string[] UsualFields = ["class", "speed", "speedclass", "highspeed", "ishighspeed"];
    private static readonly string[] High = ["high", "highspeed", "h", "fibre", "fiber"];
    private static readonly string[] Low = ["low", "lowspeed", "l", "copper"];

    public static bool[] Read(SiteList list, int[] lines, SettingValues settings, Findings findings)
    {
        // A field called class just as often holds the kind of building.
        string? named = settings.Get(MetroSettings.ClassField) is { Length: > 0 } given ? given : null;
        string? field = named is not null ? list.Layer.Field(named, settings.SourceOf(MetroSettings.ClassField))
            : UsualFields.Select(usual => list.Layer.FieldLike(usual)).OfType<string>().FirstOrDefault(found => list.Layer.Features.Any(feature => IsHigh(feature.Text(found), found) is not null));
        if (field is null && list.Layer.FieldLike(UsualFields) is { } other && list.Layer.Features.Any(feature => feature.Text(other).Length > 0))
            findings.Warn($"{list.Layer.Name}: '{other}' never says high or low, so it is not taken for the speed class. If it is that, write those words in it.");

        int threshold = settings.Get(MetroSettings.HighSpeedLines), stated = 0;
        bool[] isHigh = [.. list.Sites.Select((site, s) =>
        {
            string text = list.Hubs.Contains(s) ? "" : site.Record?.Text(field) ?? "";
            stated += Math.Min(1, text.Length);
            return text.Length == 0 ? lines[s] >= threshold : IsHigh(text, field!)
                ?? throw new InputException($"{site.Origin}: {field} is '{text}', which is no speed class. Write high or low, or leave it empty.");
        })];
        findings.Note($"{list.Layer.Name}: {Spelling.Count(isHigh.Count(high => high), "building is", "buildings are")} high-speed, "
            + $"{(stated > 0 ? $"by '{field}' or, where that is empty, " : "")}for having {threshold} lines or more.");
        return isHigh;
    }

    /// <summary>Yes and no only mean something under a name such as high_speed.</summary>
    private static bool? IsHigh(string text, string field) => Spelling.Plain(text) switch
    {
        var word when High.Contains(word) => true,
        var word when Low.Contains(word) => false,
        _ when !Spelling.Plain(field).Contains("high", StringComparison.Ordinal) => null,
        "yes" or "y" or "true" or "t" or "1" => true,
        "no" or "n" or "false" or "f" or "0" => false,
        _ => null,
    };
}
