using System.Globalization;
using System.Text;
using CsvHelper;
using GeoNetDesign.Gis.Features;

namespace GeoNetDesign.Gis.Writing;

/// <summary>Writes a table that a spreadsheet opens with its accents intact and without running its text.</summary>
internal static class CsvTableWriter
{
    private const string FormulaStarts = "=+-@\t\r";

    public static void Write(Layer layer, Stream stream)
    {
        var text = new StreamWriter(stream, Encoding.UTF8, leaveOpen: true);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        WriteRecord(csv, layer.Schema.Fields.Select(field => field.Name));
        foreach (var row in layer.Rows)
            WriteRecord(csv, row.Values);
    }

    public static bool LooksLikeFormula(string text)
    {
        string trimmed = text.TrimStart(' ');
        if (trimmed.Length == 0 || !FormulaStarts.Contains(trimmed[0], StringComparison.Ordinal))
            return false;
        bool isSignedInteger = long.TryParse(text, CultureInfo.InvariantCulture, out _);
        return !isSignedInteger;
    }

    private static void WriteRecord(CsvWriter csv, IEnumerable<object?> values)
    {
        foreach (object? value in values)
        {
            // After an apostrophe, a spreadsheet takes the cell for text.
            if (value is string text && LooksLikeFormula(text))
                csv.WriteField("'" + text);
            else
                csv.WriteField(Feature.ToText(value));
        }
        csv.NextRecord();
    }
}
