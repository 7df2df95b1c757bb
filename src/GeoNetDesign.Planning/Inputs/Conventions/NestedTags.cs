using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>
/// Reads one tag from a field that holds many: as GDAL and PostgreSQL write them (<c>"key"=>"value"</c>), as a JSON
/// object, or as Python prints a dictionary.
/// </summary>
internal static partial class NestedTags
{
    public static bool LooksNested(string text) =>
        text.StartsWith('{') || text.Contains("\"=>", StringComparison.Ordinal);

    /// <summary>The first value under the key, at any depth, or null. It is no list and no object.</summary>
    public static string? Read(string tags, string key)
    {
        if (!tags.Contains(key, StringComparison.Ordinal))
            return null;

        for (var pair = Pair().Match(tags); pair.Success; pair = pair.NextMatch())
        {
            if (pair.Groups["key"].ValueSpan.SequenceEqual(key))
                return Unescape(pair.Groups["value"].Value);
        }
        return null;
    }

    private static string Unescape(string text) => Escape().Replace(text, escape => Decode(escape.Groups[1].Value));

    private static string Decode(string escaped)
    {
        if (escaped.Length == 1)
            return escaped;
        int code = int.Parse(escaped.AsSpan(1), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
        return ((char)code).ToString();
    }

    [GeneratedRegex(
        """
            ["'](?<key>[^"']*)["'] \s* (=>|:) \s*
            ( "(?<value>(?>[^"\\]+|\\.)*)" | '(?<value>(?>[^'\\]+|\\.)*)' | (?<value>[-\w.]+) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pair();

    [GeneratedRegex(@"\\(u[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
