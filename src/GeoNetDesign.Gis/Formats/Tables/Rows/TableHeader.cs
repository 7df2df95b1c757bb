using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>The rows that name a table's columns: one, several, or none if the table starts with a record.</summary>
/// <param name="Rows">From the top down.</param>
/// <param name="Names">One for each column, empty where it has none.</param>
/// <param name="FirstRecord">The number of the first row that may be a record.</param>
internal sealed record TableHeader(IReadOnlyList<TableRow> Rows, string[] Names, int FirstRecord)
{
    public const int MaxTitleRows = 50;

    /// <summary>How many rows it takes to find the header and to see what lies under it.</summary>
    public const int RowsToSample = MaxTitleRows + 20;

    // A longer cell is a geometry or a document, and slow to compare with the usual names.
    private const int LongestName = 2000;

    /// <summary>A delimiter at the end of the header adds a column that no row needs to fill.</summary>
    public int NamedWidth => Rows.Count == 0 ? Names.Length : Array.FindLastIndex(Names, name => name.Length > 0) + 1;

    /// <summary>
    /// The header is a row whose names pass <paramref name="isHeader"/>, or else the fullest above the first record.
    /// </summary>
    public static TableHeader Find(List<TableRow> top, Func<SourceLayer, bool> isHeader)
    {
        if (FindRecognised(top, isHeader) is { } recognised)
            return Around(recognised, top);
        if (FindFirstRecord(top) is not { } record)
            return Around(top.MaxBy(row => row.FilledCount)!, top);

        var above = top.TakeWhile(row => row.Number < record.Number).Where(row => CouldName(row, record));
        if (above.MaxBy(Rank) is { } header)
            return Around(header, top);
        int width = record.IsDelimited ? UsualWidth(top) : top.Max(row => row.Cells.Length);
        return new TableHeader(Rows: [], [.. Enumerable.Repeat("", width)], record.Number);
    }

    /// <summary>A comment or a title may mention the columns too, so the best row before any record is taken.</summary>
    public static TableRow? FindRecognised(List<TableRow> top, Func<SourceLayer, bool> isHeader)
    {
        bool Passes(TableRow row) => IsShortEnough(row) && isHeader(AsLayer(row));

        var rows = top.Take(MaxTitleRows).SkipWhile(row => !Passes(row));
        var beforeRecords = rows.TakeWhile((row, position) => position == 0 || !row.CouldHoldPlace);
        return beforeRecords.Where(Passes).MaxBy(Rank);
    }

    private static int Rank(TableRow row) => row.IsComment && row.Cells[0] is not "#" ? 0 : row.FilledCount;

    private static bool IsShortEnough(TableRow row) =>
        row.Cells.Length <= TableSize.MaxColumns && !row.Cells.Any(cell => cell is string { Length: > LongestName });

    private static SourceLayer AsLayer(TableRow row) => new(Name: "", FieldNames.Distinct(Texts(row)), Features: []);

    private static string[] Texts(TableRow row) => Array.ConvertAll(row.Cells, Feature.ToText);

    private static TableRow? FindFirstRecord(List<TableRow> top)
    {
        var records = top.FindAll(row => !row.IsComment && row.CouldHoldPlace && !CountsColumns(row));
        if (records.Count == 0)
            return null;

        // A title may hold two numbers as well, but it is narrower.
        int width = UsualWidth(records);
        return records.Find(row => 2 * row.Cells.Length > width);
    }

    private static int UsualWidth(List<TableRow> rows) =>
        rows.CountBy(row => row.Cells.Length).MaxBy(width => width.Value).Key;

    /// <summary>pandas calls columns 0, 1, 2 and so on if they have no names.</summary>
    private static bool CountsColumns(TableRow row)
    {
        string[] texts = [.. Texts(row).Where(text => text.Length > 0)];
        return texts.Length > 1 && texts.Index().All(cell => cell.Item == $"{cell.Index}");
    }

    private static bool CouldName(TableRow row, TableRow record) =>
        2 * row.FilledCount > record.FilledCount && (!row.IsComment || row.Cells.Length == record.Cells.Length);

    /// <summary>Takes in the rows next to the main one, which a header with merged cells spreads over.</summary>
    private static TableHeader Around(TableRow main, List<TableRow> top)
    {
        List<TableRow> rows = [main];
        int width = top.Where(row => row.Number > main.Number).Append(main).Max(row => row.UsedWidth);
        width = main.IsDelimited ? main.Cells.Length : width;
        while (top.Find(row => row.Number == rows[0].Number - 1) is { } above && IsUpperPart(above, rows, width))
            rows.Insert(0, above);
        if (top.Find(row => row.Number == main.Number + 1) is { } below && IsLowerPart(below, rows, width))
            rows.Add(below);

        string[] names = rows.Count == 1 ? Texts(main) : StackedNames.Combine(rows, width);
        return new TableHeader(rows, names, rows[^1].Number + 1);
    }

    /// <summary>An upper part tells columns apart. A single cell is a title, unless it is one word.</summary>
    private static bool IsUpperPart(TableRow row, List<TableRow> header, int width)
    {
        bool hasNumbers = row.Cells.Any(cell => CellKinds.Classify(cell).IsNumber());
        if (row.IsComment || hasNumbers)
            return false;
        if (row.FilledCount == 1)
            return !Feature.ToText(row[row.UsedWidth - 1]).Contains(' ') && NamesAnotherColumn(row, header, width);

        bool repeatsNames = header[0].Cells.OfType<string>().Distinct().Count() < header[0].FilledCount;
        return repeatsNames || NamesAnotherColumn(row, header, width);
    }

    /// <summary>A lower part divides headings, each of which spans the unnamed columns after it.</summary>
    private static bool IsLowerPart(TableRow row, List<TableRow> header, int width)
    {
        var main = header[^1];
        bool IsUnderHeading(int column) => main[column] is null || (column + 1 < width && main[column + 1] is null);

        var filled = Enumerable.Range(0, row.Cells.Length).Where(column => row[column] is not null);
        return row.FilledCount >= 2
            && !row.CouldHoldPlace
            && filled.All(IsUnderHeading)
            && main[filled.First()] is not null
            && NamesAnotherColumn(row, header, width);
    }

    private static bool NamesAnotherColumn(TableRow row, List<TableRow> header, int width) =>
        Enumerable.Range(0, width).Any(column => row[column] is not null && header.All(part => part[column] is null));
}
