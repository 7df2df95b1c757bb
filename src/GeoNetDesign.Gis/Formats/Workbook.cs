using System.Globalization;
using System.IO.Compression;
using GeoNetDesign.Gis.Reading;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace GeoNetDesign.Gis.Formats;

/// <summary>A sheet that is not read yet. It fits if one of its first rows is the header that is looked for.</summary>
internal sealed record Sheet(string Name, bool Fits, Func<SourceLayer> Read);

/// <summary>The sheets of an xlsx file as tables. A formula gives the value that the spreadsheet last saved for it.</summary>
internal static class Workbook
{
    public const long MostCells = 50_000_000;

    // The library's time for a row grows with the square of its width.
    public const int MostColumns = 1000;

    // The library's own limit on empty cells is one that ordinary tables reach; ours is counted below.
    private static OpenXmlConfiguration Options =>
        new() { EnableSharedStringCache = false, MaxSynthesizedCells = int.MaxValue };

    public static List<Sheet> Sheets(InputFile file, Func<SourceLayer, bool> isHeader) => Using(file, stream =>
        {
            using (var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
                Archive.CheckLimits(file, zip, zip.Entries);
            var names = MiniExcel.GetSheetNames(stream);
            names.RemoveAll(sheet => Using(file, again => IsChart(again, sheet)));
            return names.Count == 0
                ? throw file.Corrupt("it has no sheet with cells")
                : names.ConvertAll(sheet =>
                {
                    string name = names.Count > 1 ? $"{file.Name}, sheet {sheet}" : file.Name;
                    bool fits = Using(file, again =>
                        Tables.FindHeader(name, Rows(file, again, sheet), isHeader) is not null
                    );
                    return new Sheet(sheet, fits, () =>
                        Tables.From(name, Using(file, again => Rows(file, again, sheet).ToList()), isHeader) with
                        {
                            Files = [file.Path],
                        }
                    );
                });
        });

    private static T Using<T>(InputFile file, Func<Stream, T> read)
    {
        using var stream = file.Open();
        try
        {
            return read(stream);
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // The library has no error type of its own: damage shows as whatever it trips over.
            throw new InputException(
                $"{file.Name} cannot be read as a workbook: it is damaged, protected by a password, or another format under this name. Save it again as xlsx or CSV."
            );
        }
    }

    /// <summary>A chart on a sheet of its own is listed with the others, but the library finds no cells for it.</summary>
    private static bool IsChart(Stream stream, string sheet)
    {
        try
        {
            _ = stream.Query(useHeaderRow: false, sheet, ExcelType.XLSX, configuration: Options).Any();
            return false;
        }
        catch (InvalidOperationException)
        {
            return true;
        }
    }

    private static IEnumerable<TableRow> Rows(InputFile file, Stream stream, string sheet)
    {
        long cells = 0;
        int number = 0;
        foreach (
            IDictionary<string, object?> row in stream.Query(
                useHeaderRow: false,
                sheet,
                ExcelType.XLSX,
                configuration: Options
            )
        )
        {
            if ((cells += row.Count) > MostCells || row.Count > MostColumns)
                throw new InputException(
                    $"{file.Name}, sheet {sheet} spans over {MostCells:N0} cells or {MostColumns:N0} columns, formatted ones included. Copy the table to a new sheet, or save it as CSV."
                );
            number++;
            if (row.Values.Any(TableRow.IsFilled))
                yield return new TableRow(number, [.. row.Values.Select(ValueOf)]);
        }
    }

    private static object? ValueOf(object? cell) =>
        cell switch
        {
            double number when double.IsInteger(number) && Math.Abs(number) < 1e15 => (long)number,
            null or string or bool or double => cell,
            DateTime time => time.ToString(
                time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            _ => Feature.TextOf(cell),
        };
}
