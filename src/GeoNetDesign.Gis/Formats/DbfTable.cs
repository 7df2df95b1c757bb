using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats;

/// <summary>The attributes of a shapefile. A row is null where the record is marked as deleted.</summary>
internal sealed record DbfTable(string[] Fields, FieldValue[]?[] Rows)
{
    /// <summary>
    /// Text that is not UTF-8 is taken as the user has <paramref name="chosen"/>. Otherwise it is as the .cpg has
    /// <paramref name="stated"/>, else UTF-8 if that fits, else as the header declares.
    /// </summary>
    public static DbfTable Read(InputFile file, Encoding? chosen, Encoding? stated, ICollection<string> warnings)
    {
        byte[] bytes = file.ReadBytes();
        if (bytes.Length < 33)
            throw file.Corrupt("its header is cut short");
        long count = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4));
        int start = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8)),
            width = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10));
        if (start < 33 || width == 0 || start + count * width > bytes.Length)
            throw file.Corrupt($"it is too short for its {count:N0} records");
        var columns = Columns(bytes.AsSpan(0, start), width)
            ?? throw file.Corrupt("its columns are wider than its records");

        bool utf8 = columns.All(column =>
            FitsUtf8(bytes.AsSpan(column.NameAt, 11), column.NameLength >= 10)
            && (
                column.Type != 'C'
                || Enumerable.Range(0, (int)count).All(row => FitsUtf8(Cell(row, column), mayBeCut: true))
            )
        );
        var encoding = utf8
            ? (chosen is null ? stated : null) ?? Encoding.UTF8
            : chosen ?? stated ?? Declared(bytes[29]);
        if (!utf8 && encoding is null or UTF8Encoding)
            warnings.Add(encoding is null ? TextDecoding.Guessed(file.Name) : TextDecoding.Damaged(file.Name));
        encoding ??= TextDecoding.Western;

        string[] fields = FieldNames.Distinct(
            columns.Select(column => encoding.GetString(bytes, column.NameAt, column.NameLength))
        );
        var rows = new FieldValue[]?[count];
        var values = new List<FieldValue>();
        for (int row = 0; row < count; row++)
        {
            values.Clear();
            for (int i = 0; i < columns.Count; i++)
            {
                if (ValueOf(Cell(row, columns[i]), columns[i].Type, encoding) is { } value)
                    values.Add(new FieldValue(fields[i], value));
            }
            rows[row] = bytes[start + row * width] == '*' ? null : [.. values];
        }
        return new DbfTable(fields, rows);

        ReadOnlySpan<byte> Cell(int row, Column column) =>
            bytes.AsSpan(start + row * width + column.Offset, column.Width);
    }

    private static List<Column>? Columns(ReadOnlySpan<byte> header, int recordWidth)
    {
        // Some writers keep the high byte of a text column's width where numbers keep their decimals.
        foreach (bool wideText in (ReadOnlySpan<bool>)[true, false])
        {
            List<Column> columns = [];
            int offset = 1;
            for (int at = 32; at + 32 <= header.Length && header[at] != 0x0D; at += 32)
            {
                char type = char.ToUpperInvariant((char)header[at + 11]);
                int width = header[at + 16] + (type == 'C' && wideText ? header[at + 17] << 8 : 0),
                    end = header.Slice(at, 11).IndexOf((byte)0);
                columns.Add(new Column(at, end < 0 ? 11 : end, type, offset, width));
                offset += width;
            }
            if (offset <= recordWidth)
                return columns;
        }
        return null;
    }

    /// <summary>Writers cut text at the column's width, even inside a character, which must not rule UTF-8 out.</summary>
    private static bool FitsUtf8(ReadOnlySpan<byte> cell, bool mayBeCut)
    {
        cell = cell.IndexOf((byte)0) is >= 0 and int end ? cell[..end] : cell;
        if (Utf8.IsValid(cell))
            return true;
        int last = cell.LastIndexOfAnyInRange((byte)0xC2, (byte)0xF4);
        return mayBeCut
            && last > 0
            && last >= cell.Length - 3
            && Utf8.IsValid(cell[..last])
            && !Ascii.IsValid(cell[..last]);
    }

    private static object? ValueOf(ReadOnlySpan<byte> cell, char type, Encoding encoding)
    {
        if (type == 'I' && cell.Length == 4)
            return (long)BinaryPrimitives.ReadInt32LittleEndian(cell);
        cell = (cell.IndexOf((byte)0) is >= 0 and int end ? cell[..end] : cell).Trim((byte)' ');
        return cell.IsEmpty
            ? null
            : type switch
            {
                'N' or 'F' when cell[0] == '*' => null,
                'N'
                or 'F' when long.TryParse(cell, NumberStyles.Integer, CultureInfo.InvariantCulture, out long whole) =>
                    whole,
                'N'
                or 'F'
                    when cell.ContainsAny(".eE"u8)
                        && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) =>
                    double.IsFinite(real) ? real : null,
                'L' => "TtYy"u8.Contains(cell[0]) ? true
                : "FfNn"u8.Contains(cell[0]) ? false
                : null,
                'D' when cell.SequenceEqual("00000000"u8) => null,
                'D' when cell.Length == 8 => Encoding.ASCII.GetString(cell).Insert(6, "-").Insert(4, "-"),
                _ => encoding.GetString(cell),
            };
    }

    private static Encoding? Declared(byte languageDriver) =>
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
            _ => 0,
        }
            is > 0
                and int page
            ? TextDecoding.Named(page.ToString(CultureInfo.InvariantCulture))
            : null;

    private readonly record struct Column(int NameAt, int NameLength, char Type, int Offset, int Width);
}
