using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>Gives each row of a table the point that two of its columns hold.</summary>
internal static class PointColumns
{
    public static SourceLayer Read(SourceLayer table, ColumnPair columns, ReadOptions options)
    {
        var sample = RowSample.Take(table).ConvertAll(row => new WrittenPoint(row[columns.X], row[columns.Y]));
        var reader = new CoordinateReader(sample, CoordinateReader.Weigh(table, options, columns));
        var placed = table with
        {
            Features = RowPlacing.PlaceAll(table, row => WithPoint(row, columns, reader), options.Cancellation),
            Numbers = StyleOfOtherColumns(table.Numbers, reader.Style),
            Notes = [.. table.Notes, $"{table.Name}: coordinates from '{columns.X}' and '{columns.Y}'."],
        };
        return reader.Explain(placed, options);
    }

    private static Feature WithPoint(Feature row, ColumnPair columns, CoordinateReader reader)
    {
        double? x = reader.ReadX(row[columns.X]);
        double? y = reader.ReadY(row[columns.Y]);
        if (x is not null && y is not null)
            return row with { Parts = [Part.At(new GeoPoint(x.Value, y.Value))] };
        if (RowPlacing.IsBlank(row.Text(columns.X)) && RowPlacing.IsBlank(row.Text(columns.Y)))
            return row;

        string column = x is null ? columns.X : columns.Y;
        return row with { Fault = $"{column} is '{row.Text(column)}', which is no coordinate" };
    }

    private static NumberStyle StyleOfOtherColumns(NumberStyle ofTable, NumberStyle ofCoordinates)
    {
        // Coordinates with a decimal point get pasted into sheets that write all else with a comma.
        bool mayBePasted = ofCoordinates.DecimalMark == '.' && ofTable.PointMayGroup;
        return ofCoordinates.DecimalMark is null || mayBePasted ? ofTable : ofCoordinates;
    }
}
