namespace GeoNetDesign.Gis.Features;

/// <summary>The words that R, pandas, spreadsheets and databases write where a value is missing.</summary>
internal static class MissingValues
{
    private static readonly HashSet<string> Words = new(
        [
            "",
            "NA",
            "N/A",
            "#N/A",
            "<NA>",
            "n.a.",
            "NaN",
            "NULL",
            "<Null>",
            "\\N",
            "None",
            "nil",
            "-",
            "–",
            "—",
            "?",
            "unknown",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Ask this of numbers and codes only: a place may well be called Na.</summary>
    public static bool IsMissing(string text) => Words.Contains(text.Trim());
}
