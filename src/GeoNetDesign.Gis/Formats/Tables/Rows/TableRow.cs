using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>A row of a spreadsheet or of delimited text that is not empty.</summary>
/// <param name="Number">The number that a spreadsheet shows beside it.</param>
/// <param name="Cells">Text is trimmed, and an empty cell is null.</param>
internal sealed record TableRow(int Number, object?[] Cells)
{
    /// <summary>Whether a delimiter too many or too few may have moved its values to other columns.</summary>
    public bool IsDelimited { get; init; }

    /// <summary>Whether a quotation mark that should have enclosed a value was taken as plain text.</summary>
    public bool HasStrayQuote { get; init; }

    public int FilledCount => Cells.Length - Cells.AsSpan().Count((object?)null);

    /// <summary>The number of columns up to the last value.</summary>
    public int UsedWidth => Array.FindLastIndex(Cells, cell => cell is not null) + 1;

    public bool IsComment => Cells is [string first, ..] && Remarks.IsComment(first);

    /// <summary>Whether it has what a place is made of: a geometry, or two numbers that are not years.</summary>
    public bool CouldHoldPlace
    {
        get
        {
            var kinds = Cells.Where(cell => !IsYear(cell)).Select(CellKinds.Classify).ToList();
            return kinds.Contains(CellKind.Place) || kinds.Count(kind => kind.IsNumber()) >= 2;
        }
    }

    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    private static bool IsYear(object? cell) =>
        int.TryParse(Feature.ToText(cell), out int number) && number is >= 1900 and <= 2100;
}
