namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>One sheet of a workbook. Its first row holds the headings, and stays in view.</summary>
internal sealed record Worksheet(string Title, IReadOnlyList<Cell[]> Rows)
{
    public static Worksheet From(Layer table)
    {
        var fields = table.Schema.Fields;
        Cell[] headings = [.. fields.Select(field => Cell.Heading(HeadingOf(field.Name)))];
        Cell[] CellsOf(Row row) => [.. row.Values.Zip(fields, (value, field) => new Cell(value, FormatOf(field.Type)))];
        return new Worksheet(table.Schema.Title, [headings, .. table.Rows.Select(CellsOf)]);
    }

    private static string HeadingOf(string field) => char.ToUpperInvariant(field[0]) + field[1..].Replace('_', ' ');

    private static CellFormat FormatOf(FieldType type) =>
        type switch
        {
            FieldType.Real => CellFormat.TwoDecimals,
            FieldType.Integer => CellFormat.Integer,
            FieldType.Text or FieldType.Boolean => CellFormat.General,
        };
}
