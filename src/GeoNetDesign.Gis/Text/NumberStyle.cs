using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Text;

/// <summary>How a table spells its numbers.</summary>
/// <param name="DecimalMark">Null when nothing in the table settles it.</param>
/// <param name="PointMayGroup">Whether the table comes from where a point may stand between thousands.</param>
internal readonly partial record struct NumberStyle(char? DecimalMark, bool PointMayGroup = false)
{
    /// <summary>The style shown by the values that can be read only one way, if they agree.</summary>
    public static NumberStyle ShownBy(IEnumerable<object?> values)
    {
        var marks = values.OfType<string>().Select(Tidy).Select(MarkOf).OfType<char>().Distinct().Take(2).ToList();
        return new(marks.Count == 1 ? marks[0] : null);
    }

    /// <summary>Whether the value is like 1,234, a thousand times larger one way than the other, with nothing to settle it.</summary>
    public bool IsAmbiguous(object? value) =>
        DecimalMark is null
        && value is string text
        && (PointMayGroup || text.Contains(','))
        && EitherWay().IsMatch(Tidy(text));

    /// <summary>The value as a finite number, or null if it is none.</summary>
    public double? Read(object? value)
    {
        if (value is not string text)
            return value switch
            {
                long whole => whole,
                double real when double.IsFinite(real) => real,
                _ => null,
            };
        text = Tidy(text);
        char mark = MarkOf(text) ?? DecimalMark ?? '.',
            grouping = mark == '.' ? ',' : '.';
        if (text.Contains(grouping) && !Grouped().IsMatch(text.Split(mark)[0]))
            return null;
        text = text.Replace(grouping.ToString(), "", StringComparison.Ordinal).Replace(mark, '.');
        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : null;
    }

    private static string Tidy(string text) => GroupingSpace().Replace(text.Trim().Replace('\u2212', '-'), "");

    private static char? MarkOf(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || !Numeric().IsMatch(text) || EitherWay().IsMatch(text))
            return null;
        bool repeated = text.IndexOf(text[last], StringComparison.Ordinal) < last;
        return !repeated ? text[last]
            : !Grouped().IsMatch(text) ? null
            : text[last] == '.' ? ','
            : '.';
    }

    [GeneratedRegex(@"^[-+]?[0-9.,]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex EitherWay();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,][0-9]{3})+$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"(?<=[0-9])[ '\u2019\u00A0\u202F](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex GroupingSpace();
}
