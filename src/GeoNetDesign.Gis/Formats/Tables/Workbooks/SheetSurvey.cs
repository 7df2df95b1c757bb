using System.Globalization;
using System.Xml;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>
/// What the XML of a sheet shows and ExcelDataReader does not tell: where the values end, as opposed to the formatting,
/// and which cells only seem empty. Rows and columns are counted from 1.
/// </summary>
internal sealed class SheetSurvey
{
    private const int MaxRows = 1 << 24;
    private const int MaxColumns = 16_384;
    private const int Letters = 26;

    private readonly Dictionary<int, int> widthByRow = [];
    private readonly Dictionary<CellAddress, string> errors = [];
    private readonly List<CellAddress> unsavedFormulas = [];
    private int row;
    private int column;

    /// <summary>The last row that has a value.</summary>
    public int LastRow { get; private set; }

    public IReadOnlyList<CellAddress> UnsavedFormulas => unsavedFormulas;

    /// <exception cref="XmlException">The sheet is not well formed.</exception>
    public static SheetSurvey Take(Stream sheet)
    {
        var survey = new SheetSurvey();
        using var xml = XmlReader.Create(sheet, new XmlReaderSettings { IgnoreWhitespace = true });
        while (xml.Read() && !(xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "sheetData"))
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "row")
                survey.StartRow(xml.GetAttribute("r"));
            else if (xml.NodeType == XmlNodeType.Element && xml.LocalName == "c")
                survey.ReadCell(xml);
        }
        return survey;
    }

    /// <summary>The last column in which the row has a value, or 0.</summary>
    public int WidthOf(int rowNumber) => widthByRow.GetValueOrDefault(rowNumber);

    /// <summary>As in #REF!, or null.</summary>
    public string? ErrorAt(CellAddress cell) => errors.GetValueOrDefault(cell);

    /// <summary>A row or a cell without a reference is the next one.</summary>
    private void StartRow(string? reference)
    {
        row = int.TryParse(reference, CultureInfo.InvariantCulture, out int number) ? number : row + 1;
        column = 0;
        if (row > MaxRows)
            throw new XmlException("A row lies beyond the end of the sheet.");
    }

    private void ReadCell(XmlReader xml)
    {
        column = xml.GetAttribute("r") is { Length: > 0 } reference ? ColumnOf(reference) : column + 1;
        if (xml.IsEmptyElement)
            return;

        string? type = xml.GetAttribute("t");
        var content = ReadContent(xml);
        var cell = new CellAddress(row, column);
        if (content.Value is not null)
        {
            widthByRow[row] = Math.Max(column, WidthOf(row));
            LastRow = Math.Max(row, LastRow);
            if (type == "e")
                errors[cell] = content.Value;
        }

        // A formula whose result is an empty text has that saved.
        bool hasEmptyText = type == "str" && content.HasValueElement;
        if (content.HasFormula && content.Value is null && !hasEmptyText)
            unsavedFormulas.Add(cell);
    }

    private static CellContent ReadContent(XmlReader xml)
    {
        var content = new CellContent();
        int cellDepth = xml.Depth;
        string element = "";
        while (xml.Read() && xml.Depth > cellDepth)
        {
            if (xml.NodeType == XmlNodeType.Element)
                element = xml.LocalName;
            if (element == "f")
                content.HasFormula = true;
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                content.Value = xml.Value;
            else if (element == "v")
                content.HasValueElement = true;
        }
        return content;
    }

    private static int ColumnOf(string reference)
    {
        int number = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetter))
        {
            number = number * Letters + (char.ToUpperInvariant(letter) - 'A' + 1);
            if (number > MaxColumns)
                throw new XmlException("A cell lies beyond the end of its row.");
        }
        return number;
    }

    private record struct CellContent(bool HasFormula, bool HasValueElement, string? Value);
}
