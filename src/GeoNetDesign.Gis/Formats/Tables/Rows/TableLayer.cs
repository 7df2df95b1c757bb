using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>
/// Makes a layer of rows as people keep them: a title above the header, a header repeated further down, a row with a
/// value too many. Only the first rows are held as rows.
/// </summary>
internal sealed class TableLayer
{
    private readonly string name;
    private readonly TableHeader header;
    private readonly RaggedRows raggedRows;
    private readonly List<string> columns;
    private readonly HashSet<string> takenNames;
    private readonly List<bool> isField;
    private readonly List<Feature> features = [];
    private readonly Dictionary<long, RowFlaws> flawsByRow = [];

    private TableLayer(string name, TableHeader header, List<TableRow> top)
    {
        if (header.Names.Length > TableSize.MaxColumns)
            throw TableSize.TooWide(name, header.Names.Length);

        this.name = name;
        this.header = header;
        columns = [.. FieldNames.Distinct(header.Names)];
        takenNames = new HashSet<string>(columns, StringComparer.OrdinalIgnoreCase);
        isField = [.. header.Names.Select(columnName => columnName.Length > 0)];
        var soundRecord = top.Find(row => IsRecord(row) && row.Cells.Length == Width && row.CouldHoldPlace);
        raggedRows = new RaggedRows(header, soundRecord);
    }

    private int Width => header.Names.Length;

    /// <summary><paramref name="isHeader"/> recognises the column names among title rows.</summary>
    public static Table Build(string name, IEnumerable<TableRow> rows, Func<SourceLayer, bool> isHeader)
    {
        using var reader = rows.GetEnumerator();
        List<TableRow> top = [];
        while (top.Count < TableHeader.RowsToSample && reader.MoveNext())
            top.Add(reader.Current);
        if (top.Count == 0)
            throw new InputException($"{name} is empty. It needs a row of column names, and a row for each record.");

        var table = new TableLayer(name, TableHeader.Find(top, isHeader), top);
        top.ForEach(table.Add);
        while (reader.MoveNext())
            table.Add(reader.Current);
        table.RefuseIfMostlyRagged();
        return new Table(table.ToLayer(top), table.flawsByRow) { HasHeader = table.header.Rows.Count > 0 };
    }

    private bool IsRecord(TableRow row)
    {
        foreach (var headerRow in header.Rows)
        {
            if (row.Cells.AsSpan().SequenceEqual(headerRow.Cells))
                return false;
        }
        return row.Number >= header.FirstRecord;
    }

    private void Add(TableRow row)
    {
        if (!IsRecord(row))
            return;

        var flaws = raggedRows.Judge(row);
        if (row.HasStrayQuote)
            flaws |= RowFlaws.StrayQuote;
        if (row.IsComment)
            flaws |= RowFlaws.StartsLikeComment;
        if (Array.Exists(row.Cells, cell => cell is string text && MissingValues.IsSpreadsheetError(text)))
            flaws |= RowFlaws.ErrorValue;
        if (flaws != RowFlaws.None)
            flawsByRow[row.Number] = flaws;
        features.Add(flaws.HasFlag(RowFlaws.OutOfLine) ? ToFaultyFeature(row) : ToFeature(row));
    }

    private Feature ToFeature(TableRow row)
    {
        var values = new FieldValue[row.FilledCount];
        int count = 0;
        for (int column = 0; count < values.Length; column++)
        {
            if (row.Cells[column] is { } cell)
                values[count++] = new FieldValue(UseColumn(column), cell);
        }
        return new Feature(row.Number, Parts: [], values);
    }

    /// <summary>Only the first value is sure to be in its own column.</summary>
    private Feature ToFaultyFeature(TableRow row)
    {
        string fault = $"it has {Spelling.Count(row.Cells.Length, "value")} under {Spelling.Count(Width, "column")}";
        if (row.HasStrayQuote)
            fault += ", as a quotation mark is not closed or is followed by more text";
        return ToFeature(row with { Cells = row.Cells[..1] }) with { Fault = fault };
    }

    /// <summary>A column without a name becomes a field once it has a value.</summary>
    private string UseColumn(int column)
    {
        if (column >= TableSize.MaxColumns)
            throw TableSize.TooWide(name, column + 1);
        while (columns.Count <= column)
        {
            columns.Add(FieldNames.ClaimUnique(FieldNames.OfUnnamedColumn(columns.Count), takenNames));
            isField.Add(false);
        }
        isField[column] = true;
        return columns[column];
    }

    /// <summary>Then the fault is in how the file was written, and the rows that seem sound may not be.</summary>
    private void RefuseIfMostlyRagged()
    {
        bool IsProse(RowFlaws flaws) => flaws.HasFlag(RowFlaws.Prose);

        var ragged = flawsByRow.Where(row => row.Value.HasFlag(RowFlaws.OutOfLine) && !IsProse(row.Value));
        int records = features.Count - flawsByRow.Values.Count(IsProse);
        if (2 * ragged.Count() <= records)
            return;

        long number = ragged.Min(row => row.Key);
        string fault = features.Find(feature => feature.Number == number)!.Fault!;
        throw new InputException(
            $"{name}, row {number}{fault["it".Length..]}, and most rows are like it. "
                + "If a name or a decimal holds the delimiter, put it in quotes, or save the table with semicolons."
        );
    }

    private SourceLayer ToLayer(List<TableRow> top) =>
        new(name, [.. columns.Where((_, column) => isField[column])], features)
        {
            Columns = columns,
            RecordNoun = "row",
            Notes = DescribeHeader(top) is { } note ? [note] : [],
        };

    private string? DescribeHeader(List<TableRow> top)
    {
        int firstRow = header.Rows.Count > 0 ? header.Rows[0].Number : header.FirstRecord;
        int titleRows = top.Count(row => row.Number < firstRow);
        string start = header.Rows.Count switch
        {
            0 => $"there are no column names, so the fields are column_1 and so on, from row {firstRow}",
            1 => $"the column names are in row {firstRow}",
            _ => $"the column names are in rows {firstRow} to {header.Rows[^1].Number}",
        };
        if (titleRows > 0)
            return $"{name}: {start}; passed over {Spelling.Count(titleRows, "row")} above it.";
        return header.Rows.Count == 1 ? null : $"{name}: {start}.";
    }
}
