namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>One cell of a worksheet. Text is only ever text, whatever it starts with.</summary>
/// <param name="Value">A text, a number, a truth value or null. For a formula, its result.</param>
/// <param name="Format">How it is shown.</param>
internal sealed record Cell(object? Value, CellFormat Format = CellFormat.General)
{
    /// <summary>Without its equals sign. It must hold none of a user's text.</summary>
    public string? Formula { get; init; }

    /// <summary>The name by which any formula in the workbook may refer to it.</summary>
    public string? Name { get; init; }

    public static Cell Heading(string text) => new(text, CellFormat.Heading);

    /// <summary>
    /// A formula with its result, for programs that do not calculate. Null stands for the empty text.
    /// </summary>
    public static Cell Calculated(string formula, double? result, CellFormat format = CellFormat.TwoDecimals) =>
        new(result ?? (object)"", format) { Formula = formula };

    /// <summary>The letters of a column, which is counted from 0.</summary>
    public static string ColumnName(int column)
    {
        const int Letters = 26;
        string before = column < Letters ? "" : ColumnName(column / Letters - 1);
        return before + (char)('A' + column % Letters);
    }
}
