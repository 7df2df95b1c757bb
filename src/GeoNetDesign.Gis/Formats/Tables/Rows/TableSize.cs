namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>Adds up the memory that a table will take, and refuses one that is over the limit.</summary>
internal sealed class TableSize(string tableName)
{
    public const int MaxColumns = 100_000;
    public const long MaxBytes = 8_000_000_000;

    /// <summary>No file as short as this can be over the limit: a row takes a letter and a line break.</summary>
    public const long HarmlessFileBytes = 2 * MaxBytes / (BytesPerRow + BytesPerValue);

    // As measured: a feature with its point, and the site that is made of it.
    private const int BytesPerRow = 800;
    private const int BytesPerValue = 16;
    private const int BytesPerString = 28;

    // There are so few shorter texts that rows share them.
    private const int ShortestOwnString = 4;

    private long bytes;
    private long rows;

    public void AddValue(int length)
    {
        bytes += BytesPerValue;
        if (length >= ShortestOwnString)
            bytes += BytesPerString + (long)length * sizeof(char);
    }

    public void AddRow()
    {
        rows++;
        bytes += BytesPerRow;
        if (bytes > MaxBytes)
        {
            throw new InputException(
                $"{tableName} is too large: its first {rows:N0} rows would take {MaxBytes / 1e9:0} GB of memory, "
                    + "which is the limit. Keep only the rows of the area that you plan, and the columns that you need."
            );
        }
    }

    public static InputException TooWide(string tableName, int columns) =>
        new($"{tableName} has {columns:N0} columns, over the limit of {MaxColumns:N0}. Keep those that you need.");
}
