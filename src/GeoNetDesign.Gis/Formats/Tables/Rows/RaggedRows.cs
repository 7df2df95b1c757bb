using GeoNetDesign.Gis.Formats.Tables.Cells;

namespace GeoNetDesign.Gis.Formats.Tables.Rows;

/// <summary>
/// Judges a row of delimited text that has more or fewer values than there are columns, by a sound record's values.
/// </summary>
internal sealed class RaggedRows(TableHeader header, TableRow? soundRecord)
{
    private readonly int width = header.Names.Length;
    private readonly int namedWidth = header.NamedWidth;
    private readonly CellKind[] expected = Array.ConvertAll(soundRecord?.Cells ?? [], CellKinds.Classify);

    public RowFlaws Judge(TableRow row)
    {
        bool isShort = row.Cells.Length < namedWidth;
        if (!row.IsDelimited || (!isShort && row.UsedWidth <= width))
            return RowFlaws.None;

        var kinds = Array.ConvertAll(row.Cells, CellKinds.Classify);
        var flaws = isShort ? RowFlaws.FewerValues : RowFlaws.MoreValues;
        if (!kinds.Contains(CellKind.Decimal) && !row.CouldHoldPlace)
            flaws |= RowFlaws.Prose;
        bool linesUp = isShort ? LacksOnlyLastValues(kinds) : HasOnlyWordsAdded(kinds);
        return linesUp ? flaws : flaws | RowFlaws.OutOfLine;
    }

    /// <summary>Many programs leave out the empty values at the end of a row.</summary>
    private bool LacksOnlyLastValues(CellKind[] kinds) =>
        !kinds.Zip(expected, (kind, usual) => kind == CellKind.Decimal && usual == CellKind.Text).Contains(true);

    /// <summary>A number too many may be the half of a decimal, or have been pushed out of its column.</summary>
    private bool HasOnlyWordsAdded(CellKind[] kinds) =>
        expected.Length > 0
        && kinds.Skip(width).All(kind => kind is CellKind.Text or CellKind.Empty)
        && kinds.Zip(expected, (kind, usual) => kind == usual || usual == CellKind.Empty).All(agrees => agrees);
}
