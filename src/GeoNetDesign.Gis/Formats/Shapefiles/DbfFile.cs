using System.Buffers.Binary;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Formats.Shapefiles;

/// <summary>The bytes of a dBASE table: a header, a descriptor for each column, and records of one width.</summary>
internal sealed class DbfFile
{
    public const int MaxNameBytes = 11;

    private const int HeaderBytes = 32;
    private const int RowCountAt = 4;
    private const int RecordsStartAt = 8;
    private const int RecordWidthAt = 10;
    private const int LanguageDriverAt = 29;

    private const int DescriptorBytes = 32;
    private const int TypeAt = 11;
    private const int WidthAt = 16;
    private const int DecimalsAt = 17;
    private const byte EndOfDescriptors = 0x0D;

    private readonly byte[] bytes;
    private readonly int recordsStart;
    private readonly int recordWidth;

    public DbfFile(InputFile file)
    {
        Name = file.Name;
        Cancellation = file.Cancellation;
        bytes = file.ReadBytes();
        if (bytes.Length <= HeaderBytes)
            throw file.Corrupt("its header is cut short");

        long rowCount = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(RowCountAt));
        recordsStart = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(RecordsStartAt));
        recordWidth = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(RecordWidthAt));
        if (recordsStart <= HeaderBytes || recordWidth == 0 || recordsStart + rowCount * recordWidth > bytes.Length)
            throw file.Corrupt($"it is too short for its {rowCount:N0} records");
        RowCount = (int)rowCount;

        // Some writers keep the high byte of a text column's width where numbers keep their decimals.
        var columns = ReadColumns(allowWideText: true) ?? ReadColumns(allowWideText: false);
        Columns = columns ?? throw file.Corrupt("its columns are wider than its records");
    }

    public string Name { get; }

    public CancellationToken Cancellation { get; }

    public int RowCount { get; }

    public Column[] Columns { get; }

    /// <summary>The header's code for the encoding of the text.</summary>
    public byte LanguageDriver => bytes[LanguageDriverAt];

    public bool IsDeleted(int row) => bytes[recordsStart + row * recordWidth] == '*';

    public ReadOnlySpan<byte> Cell(int row, Column column) =>
        bytes.AsSpan(recordsStart + row * recordWidth + column.Offset, column.Width);

    /// <summary>Returns null if the columns do not fit in a record.</summary>
    private Column[]? ReadColumns(bool allowWideText)
    {
        List<Column> columns = [];

        // A record's first byte says whether it is deleted.
        int offset = 1;
        for (int at = HeaderBytes; at + DescriptorBytes <= recordsStart; at += DescriptorBytes)
        {
            if (bytes[at] == EndOfDescriptors)
                break;
            var column = ReadColumn(bytes.AsSpan(at, DescriptorBytes), offset, allowWideText);
            columns.Add(column);
            offset += column.Width;
        }
        return offset <= recordWidth ? [.. columns] : null;
    }

    private static Column ReadColumn(ReadOnlySpan<byte> descriptor, int offset, bool allowWideText)
    {
        byte[] name = DbfCell.UpToNull(descriptor[..MaxNameBytes]).ToArray();
        var type = (DbfType)char.ToUpperInvariant((char)descriptor[TypeAt]);
        int width = descriptor[WidthAt];
        if (type == DbfType.Text && allowWideText)
            width += descriptor[DecimalsAt] << 8;
        return new Column(name, type, offset, width);
    }

    /// <summary>The name is not decoded yet. The offset and the width are bytes within a record.</summary>
    internal readonly record struct Column(byte[] Name, DbfType Type, int Offset, int Width);
}
