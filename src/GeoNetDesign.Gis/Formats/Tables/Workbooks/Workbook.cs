using ExcelDataReader;
using ExcelDataReader.Exceptions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Rows;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Workbooks;

/// <summary>The sheets of an xlsx or xls file. It keeps no file open.</summary>
internal sealed class Workbook
{
    private readonly InputFile file;

    /// <summary>Null for an xls file.</summary>
    private readonly WorkbookPackage? package;

    public Workbook(InputFile file)
    {
        this.file = file;
        if (file.ReadStart(2).SequenceEqual("PK"u8))
            package = WithStream(stream => WorkbookPackage.Read(file, stream));
        Sheets = WithStream(ListSheets);
        if (Sheets.Count == 0)
            throw new InputException($"{file.Name} has no sheet with cells. Put the table on a sheet of its own.");
    }

    public List<Sheet> Sheets { get; }

    public Table Read(Sheet sheet, Func<SourceLayer, bool> isHeader) =>
        WithStream(stream => ReadSheet(stream, sheet, isHeader));

    private static IExcelDataReader OpenReader(Stream stream)
    {
        // The library needs the code pages, which asking for this one registers.
        var western = TextDecoding.Western;
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = western };
        return ExcelReaderFactory.CreateReader(stream, configuration);
    }

    private List<Sheet> ListSheets(Stream stream)
    {
        using var reader = OpenReader(stream);
        List<Sheet> sheets = [];
        for (int i = 0; i < reader.ResultsCount; i++, reader.NextResult())
        {
            var survey = package?.Surveys.GetValueOrDefault(reader.Name);
            if (package is not null && survey is null)
                continue;
            var rows = new SheetReader(reader, survey, file.Cancellation).ReadRows();
            bool isHidden = reader.VisibleState is "hidden" or "veryhidden";
            sheets.Add(new Sheet(reader.Name, isHidden, survey, [.. rows.Take(TableHeader.RowsToSample)]));
        }
        return sheets;
    }

    private Table ReadSheet(Stream stream, Sheet sheet, Func<SourceLayer, bool> isHeader)
    {
        using var reader = OpenReader(stream);
        while (reader.Name != sheet.Name && reader.NextResult()) { }

        string name = Sheets.Count > 1 ? $"{file.Name}, sheet {sheet.Name}" : file.Name;
        var cells = new SheetReader(reader, sheet.Survey, file.Cancellation);
        var table = TableLayer.Build(name, WithinLimit(cells.ReadRows(), new TableSize(name)), isHeader);
        return table with { Layer = cells.Explain(table.Layer) with { Files = [file.Path] } };
    }

    private static IEnumerable<TableRow> WithinLimit(IEnumerable<TableRow> rows, TableSize size)
    {
        foreach (var row in rows)
        {
            // A boxed number takes as much as a short text.
            foreach (object cell in row.Cells.OfType<object>())
                size.AddValue(cell is string text ? text.Length : sizeof(float));
            size.AddRow();
            yield return row;
        }
    }

    private T WithStream<T>(Func<Stream, T> read)
    {
        Stream source = package?.UsualCopy is { } copy ? new MemoryStream(copy) : file.Open();
        using var stream = new CancellableStream(source, file.Cancellation);
        try
        {
            return read(stream);
        }
        catch (InvalidPasswordException)
        {
            throw WorkbookErrors.Password(file);
        }
        catch (Exception error)
            when (error is not (InputException or OperationCanceledException or OutOfMemoryException))
        {
            // Damage shows as whatever the library trips over.
            throw WorkbookErrors.Unreadable(file);
        }
    }
}
