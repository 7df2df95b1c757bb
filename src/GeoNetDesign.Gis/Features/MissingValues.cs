using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Features;

/// <summary>The words that R, pandas, spreadsheets and databases write where a value is missing.</summary>
internal static partial class MissingValues
{
    private static readonly HashSet<string> Words = new(
        [
            "",
            "NA",
            "N/A",
            "<NA>",
            "n.a.",
            "NaN",
            "NULL",
            "<Null>",
            "\\N",
            "None",
            "nil",
            "(null)",
            "-",
            "--",
            ".",
            "..",
            "–",
            "—",
            "?",
            "unknown",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Ask this of numbers and codes only: a place may well be called Na.</summary>
    public static bool IsMissing(string text) => Words.Contains(text.Trim()) || IsSpreadsheetError(text);

    /// <summary>Whether it is what a formula shows when it fails, as #N/A or #REF!, in any language.</summary>
    public static bool IsSpreadsheetError(string text) => text.StartsWith('#') && SpreadsheetError().IsMatch(text);

    [GeneratedRegex(@"^#(N/[ABD]|NV|Н/Д|[¡¿]?[\p{L}/0_]+[!?])$", RegexOptions.IgnoreCase)]
    private static partial Regex SpreadsheetError();
}
