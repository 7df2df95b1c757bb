using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Formats.Tables.Rows;

namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>Finds the delimiter of a text from its first lines.</summary>
internal static class DelimiterChoice
{
    private const string Hint = "sep=";

    private static readonly char[] UsualDelimiters = [',', ';', '\t', '|'];

    /// <summary>Excel takes a first line such as "sep=;" as naming the delimiter. It is no row.</summary>
    public static char? FromHint(string firstLine)
    {
        string line = firstLine.Trim('"');
        bool isHint = line.Length == Hint.Length + 1 && line.StartsWith(Hint, StringComparison.OrdinalIgnoreCase);
        return isHint ? line[^1] : null;
    }

    public static char FromRows(IEnumerable<string> lines, Func<SourceLayer, bool> isHeader)
    {
        var best = UsualDelimiters
            .Select(delimiter => Try(lines, delimiter, isHeader))
            .OrderByDescending(trial => trial.ShowsHeader)
            .ThenByDescending(trial => trial.AgreeingRows)
            .ThenBy(trial => trial.QuotesLeft)
            .ThenBy(trial => !trial.ShowsHeader && trial.Delimiter == ',') // It may be that of decimals or of lists.
            .ThenByDescending(trial => trial.Columns)
            .First();
        if (best.ShowsHeader || best.DividesMostRows)
            return best.Delimiter;

        var bySpaces = Try(lines, ' ', isHeader);
        bool hasOneColumnOfPlaces = best.Rows.Exists(row => CellKinds.Classify(row[0]) == CellKind.Place);
        bool fitsSpaces = bySpaces.DividesMostRows && (bySpaces.ShowsHeader || !hasOneColumnOfPlaces);
        return fitsSpaces ? ' ' : best.Delimiter;
    }

    private static Trial Try(IEnumerable<string> lines, char delimiter, Func<SourceLayer, bool> isHeader)
    {
        var rows = DelimitedRows.Read(lines, delimiter).Take(TableHeader.RowsToSample).ToList();
        var widths = rows.Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length);
        var usual = widths
            .OrderByDescending(width => width.Value)
            .ThenByDescending(width => width.Key)
            .FirstOrDefault();
        bool showsHeader = TableHeader.FindRecognised(rows, isHeader) is not null;
        return new Trial(delimiter, rows, showsHeader, AgreeingRows: usual.Value, Columns: usual.Key);
    }

    /// <summary>
    /// The right delimiter shows the wanted header. Next, it gives the most rows of one width, and then the widest.
    /// </summary>
    private sealed record Trial(char Delimiter, List<TableRow> Rows, bool ShowsHeader, int AgreeingRows, int Columns)
    {
        public bool DividesMostRows => 2 * AgreeingRows > Rows.Count;

        /// <summary>A wrong delimiter cuts through values in quotes, and leaves their marks in the cells.</summary>
        public int QuotesLeft =>
            Rows.SelectMany(row => row.Cells).OfType<string>().Sum(text => text.AsSpan().Count('"'));
    }
}
