using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace GeoNetDesign.Gis.Writing;

/// <summary>
/// Writes tables as the sheets of an xlsx file. Text is stored as text, so none of it is ever run as a formula.
/// </summary>
internal static class WorkbookWriter
{
    // Widths are in characters.
    private const int Padding = 4;
    private const int NarrowestColumn = 10;
    private const int WidestColumn = 60;

    public static void Write(IReadOnlyList<Layer> tables, Stream stream)
    {
        // The library knows a column by its key alone, whichever sheet it is in.
        var columns = tables.SelectMany(table => table.Schema.Fields.Select((_, position) => Column(table, position)));
        var configuration = new OpenXmlConfiguration { DynamicColumns = [.. columns], AutoFilter = false };
        Dictionary<string, object> sheets = [];
        foreach (var table in tables)
            sheets[table.Schema.Title] = table.Rows.Select(row => CellsByKey(table.Schema, row)).ToList();
        stream.SaveAs(sheets, excelType: ExcelType.XLSX, configuration: configuration);
    }

    private static string KeyOf(LayerSchema table, int position) => $"{table.Name}.{table.Fields[position].Name}";

    private static DynamicExcelColumn Column(Layer table, int position)
    {
        var field = table.Schema.Fields[position];
        return new DynamicExcelColumn(KeyOf(table.Schema, position))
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

    private static Dictionary<string, object?> CellsByKey(LayerSchema table, Row row)
    {
        Dictionary<string, object?> cells = [];
        for (int i = 0; i < table.Fields.Count; i++)
            cells.Add(KeyOf(table, i), row.Values[i]);
        return cells;
    }
}
