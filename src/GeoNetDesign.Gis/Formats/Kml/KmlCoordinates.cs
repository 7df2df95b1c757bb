using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Formats.Xml;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>
/// Parses a list of "longitude,latitude,height", whose heights are optional. Google Earth forgives stray blanks and
/// commas, so files have them. They are forgiven here wherever only one reading is possible.
/// </summary>
internal static partial class KmlCoordinates
{
    private const int NumbersWithHeight = 3;

    /// <exception cref="FormatException">The text is not such a list.</exception>
    public static GeoPoint[] Parse(string text) =>
        FromTuples(Words(text))
        ?? FromTuples(Words(CommaWithBlanks().Replace(text, ",")))
        ?? FromTuples(text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        ?? FromRunAtOneHeight(Numbers(text))
        ?? throw new FormatException("its coordinates are not a list of longitude,latitude");

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static string[] Numbers(string text) => Words(text.Replace(',', ' '));

    private static GeoPoint[]? FromTuples(string[] tuples) => ToPoints(Array.ConvertAll(tuples, Numbers));

    /// <summary>Where nothing separates the points, only a height that repeats shows where each ends.</summary>
    private static GeoPoint[]? FromRunAtOneHeight(string[] numbers)
    {
        string[][] tuples = [.. numbers.Chunk(NumbersWithHeight)];
        bool isLevel = Array.TrueForAll(tuples, tuple =>
            tuple.Length == NumbersWithHeight && tuple[^1] == tuples[0][^1]
        );
        return isLevel ? ToPoints(tuples) : null;
    }

    private static GeoPoint[]? ToPoints(string[][] tuples)
    {
        var points = new GeoPoint[tuples.Length];
        for (int i = 0; i < points.Length; i++)
        {
            if (tuples[i] is not { Length: 2 or NumbersWithHeight } tuple)
                return null;
            if (XmlTree.ParseNumber(tuple[0]) is not { } x || XmlTree.ParseNumber(tuple[1]) is not { } y)
                return null;
            points[i] = new GeoPoint(x, y);
        }
        return points;
    }

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex CommaWithBlanks();
}
