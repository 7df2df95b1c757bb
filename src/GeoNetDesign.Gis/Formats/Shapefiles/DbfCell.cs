using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>Parses one cell of a dBASE table. What does not fit its column's type is kept as text.</summary>
internal static class DbfCell
{
    /// <summary>Returns null for an empty cell.</summary>
    public static object? Parse(ReadOnlySpan<byte> cell, DbfType type, Encoding encoding)
    {
        if (type == DbfType.BinaryInteger && cell.Length == sizeof(int))
            return (long)BinaryPrimitives.ReadInt32LittleEndian(cell);

        var text = UpToNull(cell).Trim((byte)' ');
        if (text.IsEmpty)
            return null;
        return type switch
        {
            DbfType.Number or DbfType.Float => ParseNumber(text, encoding),
            DbfType.Logical => ParseLogical(text[0]),
            DbfType.Date => ParseDate(text, encoding),
            _ => encoding.GetString(text),
        };
    }

    public static ReadOnlySpan<byte> UpToNull(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        return end < 0 ? bytes : bytes[..end];
    }

    private static object? ParseNumber(ReadOnlySpan<byte> text, Encoding encoding)
    {
        // Asterisks stand for a number that is missing or too wide.
        if (text[0] == '*')
            return null;
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long integer))
            return integer;

        // An integer too large for a long stays text, so that it keeps all its digits.
        bool looksReal = text.ContainsAny(".eE"u8);
        if (looksReal && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real))
            return double.IsFinite(real) ? real : null;
        return encoding.GetString(text);
    }

    private static bool? ParseLogical(byte letter) =>
        (char)letter switch
        {
            'T' or 't' or 'Y' or 'y' => true,
            'F' or 'f' or 'N' or 'n' => false,
            _ => null,
        };

    /// <summary>Turns YYYYMMDD into YYYY-MM-DD.</summary>
    private static string? ParseDate(ReadOnlySpan<byte> text, Encoding encoding)
    {
        var noDate = "00000000"u8;
        if (text.SequenceEqual(noDate))
            return null;
        if (text.Length != noDate.Length)
            return encoding.GetString(text);
        return Encoding.ASCII.GetString(text).Insert(6, "-").Insert(4, "-");
    }
}
