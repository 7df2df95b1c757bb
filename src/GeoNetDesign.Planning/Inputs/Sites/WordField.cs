using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Sites;

/// <summary>A field of the sites that holds one of a few words.</summary>
/// <param name="What">Its meaning, as in "speed class".</param>
/// <param name="Words">Those that it may hold, as in "high or low".</param>
/// <param name="UsualNames">The field's usual names, without case or punctuation.</param>
/// <param name="Parse">Takes a value and the field's name, and gives null if the value is no such word.</param>
/// <param name="Prevailing">Of the words of two records that are the same premises, gives the one that holds.</param>
internal sealed record WordField<T>(
    string What,
    string Words,
    string[] UsualNames,
    Func<string, string, T?> Parse,
    Func<T, T, T> Prevailing
)
    where T : struct
{
    /// <summary>Reads the field that the setting names, or else one with a usual name.</summary>
    public WordColumn<T> Read(SiteList list, Setting<string> setting, SettingValues settings, Findings findings)
    {
        var named = new NamedFields(settings, list.Layers);
        Dictionary<LayerColumns, Column> columnOfLayer = [];
        foreach (var columns in list.Layers)
        {
            if ((named.Find(setting, columns) ?? FindUsualColumn(columns, findings)) is not { } column)
                continue;
            ReportOtherWords(columns, column, findings);
            columnOfLayer[columns] = column;
        }

        T? ReadOwn(Site site) =>
            site.Columns is not null && columnOfLayer.TryGetValue(site.Columns, out var column)
                ? ReadWord(site.Record!, column)
                : null;

        var hubs = list.Hubs.ToHashSet();
        var values = new T?[list.Sites.Count];
        foreach (var (position, site) in list.Sites.Index().Where(entry => !hubs.Contains(entry.Index)))
        {
            var words = site.Merged.Prepend(site).Select(ReadOwn).OfType<T>().ToList();
            values[position] = words.Count > 0 ? words.Aggregate(Prevailing) : null;
        }
        return new WordColumn<T>(columnOfLayer.Values.FirstOrDefault()?.Name, values);
    }

    private T? ReadWord(Feature feature, Column column) => Parse(column.Code(feature), column.Name);

    /// <summary>A field with a usual name may mean something else, so it counts only if it holds such a word.</summary>
    private Column? FindUsualColumn(LayerColumns columns, Findings findings)
    {
        var filled = UsualNames
            .Select(columns.Filled)
            .OfType<Column>()
            .Where(column => !MayBeStray(columns, column))
            .ToList();
        var found = filled.Find(column => columns.Layer.Features.Any(feature => ReadWord(feature, column) is not null));
        if (found is null && filled.Count > 0)
        {
            findings.Note(
                $"{columns.Layer.Name}: '{filled[0].Name}' never says {Words}, so it is not taken for the {What}. "
                    + "If it is that, write those words in it."
            );
        }
        return found;
    }

    /// <summary>A name of one word, such as level or class, has a meaning of its own in OpenStreetMap.</summary>
    private static bool MayBeStray(LayerColumns columns, Column column) =>
        columns.Convention.HasFreeTags
        && (column.Name == "level" || (columns.IsStrayTag(column) && !column.Name.Contains('_')));

    /// <summary>A few other words count as empty. If they are most, the column is not what it was taken for.</summary>
    private void ReportOtherWords(LayerColumns columns, Column column, Findings findings)
    {
        var filled = columns.Layer.Features.Where(feature => column.Code(feature).Length > 0).ToList();
        var others = filled.FindAll(feature => ReadWord(feature, column) is null);
        if (others.Count == 0)
            return;

        string complaint =
            $"{columns.Layer.Describe(others[0])}: {column.Name} is '{column.Text(others[0])}', which is no {What}.";
        if (2 * others.Count > filled.Count)
            throw new InputException($"{complaint} Write {Words}, or leave it empty.");

        string more = others.Count > 1 ? $", as in {others.Count - 1:N0} more" : "";
        findings.Warn($"{complaint} It is taken as empty{more}. Write {Words}.");
    }
}
