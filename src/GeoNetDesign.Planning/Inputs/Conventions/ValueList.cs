using System.Text.RegularExpressions;

namespace GeoNetDesign.Planning.Inputs.Conventions;

/// <summary>
/// Splits a value that lists several, as when osmnx has made one edge of several ways: <c>['a', 'b']</c> in Python or
/// JSON, <c>(2:a,b)</c> in GDAL and <c>{a,b}</c> in PostgreSQL.
/// </summary>
internal static partial class ValueList
{
    public static bool IsList(string text) => text is ['[' or '(' or '{', ..] && Brackets().IsMatch(text);

    /// <summary>Any other text is its own only item.</summary>
    public static string[] Split(string text)
    {
        if (!IsList(text))
            return text.Length > 0 ? [text] : [];

        string inside = Brackets().Match(text).Groups["inside"].Value;
        return [.. Item().Matches(inside).Select(item => item.Groups["item"].Value.Trim())];
    }

    [GeneratedRegex(@"^(\[(?<inside>[^{}]*)\]|\([0-9]+:(?<inside>.*)\)|\{(?<inside>[^:]*)\})$")]
    private static partial Regex Brackets();

    [GeneratedRegex("""'(?<item>[^']*)'|"(?<item>[^"]*)"|(?<item>[^,\s][^,]*)""")]
    private static partial Regex Item();
}
