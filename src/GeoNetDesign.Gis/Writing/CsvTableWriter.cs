using System.Globalization;
using System.Text;
using CsvHelper;
using GeoNetDesign.Gis.Reading;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes a table that a spreadsheet opens with its accents whole and without running any of its text.</summary>
internal static class CsvTableWriter
{
    public static void Write(Layer layer, Stream stream)
    {
        using var csv = new CsvWriter(
            new StreamWriter(stream, Encoding.UTF8, leaveOpen: true),
            CultureInfo.InvariantCulture
        );
        foreach (
            var values in layer
                .Rows.Select(row => row.Values)
                .Prepend([.. layer.Schema.Fields.Select(field => field.Name)])
        )
        {
            foreach (object? value in values)
                csv.WriteField(value is string text && LooksLikeFormula(text) ? "'" + text : Feature.TextOf(value));
            csv.NextRecord();
        }
    }

    public static bool LooksLikeFormula(string text) =>
        text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
        && !long.TryParse(text, CultureInfo.InvariantCulture, out _);
}
