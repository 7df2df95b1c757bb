using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;
using GeoNetDesign.Planning.Inputs.Conventions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Tests the features of one layer against a rule.</summary>
internal sealed class RoadRuleMatcher
{
    private readonly Column column;

    // These are the rule's values as numbers, so that 1.0 equals 1.
    private readonly double?[] numbers;

    private RoadRuleMatcher(RoadRule rule, Column column)
    {
        Rule = rule;
        this.column = column;
        numbers = Array.ConvertAll(rule.Values, RoadRule.ParseNumber);
    }

    public RoadRule Rule { get; }

    /// <summary>The field as the layer spells it.</summary>
    public string ColumnName => column.Name;

    /// <summary>Makes a matcher for each rule of a setting, and warns of the values that no road has.</summary>
    public static List<RoadRuleMatcher> CreateAll(
        Setting<IReadOnlyList<RoadRule>> setting,
        RoadFile file,
        SettingValues settings,
        Findings findings
    )
    {
        var layer = file.Layer;
        List<RoadRuleMatcher> matchers = [];
        foreach (var rule in settings.Get(setting))
        {
            string source = settings.SourceOf(setting);
            if (file.FindNamed(rule.Field, source, findings) is not { } column)
                continue;

            var matcher = new RoadRuleMatcher(rule, column);
            foreach (string unmatched in matcher.FindUnmatched(layer))
            {
                findings.Warn(
                    $"{source}: no road of {layer.Name} has {unmatched}. `geonet inspect` shows each field's values."
                );
            }
            matchers.Add(matcher);
        }
        return matchers;
    }

    /// <summary>A missing value equals the empty text, and is neither more nor less than a number.</summary>
    public bool Matches(Feature feature)
    {
        string value = column.Text(feature);
        return Rule.Operator switch
        {
            RuleOperator.Equal => IsListed(value),
            RuleOperator.NotEqual => !IsListed(value),
            RuleOperator.Less => RoadRule.ParseNumber(value) < numbers[0],
            RuleOperator.LessOrEqual => RoadRule.ParseNumber(value) <= numbers[0],
            RuleOperator.Greater => RoadRule.ParseNumber(value) > numbers[0],
            _ => RoadRule.ParseNumber(value) >= numbers[0],
        };
    }

    /// <summary>The parts of the rule that no feature has, which are likely misspelt.</summary>
    private IEnumerable<string> FindUnmatched(SourceLayer layer)
    {
        if (!Rule.ListsValues)
            return layer.Features.Any(Matches) ? [] : [Rule.Text];

        // The rule's values may then be mere parts of a road's value.
        if (layer.Features.Any(feature => IsListedWithCommas(column.Text(feature))))
            return [];
        return Rule.Values.Where(value => !Occurs(value, layer)).Select(value => $"{Rule.Field}={value}");
    }

    private bool Occurs(string value, SourceLayer layer)
    {
        var equalsValue = Rule with { Operator = RuleOperator.Equal, Values = [value] };
        return layer.Features.Any(new RoadRuleMatcher(equalsValue, column).Matches);
    }

    private bool IsListed(string value)
    {
        if (Rule.Values.Contains(value, StringComparer.OrdinalIgnoreCase) || IsListedWithCommas(value))
            return true;
        if (ValueList.IsList(value))
            return Array.Exists(ValueList.Split(value), IsListed);
        return RoadRule.ParseNumber(value) is { } number && numbers.Contains(number);
    }

    /// <summary>Whether a value with commas of its own stands whole in the rule's list.</summary>
    private bool IsListedWithCommas(string value)
    {
        if (!value.Contains(',', StringComparison.Ordinal))
            return false;
        string list = string.Join(',', Rule.Values);
        string wanted = string.Join(',', value.Split(',', StringSplitOptions.TrimEntries));
        return $",{list},".Contains($",{wanted},", StringComparison.OrdinalIgnoreCase);
    }
}
