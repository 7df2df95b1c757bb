namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>A cell of a sheet, counted from 1. It is shown as a spreadsheet does, as in D3.</summary>
internal readonly record struct CellAddress(int Row, int Column)
{
    private const int Letters = 26;

    public override string ToString()
    {
        string letters = "";
        for (int rest = Column; rest > 0; rest = (rest - 1) / Letters)
            letters = (char)('A' + (rest - 1) % Letters) + letters;
        return $"{letters}{Row}";
    }
}
