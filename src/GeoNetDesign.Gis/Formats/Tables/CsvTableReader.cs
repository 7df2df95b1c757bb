using System.Text;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Delimited;
using GeoNetDesign.Gis.Formats.Tables.Places;
using GeoNetDesign.Gis.Formats.Tables.Rows;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Reads delimited text, and finds the delimiter from the text itself.</summary>
internal static class CsvTableReader
{
    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options) =>
        [new(file.Stem, Kind: null, () => Read(file, options))];

    /// <summary>Reads the rows, without giving them any geometry.</summary>
    public static SourceLayer ReadTable(InputFile file, Encoding? chosen, Func<SourceLayer, bool> isHeader) =>
        ReadRows(file, chosen, isHeader).ToRecordsWithoutGeometry(file.Cancellation);

    public static SourceLayer Read(InputFile file, ReadOptions options)
    {
        var table = ReadRows(file, options.Encoding, header => TableGeometry.IsHeader(header, options));
        if (file.Sidecar(".prj") is { } prj)
        {
            var layer = table.Layer with { StatedCrs = prj.ReadText(), Files = [file.Path, prj.Path] };
            table = table with { Layer = layer };
        }
        return TableGeometry.Add(table, options with { Cancellation = file.Cancellation });
    }

    private static Table ReadRows(InputFile file, Encoding? chosen, Func<SourceLayer, bool> isHeader)
    {
        List<string> warnings = [];
        var text = new TextFile(file, chosen, warnings);
        var lines = text.ReadLines();
        char? hinted = DelimiterChoice.FromHint(lines.FirstOrDefault(""));
        char delimiter = hinted ?? DelimiterChoice.FromRows(lines, isHeader);
        SizeCheck.Run(text, delimiter);

        var rows = DelimitedRows.Read(hinted is null ? lines : lines.Skip(1), delimiter);
        var table = TableLayer.Build(file.Name, rows, isHeader);
        var numbers = new NumberStyle(DecimalMark: null, PointMayGroup: delimiter == ';');
        return table with { Layer = table.Layer with { Files = [file.Path], Warnings = warnings, Numbers = numbers } };
    }
}
