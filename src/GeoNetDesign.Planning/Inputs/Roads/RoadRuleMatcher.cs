using GeoNetDesign.Gis;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Planning.Core;
using GeoNetDesign.Planning.Core.Settings;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>Tests the features of one layer against a rule.</summary>
internal sealed class RoadRuleMatcher
{
    private const int MostFieldsListed = 30;

    private readonly Func<Feature, string> readValue;

    // These are the rule's values as numbers, so that 1.0 equals 1.
    private readonly double?[] numbers;

    private RoadRuleMatcher(RoadRule rule, Func<Feature, string> readValue)
    {
        Rule = rule;
        this.readValue = readValue;
        numbers = Array.ConvertAll(rule.Values, RoadRule.ParseNumber);
    }

    public RoadRule Rule { get; }

    /// <summary>Makes a matcher for each rule of a setting, and warns of the values that no road has.</summary>
    public static List<RoadRuleMatcher> CreateAll(
        Setting<IReadOnlyList<RoadRule>> setting,
        SourceLayer layer,
        SettingValues settings,
        Findings findings
    )
    {
        List<RoadRuleMatcher> matchers = [];
        foreach (var rule in settings.Get(setting))
        {
            string source = settings.SourceOf(setting);
            var matcher = Create(rule, layer, source);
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
        string value = readValue(feature);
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

    private static RoadRuleMatcher Create(RoadRule rule, SourceLayer layer, string source)
    {
        if (RoadTags.FindReader(layer, rule.Field) is { } readValue)
            return new RoadRuleMatcher(rule, readValue);
        throw new InputException(
            $"{layer.Name} has no field '{rule.Field}' for {source}.{Spelling.Suggest(rule.Field, layer.Fields)} "
                + $"Its fields are: {Spelling.List(layer.Fields, MostFieldsListed)}."
        );
    }

    /// <summary>The parts of the rule that no feature has, which are likely misspelt.</summary>
    private IEnumerable<string> FindUnmatched(SourceLayer layer)
    {
        if (!Rule.ListsValues)
            return layer.Features.Any(Matches) ? [] : [Rule.Text];

        // The rule's values may then be mere parts of a road's value.
        if (layer.Features.Any(feature => IsListedWithCommas(readValue(feature))))
            return [];
        return Rule.Values.Where(value => !Occurs(value, layer)).Select(value => $"{Rule.Field}={value}");
    }

    private bool Occurs(string value, SourceLayer layer)
    {
        var equalsValue = Rule with { Operator = RuleOperator.Equal, Values = [value] };
        return layer.Features.Any(new RoadRuleMatcher(equalsValue, readValue).Matches);
    }

    private bool IsListed(string value)
    {
        if (Rule.Values.Contains(value, StringComparer.OrdinalIgnoreCase) || IsListedWithCommas(value))
            return true;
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
