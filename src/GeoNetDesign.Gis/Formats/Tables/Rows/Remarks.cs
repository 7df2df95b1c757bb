using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>The wording by which a row that is no record gives itself away.</summary>
internal static partial class Remarks
{
    private const string TotalWords =
        "(grand |sub-? ?|sous-)?total(s|e|es)?|totaal|(zwischen)?summe|(ins)?gesamt(summe|ergebnis)?"
        + "|razem|celkem|yhteensä|итого|всего";

    // These may begin the name of a place, so they must stand alone.
    private const string LoneTotalWords = "sum|summa|suma|somme|average|mean|count";

    private const string FootnoteWords =
        "sources?|notes?|copyright|disclaimer|generated|exported|created|printed|downloaded|(last )?updated|end of|eof";

    private const string FootnoteShapes =
        @"^[*†©]|^\(c\)|^\(?[0-9]+ (rows?|records?)\b|^[-=_]{3}|:( |$)|^(\S+ ){5,}\S+\.$";

    private const string UnitWords =
        @"[°%\p{Sc}]|wgs|epsg|(deg(rees?)?|decimal|dd|grad|m|met(re|er)s?|[kmg]b(ps|it)|float|double)\b";

    /// <summary>"#12 Mill Lane" and "#N/A" are no comments.</summary>
    public static bool IsComment(string text) => Comment().IsMatch(text) && !MissingValues.IsSpreadsheetError(text);

    public static bool IsTotal(string text) => Total().IsMatch(text);

    /// <summary>As in "Source: county register", "* estimated", "(6 rows)", a ruled line or a sentence.</summary>
    public static bool IsFootnote(string text) => Footnote().IsMatch(text);

    /// <summary>As in a row of units under the column names.</summary>
    public static bool IsUnit(string text) => Unit().IsMatch(text);

    /// <summary>The line that psql, sqlcmd and Markdown draw under the column names.</summary>
    public static bool IsRule(string text) => Rule().IsMatch(text);

    [GeneratedRegex("^(#(?![0-9])|//)")]
    private static partial Regex Comment();

    [GeneratedRegex(
        @"^(" + TotalWords + @")\b|\b(sub)?total:?$|^(" + LoneTotalWords + ")(:|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    [GeneratedRegex("^(" + FootnoteWords + @")\b|" + FootnoteShapes, RegexOptions.IgnoreCase)]
    private static partial Regex Footnote();

    [GeneratedRegex(@"^[(\[]?(" + UnitWords + ")", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();

    [GeneratedRegex("^[-=+: ]{3,}$")]
    private static partial Regex Rule();
}
