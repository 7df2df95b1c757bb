using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A field of the sites that holds one of a few words.</summary>
/// <param name="What">Its meaning, as in "speed class".</param>
/// <param name="Words">Those that it may hold, as in "high or low".</param>
/// <param name="UsualNames">Without case or punctuation.</param>
/// <param name="Parse">From a value and the field's name, or null if it is no such word.</param>
internal sealed record WordField<T>(string What, string Words, string[] UsualNames, Func<string, string, T?> Parse)
    where T : struct
{
    /// <summary>The field, and each site's word or null. A field with a usual name may mean something else, so it counts only if it holds such a word.</summary>
    public (string? Field, T?[] Values) Read(
        SiteList list,
        Setting<string> setting,
        SettingValues settings,
        Findings findings
    )
    {
        var layer = list.Layer;
        var usual = UsualNames
            .Select(name => layer.FieldLike(name))
            .OfType<string>()
            .Where(found => layer.Features.Any(feature => feature.Text(found).Length > 0))
            .ToList();
        string? field = settings.Get(setting) is { Length: > 0 } named
            ? layer.Field(named, settings.SourceOf(setting))
            : usual.Find(found => layer.Features.Any(feature => Parse(feature.Text(found), found) is not null));
        if (field is null && usual is [var other, ..])
            findings.Note(
                $"{layer.Name}: '{other}' never says {Words}, so it is not taken for the {What}. If it is that, write those words in it."
            );
        var hubs = list.Hubs.ToHashSet();
        return (
            field,
            [
                .. list.Sites.Select(
                    (site, s) =>
                        hubs.Contains(s) || site.Record?.Text(field) is not { Length: > 0 } text
                            ? (T?)null
                            : Parse(text, field!)
                                ?? throw new InputException(
                                    $"{site.Origin}: {field} is '{text}', which is no {What}. Write {Words}, or leave it empty."
                                )
                ),
            ]
        );
    }
}
