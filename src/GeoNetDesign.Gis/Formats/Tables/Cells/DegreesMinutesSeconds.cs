using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>Reads an angle as in 75°41'50.2"W, W 75 41.8, 75.697°, 75d41m50s or -75:41:50.2.</summary>
internal static partial class DegreesMinutesSeconds
{
    public const string EastWest = "EW";
    public const string NorthSouth = "NS";

    private const int MaxLength = 60;
    private const int MaxUnmarkedDegrees = 360;

    private const string Side = "(?<side>[NSEW])?";
    private const string Sign = @"(?:(?<minus>[-−–])|\+)?\s*";
    private const string Part = """(?<part>(?>[0-9]+(?:[.,][0-9]+)?))(?:-(?=[0-9])|[\s°º˚'′’´"″”:]*)""";

    /// <summary>
    /// Returns degrees, or null if the text is no angle or a bare number. <paramref name="sides"/> has the compass
    /// letters that it may have.
    /// </summary>
    public static double? Parse(string text, string sides = EastWest + NorthSouth)
    {
        if (Match(text) is not { } match)
            return null;

        string side = match.Groups["side"].Value;
        if (!sides.Contains(side, StringComparison.Ordinal))
            return null;

        var parts = match.Groups["part"].Captures;
        double? degrees = AddUp(parts);
        if (!IsMarked(match) && (parts.Count == 1 || degrees > MaxUnmarkedDegrees))
            return null;
        bool isNegative = side is "W" or "S" || match.Groups["minus"].Success;
        return isNegative ? -degrees : degrees;
    }

    /// <summary>Whether the text is an angle with a degree sign or a compass letter.</summary>
    public static bool IsMarked(string text) => Match(text) is { } match && IsMarked(match);

    /// <summary>Whether the text is an angle with one of the compass letters.</summary>
    public static bool HasSide(string text, string sides) =>
        Match(text)?.Groups["side"].Value is [char side] && sides.Contains(side, StringComparison.Ordinal);

    private static Match? Match(string text)
    {
        if (text.Length > MaxLength)
            return null;
        string withSigns = LettersAsUnits().Replace(text.Trim(), "${degrees}°${minutes}'${seconds}");
        var match = Angle().Match(withSigns.ToUpperInvariant());
        return match.Success && match.Groups["side"].Captures.Count < 2 ? match : null;
    }

    private static bool IsMarked(Match match) =>
        match.Groups["side"].Success || match.ValueSpan.ContainsAny('°', 'º', '˚');

    /// <summary>Minutes and seconds must be below 60, and only the last part may have a fraction.</summary>
    private static double? AddUp(CaptureCollection parts)
    {
        double degrees = 0;
        for (int i = 0; i < parts.Count; i++)
        {
            double part = double.Parse(parts[i].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            if (i > 0 && part >= 60)
                return null;
            if (i < parts.Count - 1 && !double.IsInteger(part))
                return null;
            degrees += part / Math.Pow(60, i);
        }
        return degrees;
    }

    [GeneratedRegex("^" + Side + @"\s*" + Sign + "(?:" + Part + "){1,3}" + Side + "$")]
    private static partial Regex Angle();

    // After d and m, a small s stands for seconds and not for south.
    [GeneratedRegex(@"(?<degrees>[0-9]) ?d(?:eg)? ?(?<minutes>[0-9.,]+) ?[m'](?: ?(?<seconds>[0-9.,]+)s?)?")]
    private static partial Regex LettersAsUnits();
}
