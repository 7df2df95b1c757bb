using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes a table as an xlsx sheet. Text is stored as text, so nothing in it is ever run as a formula.</summary>
internal static class WorkbookWriter
{
    public static void Write(Layer table, Stream stream)
    {
        var fields = table.Schema.Fields;
        var columns = fields.Select(
            (field, i) =>
                new DynamicExcelColumn(field.Name)
                {
                    Index = i,
                    Name = char.ToUpperInvariant(field.Name[0]) + field.Name[1..].Replace('_', ' '),
                    Width = Math.Clamp(
                        table.Rows.Select(row => $"{row.Values[i]:N2}".Length).Append(field.Name.Length).Max() + 4,
                        10,
                        60
                    ),
                    Format = field.Type switch
                    {
                        FieldType.Real => "#,##0.00",
                        FieldType.Integer => "#,##0",
                        _ => null,
                    },
                }
        );
        var rows = table.Rows.Select(row => fields.Select(field => field.Name).Zip(row.Values).ToDictionary()).ToList();
        stream.SaveAs(
            rows,
            sheetName: table.Schema.Title,
            excelType: ExcelType.XLSX,
            configuration: new OpenXmlConfiguration { DynamicColumns = [.. columns], AutoFilter = false }
        );
    }
}
