using GeoNetDesign.Gis.Formats.Tables.Cells;

namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>
/// Splits one record into its values. A quotation mark inside a bare value, as in 5" or 45°30'10", is plain text.
/// </summary>
internal sealed class LineSplitter(char delimiter)
{
    private const char Quote = '"';

    private readonly SharedStrings strings = new();
    private readonly List<object?> cells = [];

    /// <summary>Whether the last reading failed for want of a closing mark, which a later line may have.</summary>
    public bool EndedInQuotes { get; private set; }

    /// <summary>Empty values are null. The result is null if a strict reading fails.</summary>
    public object?[]? Split(ReadOnlySpan<char> line, QuoteReading reading)
    {
        cells.Clear();
        EndedInQuotes = false;

        // Spaces that line up columns count as one.
        var rest = delimiter == ' ' ? line.Trim() : line;
        while (true)
        {
            rest = rest.TrimStart(' ');
            int length = rest.StartsWith(Quote) ? AddQuoted(rest, reading) : AddBare(rest);
            if (length < 0)
                return null;
            if (length == rest.Length)
                return [.. cells];
            rest = rest[(length + 1)..];
        }
    }

    /// <summary>The position of the first quotation mark that is not doubled, or -1.</summary>
    public static int FindClosingQuote(ReadOnlySpan<char> text, int from)
    {
        while (text[from..].IndexOf(Quote) is >= 0 and int offset)
        {
            int position = from + offset;
            if (!text[(position + 1)..].StartsWith(Quote))
                return position;
            from = position + 2;
        }
        return -1;
    }

    /// <summary>Like the other methods that add a value, it returns how much of the text that took.</summary>
    private int AddBare(ReadOnlySpan<char> text)
    {
        int end = FindDelimiter(text, from: 0);

        // Well-known text that was pasted without quotes keeps its commas.
        if (text[..end].Contains('(') && WktParser.StartsLikeWkt(text[..end]))
            end = FindDelimiter(text, FindClosingBracket(text));
        Add(text[..end]);
        return end;
    }

    /// <summary>Returns -1 if a strict reading fails.</summary>
    private int AddQuoted(ReadOnlySpan<char> text, QuoteReading reading)
    {
        bool hasBackslashes = reading == QuoteReading.Backslashes;
        int closing = hasBackslashes ? FindUnescapedQuote(text) : FindClosingQuote(text, from: 1);
        if (EndsValue(text, closing))
            return AddEnclosed(text, closing, escapedQuote: hasBackslashes ? "\\\"" : "\"\"");

        EndedInQuotes = closing < 0;
        return reading switch
        {
            QuoteReading.Strict or QuoteReading.Backslashes => -1,
            QuoteReading.RunsOn => AddRunningOn(text, Math.Max(closing, 0)),
            QuoteReading.Unclosed => AddBare(text),
        };
    }

    private int AddEnclosed(ReadOnlySpan<char> text, int closing, string escapedQuote)
    {
        var value = text[1..closing];
        Add(value.Contains(Quote) ? value.ToString().Replace(escapedQuote, "\"", StringComparison.Ordinal) : value);
        return FindDelimiter(text, closing);
    }

    /// <summary>The outer marks of "The "Old" Mill" enclose it, though the inner ones were not doubled.</summary>
    private int AddRunningOn(ReadOnlySpan<char> text, int secondQuote)
    {
        int end = FindDelimiter(text, secondQuote);
        var value = text[..end].TrimEnd();
        Add(value is [Quote, .., Quote] ? value[1..^1] : value);
        return end;
    }

    private void Add(ReadOnlySpan<char> value)
    {
        value = value.Trim();

        // A CSV that is meant for Excel protects leading zeros in this way.
        if (value is ['=', Quote, .., Quote] && value.Count(Quote) == 2)
            value = value[2..^1].Trim();
        cells.Add(value.IsEmpty ? null : strings.Share(value));
    }

    private bool EndsValue(ReadOnlySpan<char> text, int quote) =>
        quote > 0 && text[(quote + 1)..FindDelimiter(text, quote)].IsWhiteSpace();

    private int FindDelimiter(ReadOnlySpan<char> text, int from)
    {
        int offset = text[from..].IndexOf(delimiter);
        return offset < 0 ? text.Length : from + offset;
    }

    /// <summary>The position of the bracket that closes the first, or 0 if there is none.</summary>
    private static int FindClosingBracket(ReadOnlySpan<char> text)
    {
        int depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '(')
                depth++;
            else if (text[i] == ')' && --depth == 0)
                return i;
        }
        return 0;
    }

    private static int FindUnescapedQuote(ReadOnlySpan<char> text)
    {
        for (int i = 1; i < text.Length; i += text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == Quote)
                return i;
        }
        return -1;
    }
}
