using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using GeoNetDesign.Gis.Writing;
using GeoNetDesign.Planning.Checking;

namespace GeoNetDesign.Planning.Inputs.Roads;

/// <summary>A test of one attribute, such as <c>class=1,2</c>, <c>surface!=gravel</c> or <c>lanes>=2</c>, with a price factor after a colon.</summary>
internal sealed partial record RoadRule(string Text, string Field, string Comparison, string[] Values, double Factor)
{
    public static RoadRule Filter(string text) => Parse(text, text, 1);

    public static RoadRule Price(string text)
    {
        int colon = text.LastIndexOf(':');
        return
            colon > 0
            && double.TryParse(
                text.AsSpan(colon + 1),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out double factor
            )
            && factor is >= 0 and <= 1000
            ? Parse(text, text[..colon], factor)
            : throw new FormatException(
                $"a rule and a factor from 0 to 1000, such as surface=asphalt,concrete:1.5, not '{text}'"
            );
    }

    /// <summary>The rule as a test of this layer's features. A missing value equals the empty text and is neither more nor less than a number.</summary>
    public Func<Feature, bool> For(SourceLayer layer, string source)
    {
        var valueOf = RoadTags.Reader(layer, Field)
            ?? throw new Gis.InputException(
                $"{layer.Name} has no field '{Field}' for {source}.{Spelling.Suggest(Field, layer.Fields)} Its fields are: {Spelling.List(layer.Fields, 30)}."
            );
        double?[] numbers = Array.ConvertAll(Values, NumberIn);
        bool IsListed(string value) =>
            Values.Contains(value, StringComparer.OrdinalIgnoreCase)
            || HoldsCommas(value)
            || (NumberIn(value) is { } number && numbers.Contains(number));
        return Comparison switch
        {
            "=" => feature => IsListed(valueOf(feature)),
            "!=" => feature => !IsListed(valueOf(feature)),
            "<" => feature => NumberIn(valueOf(feature)) < numbers[0],
            "<=" => feature => NumberIn(valueOf(feature)) <= numbers[0],
            ">" => feature => NumberIn(valueOf(feature)) > numbers[0],
            _ => feature => NumberIn(valueOf(feature)) >= numbers[0],
        };
    }

    /// <summary>The parts of the rule that no feature has, which are likely misspelt.</summary>
    public IEnumerable<string> Unmatched(SourceLayer layer)
    {
        var valueOf = RoadTags.Reader(layer, Field)!;
        return Comparison is not ("=" or "!=")
            ? layer.Features.Any(For(layer, ""))
                ? []
                : [Text]
            : layer.Features.Any(feature => HoldsCommas(valueOf(feature)))
                ? []
                : Values
                    .Where(value =>
                        !layer.Features.Any((this with { Comparison = "=", Values = [value] }).For(layer, ""))
                    )
                    .Select(value => $"{Field}={value}");
    }

    /// <summary>Whether a value with commas of its own stands whole in the list.</summary>
    private bool HoldsCommas(string value) =>
        value.Contains(',', StringComparison.Ordinal)
        && $",{string.Join(',', Values)},".Contains(
            $",{string.Join(',', value.Split(',', StringSplitOptions.TrimEntries))},",
            StringComparison.OrdinalIgnoreCase
        );

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private static RoadRule Parse(string text, string test, double factor) =>
        Test().Match(test) is { Success: true, Groups: var parts }
        && (parts[2].Value is "=" or "!=" || NumberIn(parts[3].Value) is not null)
            ? new RoadRule(
                text,
                parts[1].Value.Trim(),
                parts[2].Value,
                parts[3].Value.Split(',', StringSplitOptions.TrimEntries),
                factor
            )
            : throw new FormatException($"a rule such as class=1,2 or surface!=gravel or lanes>=2, not '{text}'");

    [GeneratedRegex(@"^([^=!<>]+)(!=|<=|>=|=|<|>)(?!=)(.*)$")]
    private static partial Regex Test();
}
