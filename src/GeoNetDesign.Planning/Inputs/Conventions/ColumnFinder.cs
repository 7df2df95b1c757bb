using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>Finds a column by the name that its source gave it, whatever a conversion has made of that name.</summary>
internal sealed class ColumnFinder
{
    private const int LettersInShapefile = 10;
    private const int FewestLettersLeft = 8;
    private const int RecordsToSample = 1000;

    private static readonly string[] NamesOfTagFields = ["othertags", "alltags", "tags", "properties"];

    private readonly SourceLayer layer;
    private readonly ILookup<string, string> fieldsByPlainName;
    private readonly string? tagsField;

    public ColumnFinder(SourceLayer layer)
    {
        this.layer = layer;
        fieldsByPlainName = layer.Fields.ToLookup(Spelling.Plain);
        tagsField = NamesOfTagFields.SelectMany(name => fieldsByPlainName[name]).FirstOrDefault(HoldsTags);
    }

    /// <summary>
    /// The field of that name, or else the tag of that name in a field of many tags. A name such as
    /// <c>names.primary</c> also finds a member of the field <c>names</c>. Null if the layer can hold no such value.
    /// </summary>
    public Column? Find(string name)
    {
        var own = FindField(name) ?? FindMember(name);
        var nested = tagsField is null ? null : new Column(name, feature => ReadTag(feature, tagsField, name));
        if (own is null || nested is null)
            return own ?? nested;
        return own.Or(nested, own.Name);
    }

    /// <summary>Only a field of the layer's own: in any case and punctuation, or as a shapefile has cut it.</summary>
    public Column? FindField(string name)
    {
        // Without its sign, Overpass's @id would be anybody's id.
        if (name.StartsWith('@'))
            return layer.Fields.Contains(name) ? new Column(name, feature => feature[name]) : null;

        string plain = Spelling.Plain(name);
        var namesakes = fieldsByPlainName[plain];
        string? field = namesakes.Contains(name) ? name : namesakes.FirstOrDefault();

        // A flattened table has columns such as tags.highway.
        field ??= fieldsByPlainName[$"tags{plain}"].FirstOrDefault();
        field ??= FindCutField(plain);
        return field is null ? null : new Column(field, feature => feature[field]);
    }

    /// <summary>Whether a field's name may be what a shapefile has left of a longer one.</summary>
    public static bool MayBeCut(string field) => field.Length == LettersInShapefile;

    private string? FindCutField(string plainName)
    {
        // Some of the ten letters may be punctuation.
        for (int length = Math.Min(LettersInShapefile, plainName.Length - 1); length >= FewestLettersLeft; length--)
        {
            if (fieldsByPlainName[plainName[..length]].FirstOrDefault(MayBeCut) is { } field)
                return field;
        }
        return null;
    }

    private Column? FindMember(string path)
    {
        if (path.Split('.') is not [var parent, var member] || FindField(parent) is not { } field)
            return null;
        return new Column(path, feature => ReadTag(feature, field.Name, member));
    }

    private static string? ReadTag(Feature feature, string field, string key) =>
        feature[field] is string tags ? NestedTags.Read(tags, key) : null;

    private bool HoldsTags(string field)
    {
        var filled = layer.Features.Select(feature => feature.Text(field)).Where(text => text.Length > 0);
        return filled.Take(RecordsToSample).Any(NestedTags.LooksNested);
    }
}
