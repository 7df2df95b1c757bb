using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>
/// A test of one attribute, such as <c>class=1,2</c>, <c>surface!=gravel</c> or <c>lanes>=2</c>. A price rule has its
/// factor after a colon.
/// </summary>
internal sealed partial record RoadRule(
    string Text,
    string Field,
    RuleOperator Operator,
    string[] Values,
    double Factor
)
{
    private const double LargestFactor = 1000;

    /// <summary>Whether it tests against a list of values. The other rules compare with one number.</summary>
    public bool ListsValues => Operator is RuleOperator.Equal or RuleOperator.NotEqual;

    public static RoadRule ParseFilter(string text) => Parse(text, test: text, factor: 1);

    public static RoadRule ParsePrice(string text)
    {
        int colon = text.LastIndexOf(':');
        double? factor = colon > 0 ? ParseNumber(text[(colon + 1)..]) : null;
        if (factor is not (>= 0 and <= LargestFactor))
        {
            throw new FormatException(
                $"a rule and a factor from 0 to {LargestFactor}, such as surface=asphalt,concrete:1.5, not '{text}'"
            );
        }
        return Parse(text, test: text[..colon], factor.Value);
    }

    /// <summary>The result is null if the text is no number.</summary>
    public static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static RoadRule Parse(string text, string test, double factor)
    {
        var match = TestPattern().Match(test);
        if (!match.Success)
            throw NotARule(text);

        string field = match.Groups["field"].Value.Trim();
        var comparison = ParseOperator(match.Groups["operator"].Value);
        string values = match.Groups["values"].Value;
        var rule = new RoadRule(text, field, comparison, values.Split(',', StringSplitOptions.TrimEntries), factor);
        if (!rule.ListsValues && ParseNumber(values) is null)
            throw NotARule(text);
        return rule;
    }

    private static RuleOperator ParseOperator(string symbol) =>
        symbol switch
        {
            "=" => RuleOperator.Equal,
            "!=" => RuleOperator.NotEqual,
            "<" => RuleOperator.Less,
            "<=" => RuleOperator.LessOrEqual,
            ">" => RuleOperator.Greater,
            _ => RuleOperator.GreaterOrEqual,
        };

    private static FormatException NotARule(string text) =>
        new($"a rule such as class=1,2 or surface!=gravel or lanes>=2, not '{text}'");

    [GeneratedRegex(@"^(?<field>[^=!<>]+)(?<operator>!=|<=|>=|=|<|>)(?!=)(?<values>.*)$")]
    private static partial Regex TestPattern();
}
