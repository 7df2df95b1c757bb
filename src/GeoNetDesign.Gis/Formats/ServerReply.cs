using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Words what a server has put into a download in place of the data, or beside a part of it.</summary>
internal static partial class ServerReply
{
    private const int MaxExcerptLength = 200;
    private const int BytesToQuoteFrom = 16 * 1024;

    /// <summary>A web page or an OGC exception report that was saved as if it were the data.</summary>
    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options) =>
        [new(file.Stem, GeometryKind.Table, () => throw InPlaceOfData(file.Name, PageText(file)))];

    public static string Incomplete(string name, string evidence, string remedy) =>
        $"{name} is an incomplete download: {evidence}. {remedy}";

    public static InputException InPlaceOfData(string name, string reply) =>
        new(
            $"{name} holds a server's reply in place of data: '{Excerpt(reply)}'. "
                + "Check the address and your access, and download it again."
        );

    /// <summary>The start of a text, on one line.</summary>
    public static string Excerpt(string text)
    {
        string line = Blanks().Replace(text, " ").Trim().TrimEnd('.');
        return line.Length > MaxExcerptLength ? line[..MaxExcerptLength] + "..." : line;
    }

    private static string PageText(InputFile file)
    {
        string markup = Encoding.UTF8.GetString(file.ReadStart(BytesToQuoteFrom));
        string text = WebUtility.HtmlDecode(Markup().Replace(markup, " "));

        // Overpass starts its page with a licence.
        int error = text.IndexOf("Error", StringComparison.Ordinal);
        return error > 0 ? text[error..] : text;
    }

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"<(script|style)\b.*?(</\1>|$)|<[^>]*(>|$)", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Markup();
}
