using System.Text;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Places;
using GeoNetDesign.Gis.Formats.Tables.Rows;
using GeoNetDesign.Gis.Formats.Tables.Workbooks;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>
/// Reads the sheets of a workbook as tables. A formula gives the value that the spreadsheet last saved for it.
/// </summary>
internal static partial class WorkbookReader
{
    private const int BytesToSniff = 2048;

    public static readonly string[] Extensions = [".xlsx", ".xlsm", ".xlsb", ".xls"];

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        if (IsDelimitedText(file))
            return [new(file.Stem, Kind: null, () => NoteThatItIsText(CsvTableReader.Read(file, options)))];

        var workbook = new Workbook(file);
        return workbook.Sheets.ConvertAll(sheet => ToLayer(workbook, sheet, options));
    }

    /// <summary>Reads the one sheet that has the wanted header, or else the first, without any geometry.</summary>
    public static SourceLayer ReadTable(InputFile file, Func<SourceLayer, bool> isHeader)
    {
        if (IsDelimitedText(file))
            return NoteThatItIsText(CsvTableReader.ReadTable(file, chosen: null, isHeader));

        var workbook = new Workbook(file);
        var visible = workbook.Sheets.FindAll(sheet => !sheet.IsHidden);
        var fitting = visible.FindAll(sheet => TableHeader.FindRecognised(sheet.Top, isHeader) is not null);
        if (fitting.Count > 1)
        {
            string names = Spelling.List(fitting.Select(sheet => sheet.Name));
            throw new InputException($"{file.Name} has several sheets with such a table: {names}. Keep one.");
        }
        var chosen = fitting.FirstOrDefault() ?? visible.FirstOrDefault() ?? workbook.Sheets[0];
        return workbook.Read(chosen, isHeader).ToRecordsWithoutGeometry(file.Cancellation);
    }

    private static AvailableLayer ToLayer(Workbook workbook, Sheet sheet, ReadOptions options)
    {
        bool IsHeader(SourceLayer header) => TableGeometry.IsHeader(header, options);
        SourceLayer Read() => TableGeometry.Add(workbook.Read(sheet, IsHeader), options);

        // Whether a sheet's places are points or lines shows when they are read.
        bool isCandidate = !sheet.IsHidden && TableGeometry.ShowsPlaces(sheet.Top, options);
        GeometryKind? kind = isCandidate ? null : GeometryKind.Table;
        return new AvailableLayer(sheet.Name, kind, Read) { OnlyByName = sheet.IsHidden };
    }

    /// <summary>Web sites export text and HTML under a workbook's extension, since Excel opens those too.</summary>
    private static bool IsDelimitedText(InputFile file)
    {
        var start = file.ReadStart(BytesToSniff);
        if (start.StartsWith("PK"u8))
            return false;
        var utf8 = TextDecoding.ToUtf8(start.ToArray(), file.Name, chosen: null, warnings: []);
        string text = Encoding.UTF8.GetString(utf8.Span).TrimStart();
        if (text.Contains('\0'))
            return false;
        if (text.Contains("urn:schemas-microsoft-com:office:spreadsheet", StringComparison.Ordinal))
            throw WorkbookErrors.OtherFormat(file, "an XML Spreadsheet 2003");
        if (WebPage().IsMatch(text))
            throw WorkbookErrors.OtherFormat(file, "a web page (HTML) under a workbook's name");
        return true;
    }

    private static SourceLayer NoteThatItIsText(SourceLayer layer) =>
        layer with
        {
            Notes = [$"{layer.Name} is text under a workbook's name, and was read as CSV.", .. layer.Notes],
        };

    [GeneratedRegex(@"<(!doctype|html|head|meta|body|table|div|style)\b|^MIME-Version:", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();
}
