using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace GeoNetDesign.Gis.Writing.Workbooks;

/// <summary>One worksheet as SpreadsheetML.</summary>
internal static partial class WorksheetXml
{
    // Widths are in characters.
    private const int Padding = 4;
    private const int NarrowestColumn = 10;
    private const int WidestColumn = 60;

    // Excel refuses a file with a longer one.
    private const int LongestText = 32_767;

    public static XNamespace Main { get; } = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>Its rows are made as they are written.</summary>
    public static XStreamingElement Build(Worksheet sheet)
    {
        int columnCount = sheet.Rows.Max(row => row.Length);
        string lastCell = $"{Cell.ColumnName(columnCount - 1)}{sheet.Rows.Count}";
        return new XStreamingElement(
            Main + "worksheet",
            new XElement(Main + "dimension", new XAttribute("ref", $"A1:{lastCell}")),
            FrozenHeadings(),
            new XElement(Main + "cols", Enumerable.Range(0, columnCount).Select(column => Column(sheet, column))),
            new XStreamingElement(Main + "sheetData", sheet.Rows.Select((cells, row) => Row(cells, number: row + 1)))
        );
    }

    private static XElement FrozenHeadings()
    {
        var pane = new XElement(
            Main + "pane",
            new XAttribute("ySplit", 1),
            new XAttribute("topLeftCell", "A2"),
            new XAttribute("activePane", "bottomLeft"),
            new XAttribute("state", "frozen")
        );
        var view = new XElement(Main + "sheetView", new XAttribute("workbookViewId", 0), pane);
        return new XElement(Main + "sheetViews", view);
    }

    private static XElement Column(Worksheet sheet, int column)
    {
        int longest = sheet.Rows.Max(row => $"{row.ElementAtOrDefault(column)?.Value:N2}".Length);
        return new XElement(
            Main + "col",
            new XAttribute("min", column + 1),
            new XAttribute("max", column + 1),
            new XAttribute("width", Math.Clamp(longest + Padding, NarrowestColumn, WidestColumn)),
            new XAttribute("customWidth", 1)
        );
    }

    private static XElement Row(Cell[] cells, int number)
    {
        var written = cells.Select((cell, column) => WriteCell(cell, $"{Cell.ColumnName(column)}{number}"));
        return new XElement(Main + "row", new XAttribute("r", number), written);
    }

    private static XElement WriteCell(Cell cell, string address)
    {
        var element = new XElement(Main + "c", new XAttribute("r", address), new XAttribute("s", (int)cell.Format));
        if (cell.Formula is not null)
            element.Add(new XElement(Main + "f", cell.Formula));

        if (cell.Value is string text && cell.Formula is null)
            element.Add(new XAttribute("t", "inlineStr"), InlineText(text));
        else if (cell.Value is string result)
            element.Add(new XAttribute("t", "str"), new XElement(Main + "v", result));
        else if (cell.Value is bool flag)
            element.Add(new XAttribute("t", "b"), new XElement(Main + "v", flag ? 1 : 0));
        else if (cell.Value is not null)
            element.Add(new XElement(Main + "v", cell.Value));
        return element;
    }

    private static XElement InlineText(string text)
    {
        var letters = text.EnumerateRunes().Where(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
        // A letter can take two characters.
        string legal = string.Concat(letters.Take(LongestText / 2));
        string escaped = LooksEscaped().Replace(legal, "_x005F_");
        return new XElement(
            Main + "is",
            new XElement(Main + "t", new XAttribute(XNamespace.Xml + "space", "preserve"), escaped)
        );
    }

    /// <summary>The underscore that a reader would take for the start of a character's code.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex LooksEscaped();
}
