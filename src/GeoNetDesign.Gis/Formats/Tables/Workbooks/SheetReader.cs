using System.Globalization;
using ExcelDataReader;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Rows;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>Reads the rows of the sheet that a reader stands on, and tells what their values do not show.</summary>
internal sealed class SheetReader(IExcelDataReader reader, SheetSurvey? survey, CancellationToken cancellation)
{
    // A spreadsheet keeps fifteen digits.
    private const double ExactIntegerLimit = 1e15;

    // A time of day without a date is held as one on the day before the calendar starts.
    private const int FirstYear = 1900;

    private readonly List<long> hiddenRows = [];
    private readonly List<CellAddress> emptyTexts = [];

    /// <summary>The rows that are not empty.</summary>
    public IEnumerable<TableRow> ReadRows()
    {
        int lastRow = survey?.LastRow ?? int.MaxValue;
        for (int number = 1; number <= lastRow && reader.Read(); number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = new TableRow(number, ReadCells(number));
            if (row.FilledCount == 0)
                continue;
            if (reader.RowHeight == 0)
                hiddenRows.Add(number);
            yield return row with
            {
                Cells = row.Cells[..row.UsedWidth],
            };
        }
    }

    /// <summary>Adds the notes and warnings, once the rows have been read into the layer.</summary>
    public SourceLayer Explain(SourceLayer layer) =>
        layer with
        {
            Notes = [.. layer.Notes, .. DescribeHiddenRows(layer), .. DescribeMergedCells(layer)],
            Warnings = [.. layer.Warnings, .. DescribeFormulas(layer)],
        };

    private object?[] ReadCells(int row)
    {
        var cells = new object?[survey?.WidthOf(row) ?? reader.FieldCount];
        for (int column = 0; column < cells.Length; column++)
        {
            var address = new CellAddress(row, column + 1);
            object? cell = column < reader.FieldCount ? reader.GetValue(column) : null;
            if (cell is "")
                emptyTexts.Add(address);
            cells[column] = survey?.ErrorAt(address) ?? ToValue(cell);
        }
        return cells;
    }

    private static object? ToValue(object? cell) =>
        cell switch
        {
            null or DBNull => null,
            string text => string.IsNullOrWhiteSpace(text) ? null : text.Trim(),
            double number when double.IsInteger(number) && Math.Abs(number) < ExactIntegerLimit => (long)number,
            int number => (long)number,
            bool or double => cell,
            DateTime { Year: < FirstYear } time => ToHoursText(time.TimeOfDay),
            DateTime time => ToIsoText(time),
            TimeSpan duration => ToHoursText(duration),
            _ => Feature.ToText(cell),
        };

    private static string ToIsoText(DateTime time)
    {
        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>A spreadsheet takes an angle typed as 50:00:44.8 for a duration, so this gives it back.</summary>
    private static string ToHoursText(TimeSpan duration)
    {
        string sign = duration < TimeSpan.Zero ? "-" : "";
        var size = duration.Duration();
        double seconds = size.Seconds + size.Milliseconds / 1000.0;
        return FormattableString.Invariant($"{sign}{(long)size.TotalHours:00}:{size.Minutes:00}:{seconds:00.###}");
    }

    private IEnumerable<string> DescribeHiddenRows(SourceLayer layer)
    {
        if (hiddenRows.Count > 0)
        {
            yield return $"{layer.Name}: read {Table.ListRows(hiddenRows)} too, though hidden or filtered out. "
                + "To leave rows out, delete them or copy the visible ones to a new sheet.";
        }
    }

    private IEnumerable<string> DescribeMergedCells(SourceLayer layer)
    {
        long firstRecord = layer.Features.Count > 0 ? layer.Features[0].Number : long.MaxValue;
        var cells = (reader.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow && range.FromRow + 1 >= firstRecord)
            .Select(range => new CellAddress(range.FromRow + 1, range.FromColumn + 1))
            .ToList();
        if (cells.Count > 0)
        {
            yield return $"{layer.Name}: a cell that is merged over several rows counts for the first only, "
                + $"at {Spelling.List(cells)}. Unmerge it and fill it down if it holds for all.";
        }
    }

    /// <summary>In an xls file, a script gives a formula an empty text for its result.</summary>
    private IEnumerable<string> DescribeFormulas(SourceLayer layer)
    {
        var cells = survey?.UnsavedFormulas ?? emptyTexts;
        string problem = survey is null ? "an empty or no saved value" : "no saved value";
        if (cells.Count > 0)
        {
            yield return $"{layer.Name}: a formula has {problem} in {Spelling.List(cells)}, and was read as empty. "
                + "Open the file in a spreadsheet and save it, so that its formulas are calculated.";
        }
    }
}
