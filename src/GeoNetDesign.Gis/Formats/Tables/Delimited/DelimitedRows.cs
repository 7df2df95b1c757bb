using GeoNetDesign.Gis.Formats.Tables.Rows;

namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>
/// Makes rows of lines. A value in quotes may run over several lines, but a quotation mark that was never closed
/// spoils only its own line, where a common parser would take the rest of the file for one value.
/// </summary>
internal sealed class DelimitedRows
{
    private const int LongestValueOverLines = 20_000_000;
    private const int MaxBrokenValuesInRow = 100;

    private readonly IEnumerator<string> lines;
    private readonly LineSplitter splitter;

    /// <summary>The lines after the current one that were read in search of a closing mark, from the next on.</summary>
    private readonly LinkedList<string> linesAhead = [];

    /// <summary>The width of the last row that was sound.</summary>
    private int usualWidth;

    private DelimitedRows(IEnumerator<string> lines, char delimiter)
    {
        this.lines = lines;
        splitter = new LineSplitter(delimiter);
    }

    /// <summary>The rows that are not empty.</summary>
    public static IEnumerable<TableRow> Read(IEnumerable<string> text, char delimiter)
    {
        using var lines = text.GetEnumerator();
        var rows = new DelimitedRows(lines, delimiter);
        for (int number = 1; rows.NextLine() is { } line; number++)
        {
            var row = rows.ReadRow(number, line);
            if (row.FilledCount > 0)
                yield return row;
        }
    }

    private string? NextLine()
    {
        if (linesAhead.First is not { } next)
            return lines.MoveNext() ? lines.Current : null;
        linesAhead.RemoveFirst();
        return next.Value;
    }

    private TableRow ReadRow(int number, string line)
    {
        var cells = splitter.Split(line, QuoteReading.Strict);
        if (cells is null && splitter.EndedInQuotes)
            cells = SplitWithNextLines(line);
        cells ??= splitter.Split(line, QuoteReading.Backslashes);
        if (cells is null)
            return new TableRow(number, Mend(line)) { IsDelimited = true, HasStrayQuote = true };
        if (cells.Length > 1)
            usualWidth = cells.Length;
        return new TableRow(number, cells) { IsDelimited = true };
    }

    private object?[] Mend(string line)
    {
        var runningOn = splitter.Split(line, QuoteReading.RunsOn)!;
        var unclosed = splitter.Split(line, QuoteReading.Unclosed)!;
        return runningOn.Length != usualWidth && unclosed.Length == usualWidth ? unclosed : runningOn;
    }

    /// <summary>Null, with the next lines left unread, unless they end the record as they should.</summary>
    private object?[]? SplitWithNextLines(string firstLine)
    {
        List<string> record = [firstLine];
        bool isWholeRecord = IsWholeRecord(firstLine);
        for (int value = 0; value < MaxBrokenValuesInRow && ReadToClosingQuote(record, isWholeRecord); value++)
        {
            if (splitter.Split(string.Join('\n', record), QuoteReading.Strict) is { } cells)
                return cells;
            if (!splitter.EndedInQuotes)
                break;
        }
        for (int i = record.Count - 1; i > 0; i--)
            linesAhead.AddFirst(record[i]);
        return null;
    }

    /// <summary>Lines that are each a whole record are not one value, even if a later mark closes it.</summary>
    private bool ReadToClosingQuote(List<string> record, bool startsWithWholeRecord)
    {
        long length = 0;
        while (length < LongestValueOverLines && NextLine() is { } line)
        {
            record.Add(line);
            length += line.Length + 1;
            if (startsWithWholeRecord && IsWholeRecord(line))
                return false;
            if (LineSplitter.FindClosingQuote(line, from: 0) >= 0)
                return true;
        }
        return false;
    }

    private bool IsWholeRecord(string line)
    {
        var cells = splitter.Split(line, QuoteReading.Unclosed)!;
        return cells.Length == usualWidth && new TableRow(Number: 0, cells).CouldHoldPlace;
    }
}
