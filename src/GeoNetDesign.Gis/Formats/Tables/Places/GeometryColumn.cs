using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>Turns a table's column of well-known text, well-known binary or GeoJSON into its rows' geometry.</summary>
internal sealed class GeometryColumn
{
    public static readonly string[] UsualNames =
    [
        "wkt",
        "geometry",
        "geom",
        "thegeom",
        "wktgeom",
        "geomwkt",
        "geometrywkt",
        "shape",
        "wkb",
        "wkbgeometry",
        "geojson",
        "geo",
        "geoshape",
        "stastext",
        "stasgeojson",
    ];

    private readonly string column;

    /// <summary>The EPSG codes that the rows state, as in "SRID=3857;POINT(...)".</summary>
    private readonly HashSet<int> statedCodes = [];

    private GeometryColumn(string column) => this.column = column;

    public static SourceLayer Read(SourceLayer table, string column, ReadOptions options)
    {
        var reader = new GeometryColumn(column);
        var features = RowPlacing.PlaceAll(table, reader.WithGeometry, options.Cancellation);
        return table with
        {
            Features = features,
            StatedCrs = reader.StatedCrs(table),
            Notes = [.. table.Notes, $"{table.Name}: geometry from '{column}'."],
        };
    }

    /// <summary>Rows without a place keep the column until now, as it may hold the words of a remark.</summary>
    public static SourceLayer Remove(SourceLayer table, string column) =>
        table with
        {
            Fields = [.. table.Fields.Where(field => field != column)],
            Features = [.. table.Features.Select(row => row.Parts.Length > 0 ? row : Without(row, column))],
        };

    private static Feature Without(Feature row, string column) =>
        row with
        {
            Values = Array.FindAll(row.Values, value => value.Field != column),
        };

    private string? StatedCrs(SourceLayer table)
    {
        if (statedCodes.Count > 1)
        {
            string codes = Spelling.List(statedCodes);
            throw new InputException($"{table.Name}: {column} mixes the coordinate systems {codes}. Export it in one.");
        }
        return statedCodes.Count == 1 ? $"EPSG:{statedCodes.Single()}" : table.StatedCrs;
    }

    private Feature WithGeometry(Feature row)
    {
        string text = row.Text(column);
        if (RowPlacing.IsBlank(text))
            return row;

        var geometry = GeometryText.Parse(text, out string? fault);
        if (fault is not null)
            return row with { Fault = $"{column} {fault}" };
        if (geometry.Srid > 0)
            statedCodes.Add(geometry.Srid);
        return Without(row, column) with { Parts = geometry.Parts };
    }
}
