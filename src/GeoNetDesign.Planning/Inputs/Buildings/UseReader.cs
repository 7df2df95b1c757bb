using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Buildings;

/// <summary>Looks the records of one layer up in the table of uses.</summary>
internal sealed class UseReader
{
    private readonly LayerColumns columns;
    private readonly List<UseRule> rules;
    private readonly List<Column> useColumns;
    private readonly Column? serviceable;

    // By the position of each rule that tests a tag which the layer has.
    private readonly SortedDictionary<int, Column> tagOfRule = [];
    private readonly Dictionary<string, int> firstRuleOfUse = [];

    public UseReader(LayerColumns columns, SettingValues settings)
    {
        this.columns = columns;
        rules = [.. settings.Get(BuildingSettings.Uses).SelectMany(entry => entry)];
        foreach (var (position, rule) in rules.Index())
        {
            if (rule.Tag is null)
                firstRuleOfUse.TryAdd(rule.Value, position);
            else if (FindTag(rule.Tag) is { } tag)
                tagOfRule[position] = tag;
        }

        serviceable = columns.Find(Meaning.Serviceable);
        useColumns = [.. columns.Known(Meaning.Use)];
        if (useColumns.Count == 0 && !columns.Convention.HasFreeTags)
            useColumns = [.. columns.Guessed(Meaning.Use).Where(HoldsUses).Take(1)];
    }

    /// <summary>Whether its source says that it is no premises, whatever else it says.</summary>
    public bool IsNotServiceable(Feature feature) => Spelling.ParseBoolean(serviceable?.Text(feature) ?? "") == false;

    /// <summary>Null if the table has none of its uses.</summary>
    public BuildingUse? Read(Feature feature)
    {
        var words = useColumns.Select(column => Translate(column.Code(feature)));
        string? ownUse = words.FirstOrDefault(firstRuleOfUse.ContainsKey);
        int ownRule = ownUse is null ? rules.Count : firstRuleOfUse[ownUse];

        foreach (var (position, tag) in tagOfRule)
        {
            if (position > ownRule)
                break;

            string value = tag.Code(feature).ToLowerInvariant().Replace(' ', '_');
            if (rules[position].Matches(value))
                return new BuildingUse($"{rules[position].Tag}={value}", rules[position].Class);
        }
        return ownUse is null ? null : new BuildingUse(ownUse, rules[ownRule].Class);
    }

    /// <summary>
    /// In a planner's own table, a column called office or power is no such tag. So a rule for any value holds only in
    /// OpenStreetMap data, or beside its field <c>building</c>.
    /// </summary>
    private Column? FindTag(string tag)
    {
        bool hasTags = columns.Convention.HasFreeTags || columns.Filled("building") is not null;
        bool isForAnyValue = rules.Exists(rule => rule.Tag == tag && rule.Value == UseRule.AnyValue);
        return hasTags || !isForAnyValue ? columns.Filled(tag) : null;
    }

    private bool HoldsUses(Column column) =>
        columns.Mostly(column, code => code == "yes" || firstRuleOfUse.ContainsKey(Translate(code)));

    private string Translate(string value) =>
        value.Length == 0 ? "" : columns.Convention.Translate(value).Replace('-', '_');
}
