using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes a table as an xlsx sheet. Text is stored as text, so none of it is ever run as a formula.</summary>
internal static class WorkbookWriter
{
    // Widths are in characters.
    private const int Padding = 4;
    private const int NarrowestColumn = 10;
    private const int WidestColumn = 60;

    public static void Write(Layer table, Stream stream)
    {
        var fields = table.Schema.Fields;
        var columns = new DynamicExcelColumn[fields.Count];
        for (int i = 0; i < columns.Length; i++)
            columns[i] = Column(table, i);
        var configuration = new OpenXmlConfiguration { DynamicColumns = columns, AutoFilter = false };
        var rows = table.Rows.Select(row => CellsByField(fields, row)).ToList();
        stream.SaveAs(rows, sheetName: table.Schema.Title, excelType: ExcelType.XLSX, configuration: configuration);
    }

    private static DynamicExcelColumn Column(Layer table, int position)
    {
        var field = table.Schema.Fields[position];
        return new DynamicExcelColumn(field.Name)
        {
            Index = position,
            Name = Heading(field.Name),
            Width = Width(table, position),
            Format = NumberFormat(field.Type),
        };
    }

    private static string Heading(string field) => char.ToUpperInvariant(field[0]) + field[1..].Replace('_', ' ');

    private static int Width(Layer table, int position)
    {
        int longest = table.Schema.Fields[position].Name.Length;
        foreach (var row in table.Rows)
        {
            string shown = $"{row.Values[position]:N2}";
            longest = Math.Max(longest, shown.Length);
        }
        return Math.Clamp(longest + Padding, NarrowestColumn, WidestColumn);
    }

    private static string? NumberFormat(FieldType type) =>
        type switch
        {
            FieldType.Real => "#,##0.00",
            FieldType.Integer => "#,##0",
            _ => null,
        };

    private static Dictionary<string, object?> CellsByField(IReadOnlyList<Field> fields, Row row)
    {
        Dictionary<string, object?> cells = [];
        for (int i = 0; i < fields.Count; i++)
            cells.Add(fields[i].Name, row.Values[i]);
        return cells;
    }
}
