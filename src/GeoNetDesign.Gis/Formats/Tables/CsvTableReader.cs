using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Reads delimited text, and finds the delimiter from the text itself.</summary>
internal static class CsvTableReader
{
    private const char DosEndOfFile = '\u001A';
    private const string DelimiterHint = "sep=";
    private const int RowsToSample = TableLayer.MaxTitleRows + 20;

    private static readonly string[] UsualDelimiters = [",", ";", "\t", "|"];

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options) =>
        [new(file.Stem, Kind: null, () => Read(file, options))];

    /// <summary>Reads the rows, without giving them any geometry.</summary>
    public static SourceLayer ReadTable(InputFile file, Encoding? chosen, Func<SourceLayer, bool> isHeader)
    {
        List<string> warnings = [];
        string text = file.ReadText(chosen, warnings).TrimEnd(DosEndOfFile, '\0');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw file.Corrupt("it is not text");

        string[] candidates = UsualDelimiters;
        if (StartsWithDelimiterHint(text))
        {
            candidates = [text.Substring(DelimiterHint.Length, 1)];
            text = text[(DelimiterHint.Length + 1)..];
        }
        string delimiter = candidates.MaxBy(candidate => Score(file, text, candidate, isHeader))!;

        var rows = SplitRows(text, delimiter, onBadQuotes: row => throw BadQuotes(file, row)).ToList();
        var table = TableLayer.Build(file.Name, rows, isHeader);
        var numbers = new NumberStyle(DecimalMark: null, PointMayGroup: delimiter == ";");
        return table with { Files = [file.Path], Warnings = warnings, Numbers = numbers };
    }

    private static SourceLayer Read(InputFile file, ReadOptions options)
    {
        var table = ReadTable(file, options.Encoding, header => TableGeometry.IsHeader(header, options));
        if (file.Sidecar(".prj") is { } prj)
            table = table with { StatedCrs = prj.ReadText(), Files = [.. table.Files, prj.Path] };
        return TableGeometry.Add(table, options);
    }

    /// <summary>Excel takes a first line such as "sep=;" as naming the delimiter. It is no row.</summary>
    private static bool StartsWithDelimiterHint(string text)
    {
        int lineEnd = DelimiterHint.Length + 1;
        return text.StartsWith(DelimiterHint, StringComparison.OrdinalIgnoreCase)
            && text.Length > lineEnd
            && text[lineEnd] is '\r' or '\n';
    }

    private static DelimiterScore Score(InputFile file, string text, string delimiter, Func<SourceLayer, bool> isHeader)
    {
        var rows = SplitRows(text, delimiter, onBadQuotes: _ => { }).Take(RowsToSample).ToList();
        bool showsHeader = TableLayer.FindHeader(file.Name, rows, isHeader) is not null;
        return rows.Where(row => row.Cells.Length > 1)
            .CountBy(row => row.Cells.Length)
            .Select(width => new DelimiterScore(showsHeader, AgreeingRows: width.Value, Columns: width.Key))
            .DefaultIfEmpty(new DelimiterScore(showsHeader, AgreeingRows: 0, Columns: 0))
            .Max();
    }

    private static IEnumerable<TableRow> SplitRows(string text, string delimiter, Action<int> onBadQuotes)
    {
        int rowNumber = 1;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad =>
            {
                // A quotation mark inside a bare value, as in 5" or 45°30'10", is plain text.
                if (bad.Field.TrimStart().StartsWith('"'))
                    onBadQuotes(rowNumber);
            },
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        while (parser.Read())
        {
            yield return new TableRow(rowNumber, [.. parser.Record!]);
            rowNumber++;
        }
    }

    private static InputException BadQuotes(InputFile file, int row) =>
        new(
            $"{file.Name}, row {row}: a quotation mark is not closed, or is followed by more text. "
                + "Put the whole value in quotes and double those inside it."
        );

    /// <summary>
    /// The right delimiter shows the wanted header. Next, it gives the most rows of one width, and then the widest.
    /// </summary>
    private readonly record struct DelimiterScore(bool ShowsHeader, int AgreeingRows, int Columns)
        : IComparable<DelimiterScore>
    {
        public int CompareTo(DelimiterScore other)
        {
            if (ShowsHeader != other.ShowsHeader)
                return ShowsHeader.CompareTo(other.ShowsHeader);
            if (AgreeingRows != other.AgreeingRows)
                return AgreeingRows.CompareTo(other.AgreeingRows);
            return Columns.CompareTo(other.Columns);
        }
    }
}
