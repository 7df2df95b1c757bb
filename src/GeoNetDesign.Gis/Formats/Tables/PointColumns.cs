using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Gives each row of a table the point that two of its columns hold.</summary>
internal static class PointColumns
{
    public static SourceLayer Read(SourceLayer table, ColumnPair columns)
    {
        var coordinates = table.Features.SelectMany(row => new[] { row[columns.X], row[columns.Y] });
        var style = NumberStyle.ShownBy(coordinates);
        return table with
        {
            Features = [.. table.Features.Select(row => WithPoint(row, columns, style))],
            Numbers = StyleOfOtherColumns(table.Numbers, style),
            Notes = [.. table.Notes, $"{table.Name}: coordinates from '{columns.X}' and '{columns.Y}'."],
        };
    }

    private static Feature WithPoint(Feature row, ColumnPair columns, NumberStyle style)
    {
        object? xValue = row[columns.X];
        object? yValue = row[columns.Y];
        if (xValue is null && yValue is null)
            return row;
        if (ReadCoordinate(xValue, style, positiveSide: "E", negativeSide: "W") is not { } x)
            return WithFault(row, columns.X);
        if (ReadCoordinate(yValue, style, positiveSide: "N", negativeSide: "S") is not { } y)
            return WithFault(row, columns.Y);
        return row with { Parts = [Part.At(new GeoPoint(x, y))] };
    }

    private static Feature WithFault(Feature row, string column) =>
        row with
        {
            Fault = $"{column} is '{row.Text(column)}', which is no coordinate",
        };

    private static double? ReadCoordinate(object? value, NumberStyle style, string positiveSide, string negativeSide)
    {
        // Where nothing settles it, 45,123 is a decimal: no grid's coordinates are all integers below a million.
        if (style.IsAmbiguous(value))
            style = new NumberStyle(DecimalMark: ',');
        return style.Read(value) ?? DegreesMinutesSeconds.Parse(Feature.ToText(value), positiveSide, negativeSide);
    }

    private static NumberStyle StyleOfOtherColumns(NumberStyle ofTable, NumberStyle ofCoordinates)
    {
        // Coordinates with a decimal point get pasted into sheets that write all else with a comma.
        bool mayBePasted = ofCoordinates.DecimalMark == '.' && ofTable.PointMayGroup;
        return ofCoordinates.DecimalMark is null || mayBePasted ? ofTable : ofCoordinates;
    }
}
