using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Splits delimited text into rows, finding the delimiter from the text itself.</summary>
internal static class CsvTable
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    public static SourceLayer Read(InputFile file, Encoding? chosen, Func<SourceLayer, bool> isHeader)
    {
        List<string> warnings = [];
        string text = file.ReadText(chosen, warnings).TrimEnd('\u001A', '\0');
        if (text.Contains('\0', StringComparison.Ordinal))
            throw file.Corrupt("it is not text");

        // Excel's own hint, which is no row.
        string[] candidates = Delimiters;
        if (text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && text.Length > 5 && text[5] is '\r' or '\n')
            (candidates, text) = ([text[4..5]], text[5..]);

        // The right delimiter shows the wanted columns, and the most columns that rows agree on.
        string delimiter = candidates.MaxBy(candidate =>
        {
            var rows = Rows(text, candidate, _ => { }).Take(Tables.MostTitleRows + 20).ToList();
            var widths = rows.GroupBy(row => row.Cells.Length)
                .Where(group => group.Key > 1)
                .Select(group => (group.Count(), group.Key));
            return (Tables.FindHeader(file.Name, rows, isHeader) is not null, widths.DefaultIfEmpty().Max());
        })!;
        var all = Rows(text, delimiter, line =>
            throw new InputException(
                $"{file.Name}, row {line}: a quotation mark is not closed, or is followed by more text. Put the whole value in quotes and double those inside it."
            )
        );
        return Tables.From(file.Name, [.. all], isHeader) with
        {
            Files = [file.Path],
            Warnings = warnings,
            Numbers = new(null, PointMayGroup: delimiter == ";"),
        };
    }

    private static IEnumerable<TableRow> Rows(string text, string delimiter, Action<int> badQuotes)
    {
        int line = 1;
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,

                // A quotation mark inside a bare value, as in 5" or 45°30'10", is plain text.
                BadDataFound = bad =>
                {
                    if (bad.Field.TrimStart().StartsWith('"'))
                        badQuotes(line);
                },
            }
        );
        for (; parser.Read(); line++)
            yield return new TableRow(line, [.. parser.Record!]);
    }
}
