using GeoNetDesign.Gis.Formats.Tables.Rows;

namespace GeoNetDesign.Gis.Formats.Tables.Delimited;

/// <summary>Counts a text's rows and values without keeping any, so that one too large is refused in seconds.</summary>
internal sealed class SizeCheck(TableSize size, char delimiter)
{
    private bool isInQuotes;
    private bool rowHasValues;
    private int valueLength;

    public static void Run(TextFile text, char delimiter)
    {
        if (text.Length <= TableSize.HarmlessFileBytes)
            return;
        var check = new SizeCheck(new TableSize(text.File.Name), delimiter);
        foreach (var piece in text.ReadPieces())
            check.Count(piece.Span);
    }

    private void Count(ReadOnlySpan<char> text)
    {
        while (text.IndexOfAny([delimiter, '"', '\r', '\n']) is >= 0 and int position)
        {
            valueLength += position;
            if (text[position] == '"')
                isInQuotes = !isInQuotes;
            else if (text[position] != delimiter)
                EndRow();
            else if (isInQuotes)
                valueLength++;
            else
                EndValue();
            text = text[(position + 1)..];
        }
        valueLength += text.Length;
    }

    private void EndValue()
    {
        if (valueLength == 0)
            return;
        size.AddValue(valueLength);
        valueLength = 0;
        rowHasValues = true;
    }

    /// <summary>Every line counts as a row, so that a stray quotation mark cannot hide any.</summary>
    private void EndRow()
    {
        EndValue();
        if (rowHasValues)
            size.AddRow();
        rowHasValues = false;
        isInQuotes = false;
    }
}
