using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Reads an angle as in 75°41'50.2"W, W 75 41.8 or 75.697°.</summary>
internal static partial class DegreesMinutesSeconds
{
    private const string Side = "(?<side>[NSEW])?";
    private const string Minus = "(?<minus>[-−])?";
    private const string Part = """(?<part>(?>[0-9]+(?:[.,][0-9]+)?))[\s°º'′’"″”:]*""";

    /// <summary>Returns degrees, or null unless the text has a degree sign or one of the two compass letters.</summary>
    public static double? Parse(string text, string positiveSide, string negativeSide)
    {
        var match = Angle().Match(text.ToUpperInvariant());
        if (!match.Success)
            return null;

        string side = match.Groups["side"].Value;
        bool hasDegreeSign = text.AsSpan().ContainsAny('°', 'º');
        bool isMarked = side.Length == 0 ? hasDegreeSign : side == positiveSide || side == negativeSide;
        if (!isMarked)
            return null;

        double? degrees = AddUp(match.Groups["part"].Captures);
        bool isNegative = side == negativeSide || match.Groups["minus"].Success;
        return isNegative ? -degrees : degrees;
    }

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

    [GeneratedRegex("^" + Side + @"\s*" + Minus + "(?:" + Part + "){1,3}" + Side + "$")]
    private static partial Regex Angle();
}
