using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;
using NetTopologySuite.IO;
using NetTopologySuite.Utilities;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Turns a table's column of well-known text (WKT) into the geometry of its rows.</summary>
internal sealed partial class WktColumn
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
    ];

    private readonly WKTReader parser = new() { FixStructure = true };
    private readonly string column;

    /// <summary>The EPSG codes that the rows state, as in "SRID=3857;POINT(...)".</summary>
    private readonly HashSet<int> statedCodes = [];

    private WktColumn(string column) => this.column = column;

    public static bool StartsLikeGeometry(string text) => GeometryStart().IsMatch(text);

    public static SourceLayer Read(SourceLayer table, string column)
    {
        var reader = new WktColumn(column);
        var features = table.Features.Select(reader.WithGeometry).ToList();
        return table with
        {
            Features = features,
            Fields = [.. table.Fields.Where(field => field != column)],
            StatedCrs = reader.StatedCrs(table),
            Notes = [.. table.Notes, $"{table.Name}: geometry from '{column}'."],
        };
    }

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
        row = row with { Values = Array.FindAll(row.Values, value => value.Field != column) };
        if (text.Length == 0)
            return row;
        if (IsNestedTooDeep(text))
            return row with { Fault = $"{column} is nested more than {WkbParser.MaxDepth} deep" };
        try
        {
            return row with { Parts = Parse(text) };
        }
        catch (Exception error) when (IsParseError(error))
        {
            return row with { Fault = $"{column} is not well-known text such as POINT (10.5 50.2)" };
        }
    }

    private Part[] Parse(string text)
    {
        var geometry = parser.Read(text);
        if (geometry.SRID > 0)
            statedCodes.Add(geometry.SRID);
        return [.. Part.Split(geometry)];
    }

    private static bool IsParseError(Exception error) =>
        error
            is ParseException
                or ArgumentException
                or FormatException
                or InvalidOperationException
                or AssertionFailedException;

    private static bool IsNestedTooDeep(string text)
    {
        int depth = 0;
        foreach (char letter in text)
        {
            if (letter == '(')
                depth++;
            else if (letter == ')')
                depth--;
            if (depth > WkbParser.MaxDepth)
                return true;
        }
        return false;
    }

    [GeneratedRegex(
        @"^(SRID=[0-9]+;)?\s*(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)[ ZM]*\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GeometryStart();
}
