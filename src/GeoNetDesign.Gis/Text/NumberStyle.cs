using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Text;

/// <summary>How a table spells its numbers.</summary>
/// <param name="DecimalMark">Null when nothing in the table settles it.</param>
/// <param name="PointMayGroup">Whether the table comes from where a point may stand between thousands.</param>
internal readonly partial record struct NumberStyle(char? DecimalMark, bool PointMayGroup = false)
{
    private const char UnicodeMinus = '\u2212';

    // East Asian keyboards type these forms, which run in the order of ASCII.
    private const char FullWidthPlus = '\uFF0B';
    private const char FullWidthNine = '\uFF19';

    // Swiss numbers have an apostrophe there.
    private const string SpacesBetweenThousands = " '\u2019\u00A0\u2009\u202F";

    private static readonly SearchValues<char> Spaces = SearchValues.Create(SpacesBetweenThousands);

    /// <summary>The style shown by the values that can be read only one way, if they agree.</summary>
    public static NumberStyle ShownBy(IEnumerable<object?> values)
    {
        char? agreed = null;
        foreach (string text in values.OfType<string>())
        {
            char? mark = DecimalMarkShownBy(Tidy(text));
            if (mark is null)
                continue;
            if (agreed is not null && mark != agreed)
                return new NumberStyle(DecimalMark: null);
            agreed = mark;
        }
        return new NumberStyle(agreed);
    }

    /// <summary>
    /// Whether the value is like 1,234, a thousand times larger one way than the other, with nothing to settle it.
    /// </summary>
    public bool IsAmbiguous(object? value)
    {
        if (DecimalMark is not null || value is not string text)
            return false;
        bool markMayGroup = PointMayGroup || text.Contains(',');
        return markMayGroup && ReadsEitherWay().IsMatch(Tidy(text));
    }

    /// <summary>The mark in a value like 1,234 or 1.234, which may be a decimal or thousands, or else null.</summary>
    public static char? DoubtfulMarkIn(object? value)
    {
        if (value is not string text)
            return null;
        string tidied = Tidy(text);
        return ReadsEitherWay().IsMatch(tidied) ? tidied[^4] : null;
    }

    public static char OtherMark(char mark) => mark == '.' ? ',' : '.';

    /// <summary>The value as a finite number, or null if it is none.</summary>
    public double? Read(object? value) =>
        value switch
        {
            string text => Parse(Tidy(text)),
            long integer => integer,
            double real when double.IsFinite(real) => real,
            _ => null,
        };

    private double? Parse(string text)
    {
        char decimalMark = DecimalMarkShownBy(text) ?? DecimalMark ?? '.';
        char groupMark = OtherMark(decimalMark);
        if (text.Contains(groupMark))
        {
            string integerPart = text.Split(decimalMark)[0];
            if (!GroupedInThousands().IsMatch(integerPart))
                return null;
            text = text.Replace(groupMark.ToString(), "", StringComparison.Ordinal);
        }
        text = text.Replace(decimalMark, '.');
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private static string Tidy(string text)
    {
        string trimmed = text.Trim().Replace(UnicodeMinus, '-');
        if (trimmed.AsSpan().ContainsAnyInRange(FullWidthPlus, FullWidthNine))
            trimmed = string.Concat(trimmed.Select(ToAscii));
        return trimmed.AsSpan().ContainsAny(Spaces) ? SpaceBetweenThousands().Replace(trimmed, "") : trimmed;
    }

    private static char ToAscii(char letter) =>
        char.IsBetween(letter, FullWidthPlus, FullWidthNine) ? (char)(letter - FullWidthPlus + '+') : letter;

    /// <summary>Null if the text alone does not settle it.</summary>
    private static char? DecimalMarkShownBy(string text)
    {
        int last = text.AsSpan().LastIndexOfAny('.', ',');
        if (last < 0 || !Numeric().IsMatch(text) || ReadsEitherWay().IsMatch(text))
            return null;
        char lastMark = text[last];
        bool isRepeated = text.IndexOf(lastMark, StringComparison.Ordinal) < last;
        if (!isRepeated)
            return lastMark;

        // A mark that is repeated can only stand between thousands.
        return GroupedInThousands().IsMatch(text) ? OtherMark(lastMark) : null;
    }

    [GeneratedRegex(@"^[-+]?[0-9.,]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex Numeric();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex ReadsEitherWay();

    // In India, all groups but the last have two digits.
    [GeneratedRegex(@"^[-+]?[1-9]([0-9]{0,2}([.,][0-9]{3})+|[0-9]?(,[0-9]{2})+,[0-9]{3})$")]
    private static partial Regex GroupedInThousands();

    [GeneratedRegex("(?<=[0-9])[" + SpacesBetweenThousands + "](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex SpaceBetweenThousands();
}
