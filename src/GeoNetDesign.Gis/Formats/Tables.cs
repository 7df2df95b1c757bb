using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats;

/// <summary>A row of a spreadsheet or of delimited text, with the number that a spreadsheet shows beside it.</summary>
internal sealed record TableRow(int Number, object?[] Cells)
{
    public int Filled => Cells.Count(IsFilled);

    public static bool IsFilled(object? cell) =>
        cell is not null && (cell is not string text || !string.IsNullOrWhiteSpace(text));
}

/// <summary>Makes a layer of rows as people keep them: a title above the header, empty rows, a header repeated further down.</summary>
internal static class Tables
{
    public const int MostTitleRows = 50;

    /// <summary>The first row whose names pass <paramref name="isHeader"/> is the header; failing that, the first of the fullest.</summary>
    public static SourceLayer From(string name, IReadOnlyList<TableRow> rows, Func<SourceLayer, bool> isHeader)
    {
        var header = FindHeader(name, rows, isHeader) ?? rows.Take(MostTitleRows).MaxBy(row => row.Filled);
        if (header is null || header.Filled == 0)
            throw new InputException($"{name} is empty. It needs a row of column names, and a row for each record.");
        string[] fields = NamesIn(header);
        List<Feature> features = [];
        foreach (
            var row in rows.Where(row =>
                row.Number > header.Number && row.Filled > 0 && !row.Cells.SequenceEqual(header.Cells)
            )
        )
        {
            if (row.Cells.Skip(fields.Length).Any(TableRow.IsFilled))
            {
                throw new InputException(
                    $"{name}, row {row.Number} has {row.Cells.Length} values under {fields.Length} column names. "
                        + "If a name or a decimal holds the delimiter, put it in quotes."
                );
            }
            var values = row
                .Cells.Take(fields.Length)
                .Select((cell, i) => (cell, i))
                .Where(x => TableRow.IsFilled(x.cell));
            features.Add(
                new Feature(
                    row.Number,
                    [],
                    [.. values.Select(x => new FieldValue(fields[x.i], x.cell is string text ? text.Trim() : x.cell!))]
                )
            );
        }

        var used = features.SelectMany(feature => feature.Values).Select(value => value.Field).ToHashSet();
        int above = rows.Count(row => row.Number < header.Number && row.Filled > 0);
        return new SourceLayer(
            name,
            [.. fields.Where((field, i) => TableRow.IsFilled(header.Cells[i]) || used.Contains(field))],
            features
        )
        {
            RecordNoun = "row",
            Notes =
                above > 0
                    ?
                    [
                        $"{name}: the column names are in row {header.Number}; passed over {Spelling.Count(above, "row")} above it.",
                    ]
                    : [],
        };
    }

    public static TableRow? FindHeader(string name, IEnumerable<TableRow> rows, Func<SourceLayer, bool> isHeader) =>
        rows.Take(MostTitleRows).FirstOrDefault(row => isHeader(new SourceLayer(name, NamesIn(row), [])));

    private static string[] NamesIn(TableRow row) => FieldNames.Distinct(row.Cells.Select(Feature.TextOf));
}
