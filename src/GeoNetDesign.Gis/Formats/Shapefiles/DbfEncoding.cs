using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>Settles the encoding of the text in a dBASE table.</summary>
internal static class DbfEncoding
{
    /// <summary>
    /// If the user has <paramref name="chosen"/> an encoding, text that is not UTF-8 is in that. Otherwise it is as the
    /// .cpg has <paramref name="stated"/>, else UTF-8 if that fits, else as the header declares.
    /// </summary>
    public static Encoding Choose(DbfFile dbf, Encoding? chosen, Encoding? stated, ICollection<string> warnings)
    {
        if (dbf.Columns.All(column => ColumnFitsUtf8(dbf, column)))
            return chosen is null && stated is not null ? stated : Encoding.UTF8;

        var encoding = chosen ?? stated ?? Declared(dbf.LanguageDriver);
        if (encoding is null)
            warnings.Add(TextDecoding.GuessedWarning(dbf.Name));
        else if (encoding is UTF8Encoding)
            warnings.Add(TextDecoding.DamagedWarning(dbf.Name));
        return encoding ?? TextDecoding.Western;
    }

    private static bool ColumnFitsUtf8(DbfFile dbf, DbfFile.Column column)
    {
        bool nameMayBeCut = column.Name.Length >= DbfFile.MaxNameBytes - 1;
        if (!FitsUtf8(column.Name, nameMayBeCut))
            return false;
        if (column.Type != DbfType.Text)
            return true;

        for (int row = 0; row < dbf.RowCount; row++)
        {
            dbf.Cancellation.ThrowIfCancellationRequested();
            if (!FitsUtf8(DbfCell.UpToNull(dbf.Cell(row, column)), mayBeCut: true))
                return false;
        }
        return true;
    }

    /// <summary>Writers cut text at the column's width, even inside a character, and it is still UTF-8.</summary>
    private static bool FitsUtf8(ReadOnlySpan<byte> text, bool mayBeCut)
    {
        const byte FirstLeadByte = 0xC2;
        const byte LastLeadByte = 0xF4;
        const int MaxBytesOfCutCharacter = 3;

        if (Utf8.IsValid(text))
            return true;
        int lastCharacter = text.LastIndexOfAnyInRange(FirstLeadByte, LastLeadByte);
        if (!mayBeCut || lastCharacter <= 0 || lastCharacter < text.Length - MaxBytesOfCutCharacter)
            return false;

        // Plain ASCII before it proves nothing: that is also how "Café" looks in a Western code page.
        var before = text[..lastCharacter];
        return Utf8.IsValid(before) && !Ascii.IsValid(before);
    }

    private static Encoding? Declared(byte languageDriver) =>
        CodePage(languageDriver) is { } page ? TextDecoding.Named(page.ToString(CultureInfo.InvariantCulture)) : null;

    private static int? CodePage(byte languageDriver) =>
        languageDriver switch
        {
            0x01 => 437,
            0x02 => 850,
            0x03 or 0x58 or 0x59 => 1252,
            0x13 or 0x7B => 932,
            0x1F or 0x22 or 0x23 or 0x64 => 852,
            0x26 or 0x65 => 866,
            0x4D or 0x7A => 936,
            0x4E or 0x79 => 949,
            0x4F or 0x78 => 950,
            0x50 or 0x7C => 874,
            0x66 => 865,
            0x6A => 737,
            0x6B => 857,
            0x7D => 1255,
            0x7E => 1256,
            0xC8 => 1250,
            0xC9 => 1251,
            0xCA => 1254,
            0xCB => 1253,
            0xCC => 1257,
            _ => null,
        };
}
