using GeoNetDesign.Gis.Formats.Tables.Rows;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>A sheet of cells, of which only the top has been read.</summary>
/// <param name="Name">The name on its tab.</param>
/// <param name="IsHidden">Whether a spreadsheet shows no tab for it.</param>
/// <param name="Survey">Null in an xls file, whose sheets are small.</param>
/// <param name="Top">Its first rows that are not empty.</param>
internal sealed record Sheet(string Name, bool IsHidden, SheetSurvey? Survey, List<TableRow> Top);
