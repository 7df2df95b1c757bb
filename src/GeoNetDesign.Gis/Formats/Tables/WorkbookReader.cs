using System.Globalization;
using System.IO.Compression;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>
/// Reads the sheets of an xlsx file as tables. A formula gives the value that the spreadsheet last saved for it.
/// </summary>
internal static class WorkbookReader
{
    private const long MaxCells = 50_000_000;

    // The library's time for a row grows with the square of its width.
    private const int MaxColumns = 1000;

    // A spreadsheet keeps fifteen digits.
    private const double ExactIntegerLimit = 1e15;

    public static readonly string[] Extensions = [".xlsx", ".xlsm"];

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        bool IsHeader(SourceLayer header) => TableGeometry.IsHeader(header, options);

        List<AvailableLayer> layers = [];
        foreach (var sheet in ListSheets(file, IsHeader))
        {
            // A header counts only if it names coordinates. Whether those make points or lines shows when they are
            // read.
            GeometryKind? kind = sheet.HasHeader ? null : GeometryKind.Table;
            SourceLayer Read() => TableGeometry.Add(ReadSheet(file, sheet, IsHeader), options);
            layers.Add(new AvailableLayer(sheet.Name, kind, Read));
        }
        return layers;
    }

    /// <summary>Reads the one sheet that has the wanted header, or else the first, without any geometry.</summary>
    public static SourceLayer ReadTable(InputFile file, Func<SourceLayer, bool> isHeader)
    {
        var sheets = ListSheets(file, isHeader);
        var fitting = sheets.FindAll(sheet => sheet.HasHeader);
        if (fitting.Count > 1)
        {
            string names = Spelling.List(fitting.Select(sheet => sheet.Name));
            throw new InputException($"{file.Name} has several sheets with such a table: {names}. Keep one.");
        }
        var chosen = fitting.Count == 1 ? fitting[0] : sheets[0];
        return ReadSheet(file, chosen, isHeader);
    }

    private static List<Sheet> ListSheets(InputFile file, Func<SourceLayer, bool> isHeader)
    {
        var names = WithStream(file, stream => ReadSheetNames(file, stream));
        names.RemoveAll(name => WithStream(file, stream => IsChart(stream, name)));
        if (names.Count == 0)
            throw file.Corrupt("it has no sheet with cells");

        List<Sheet> sheets = [];
        foreach (string name in names)
        {
            string layerName = names.Count > 1 ? $"{file.Name}, sheet {name}" : file.Name;
            var header = WithStream(file, stream =>
                TableLayer.FindHeader(layerName, Rows(file, stream, name), isHeader)
            );
            sheets.Add(new Sheet(name, layerName, HasHeader: header is not null));
        }
        return sheets;
    }

    private static List<string> ReadSheetNames(InputFile file, Stream stream)
    {
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
            Archive.CheckLimits(file, zip, zip.Entries);
        return MiniExcel.GetSheetNames(stream);
    }

    private static SourceLayer ReadSheet(InputFile file, Sheet sheet, Func<SourceLayer, bool> isHeader)
    {
        var rows = WithStream(file, stream => Rows(file, stream, sheet.Name).ToList());
        var table = TableLayer.Build(sheet.LayerName, rows, isHeader);
        return table with { Files = [file.Path] };
    }

    private static T WithStream<T>(InputFile file, Func<Stream, T> read)
    {
        using var stream = file.Open();
        try
        {
            return read(stream);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library has no error type of its own: damage shows as whatever it trips over.
            throw new InputException(
                $"{file.Name} cannot be read as a workbook: it is damaged, protected by a password, "
                    + "or another format under this name. Save it again as xlsx or CSV."
            );
        }
    }

    /// <summary>A chart on its own sheet is listed with the others, but the library finds no cells for it.</summary>
    private static bool IsChart(Stream stream, string sheetName)
    {
        try
        {
            _ = Query(stream, sheetName).Any();
            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }

    private static IEnumerable<object> Query(Stream stream, string sheetName)
    {
        // Ordinary tables reach the library's own limit on empty cells, so Rows counts them instead.
        var configuration = new OpenXmlConfiguration
        {
            // The cache would write a large workbook's texts to temporary files.
            EnableSharedStringCache = false,
            MaxSynthesizedCells = int.MaxValue,
        };
        return stream.Query(useHeaderRow: false, sheetName, ExcelType.XLSX, configuration: configuration);
    }

    /// <summary>The rows that are not empty.</summary>
    private static IEnumerable<TableRow> Rows(InputFile file, Stream stream, string sheetName)
    {
        long cellCount = 0;
        int rowNumber = 0;
        foreach (IDictionary<string, object?> row in Query(stream, sheetName))
        {
            cellCount += row.Count;
            if (cellCount > MaxCells || row.Count > MaxColumns)
                throw TooLarge(file, sheetName);
            rowNumber++;
            if (row.Values.Any(TableRow.IsFilled))
                yield return new TableRow(rowNumber, [.. row.Values.Select(ToValue)]);
        }
    }

    private static InputException TooLarge(InputFile file, string sheetName) =>
        new(
            $"{file.Name}, sheet {sheetName} spans over {MaxCells:N0} cells or {MaxColumns:N0} columns, "
                + "formatted ones included. Copy the table to a new sheet, or save it as CSV."
        );

    private static object? ToValue(object? cell) =>
        cell switch
        {
            double number when double.IsInteger(number) && Math.Abs(number) < ExactIntegerLimit => (long)number,
            null or string or bool or double => cell,
            DateTime time => ToIsoText(time),
            _ => Feature.ToText(cell),
        };

    private static string ToIsoText(DateTime time)
    {
        string format = time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s";
        return time.ToString(format, CultureInfo.InvariantCulture);
    }

    /// <param name="Name">The name on its tab.</param>
    /// <param name="LayerName">What messages call it.</param>
    /// <param name="HasHeader">Whether one of its first rows is the header that is looked for.</param>
    private sealed record Sheet(string Name, string LayerName, bool HasHeader);
}
