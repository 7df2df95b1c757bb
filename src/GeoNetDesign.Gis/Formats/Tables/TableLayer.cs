using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>
/// Makes a layer of rows as people keep them: a title above the header, empty rows, a header repeated further down.
/// </summary>
internal static class TableLayer
{
    public const int MaxTitleRows = 50;

    /// <summary>
    /// The header is the first row whose names pass <paramref name="isHeader"/>, or else the first of the fullest.
    /// </summary>
    public static SourceLayer Build(string name, IReadOnlyList<TableRow> rows, Func<SourceLayer, bool> isHeader)
    {
        var header = FindHeader(name, rows, isHeader) ?? rows.Take(MaxTitleRows).MaxBy(row => row.FilledCount);
        if (header is null || header.IsEmpty)
            throw new InputException($"{name} is empty. It needs a row of column names, and a row for each record.");

        string[] fields = FieldNamesIn(header);
        var features = rows.Where(row => IsRecord(row, header)).Select(row => ToFeature(name, row, fields)).ToList();
        return new SourceLayer(name, NamedOrUsedFields(fields, header, features), features)
        {
            RecordNoun = "row",
            Notes = TitleNotes(name, rows, header),
        };
    }

    public static TableRow? FindHeader(string name, IEnumerable<TableRow> rows, Func<SourceLayer, bool> isHeader)
    {
        foreach (var row in rows.Take(MaxTitleRows))
        {
            if (isHeader(new SourceLayer(name, FieldNamesIn(row), Features: [])))
                return row;
        }
        return null;
    }

    private static string[] FieldNamesIn(TableRow row) => FieldNames.Distinct(row.Cells.Select(Feature.ToText));

    private static bool IsRecord(TableRow row, TableRow header) =>
        row.Number > header.Number && !row.IsEmpty && !row.Cells.SequenceEqual(header.Cells);

    private static Feature ToFeature(string tableName, TableRow row, string[] fields)
    {
        var values = new FieldValue[row.FilledCount];
        int count = 0;
        for (int column = 0; column < row.Cells.Length; column++)
        {
            object? cell = row.Cells[column];
            if (!TableRow.IsFilled(cell))
                continue;
            if (column >= fields.Length)
                throw TooManyValues(tableName, row, fields);
            values[count] = new FieldValue(fields[column], cell is string text ? text.Trim() : cell!);
            count++;
        }
        return new Feature(row.Number, Parts: [], values);
    }

    private static InputException TooManyValues(string tableName, TableRow row, string[] fields) =>
        new(
            $"{tableName}, row {row.Number} has {row.Cells.Length} values under {fields.Length} column names. "
                + "If a name or a decimal holds the delimiter, put it in quotes."
        );

    private static string[] NamedOrUsedFields(string[] fields, TableRow header, List<Feature> features)
    {
        var used = features.SelectMany(feature => feature.Values).Select(value => value.Field).ToHashSet();
        return [.. fields.Where((field, column) => TableRow.IsFilled(header.Cells[column]) || used.Contains(field))];
    }

    private static string[] TitleNotes(string tableName, IReadOnlyList<TableRow> rows, TableRow header)
    {
        int titleRows = rows.Count(row => row.Number < header.Number && !row.IsEmpty);
        if (titleRows == 0)
            return [];
        string skipped = Spelling.Count(titleRows, "row");
        return [$"{tableName}: the column names are in row {header.Number}; passed over {skipped} above it."];
    }
}
