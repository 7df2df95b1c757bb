namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>A row of a spreadsheet or of delimited text, with the number that a spreadsheet shows beside it.</summary>
internal sealed record TableRow(int Number, object?[] Cells)
{
    public int FilledCount => Cells.Count(IsFilled);

    public bool IsEmpty => !Array.Exists(Cells, IsFilled);

    public static bool IsFilled(object? cell) =>
        cell is string text ? !string.IsNullOrWhiteSpace(text) : cell is not null;
}
