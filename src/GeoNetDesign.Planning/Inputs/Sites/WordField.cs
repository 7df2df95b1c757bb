using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A field of the sites that holds one of a few words.</summary>
/// <param name="What">Its meaning, as in "speed class".</param>
/// <param name="Words">Those that it may hold, as in "high or low".</param>
/// <param name="UsualNames">The field's usual names, without case or punctuation.</param>
/// <param name="Parse">Takes a value and the field's name, and gives null if the value is no such word.</param>
internal sealed record WordField<T>(string What, string Words, string[] UsualNames, Func<string, string, T?> Parse)
    where T : struct
{
    /// <summary>Reads the field that the setting names, or else one with a usual name.</summary>
    public WordColumn<T> Read(SiteList list, Setting<string> setting, SettingValues settings, Findings findings)
    {
        string named = settings.Get(setting);
        string? field =
            named.Length > 0
                ? list.Layer.ResolveField(named, settings.SourceOf(setting))
                : FindUsualField(list.Layer, findings);

        var hubs = list.Hubs.ToHashSet();
        var values = new T?[list.Sites.Count];
        for (int site = 0; site < values.Length; site++)
        {
            if (field is not null && !hubs.Contains(site))
                values[site] = ReadWord(list.Sites[site], field);
        }
        return new WordColumn<T>(field, values);
    }

    /// <summary>A field with a usual name may mean something else, so it counts only if it holds such a word.</summary>
    private string? FindUsualField(SourceLayer layer, Findings findings)
    {
        var present = UsualNames.Select(name => layer.FindField(name)).OfType<string>();
        var filled = present.Where(field => HoldsAnyValue(layer, field)).ToList();
        string? found = filled.Find(field => HoldsAnyWord(layer, field));
        if (found is null && filled.Count > 0)
        {
            findings.Note(
                $"{layer.Name}: '{filled[0]}' never says {Words}, so it is not taken for the {What}. "
                    + "If it is that, write those words in it."
            );
        }
        return found;
    }

    private static bool HoldsAnyValue(SourceLayer layer, string field) =>
        layer.Features.Any(feature => feature.Text(field).Length > 0);

    private bool HoldsAnyWord(SourceLayer layer, string field) =>
        layer.Features.Any(feature => Parse(feature.Text(field), field) is not null);

    private T? ReadWord(Site site, string field)
    {
        string text = site.Record?.Text(field) ?? "";
        if (text.Length == 0)
            return null;
        if (Parse(text, field) is { } word)
            return word;
        throw new InputException(
            $"{site.Origin}: {field} is '{text}', which is no {What}. Write {Words}, or leave it empty."
        );
    }
}
