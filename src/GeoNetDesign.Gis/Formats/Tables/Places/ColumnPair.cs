using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>The names of two columns that together hold a point.</summary>
internal sealed partial record ColumnPair(string X, string Y)
{
    private const int MaxWordsInName = 4;

    private static readonly AxisNames DegreeNames = new(
        ["longitude", "lon", "lng", "long", "longitud", "longitudine", "lange", "langengrad", "laenge", "intptlon"],
        ["latitude", "lat", "latitud", "latitudine", "breite", "breitengrad", "intptlat"]
    );

    private static readonly AxisNames GridNames = new(
        ["easting", "east", "eastings", "rechtswert", "ostwert"],
        ["northing", "north", "northings", "hochwert", "nordwert"]
    );

    // Degrees come first: beside them, x and y are usually a grid that the table does not name.
    private static readonly AxisNames[] UsualNames =
    [
        DegreeNames,
        GridNames,
        new(["x", "xcoord", "xcoordinate", "coordx", "pointx"], ["y", "ycoord", "ycoordinate", "coordy", "pointy"]),
    ];

    public bool NamesDegrees => OtherWords(X, DegreeNames.X) is not null;

    public bool NamesGrid => OtherWords(X, GridNames.X) is not null;

    /// <summary>
    /// Finds the columns with a usual name, or else those that differ only in such a word, as "Site lon (WGS84)" and
    /// "Site lat (WGS84)" do.
    /// </summary>
    public static List<ColumnPair> FindUsual(SourceLayer table)
    {
        foreach (var names in UsualNames)
        {
            var pairs = FindPairs(table, names);
            if (pairs.Count > 0)
                return pairs;
        }
        return [];
    }

    private static List<ColumnPair> FindPairs(SourceLayer table, AxisNames names)
    {
        var yFields = FindAxisColumns(table, names.Y).ToLookup(column => column.OtherWords, column => column.Field);
        List<ColumnPair> plain = [];
        List<ColumnPair> withOtherWords = [];
        foreach (var x in FindAxisColumns(table, names.X))
        {
            var pairs = x.OtherWords.Length == 0 ? plain : withOtherWords;
            foreach (string y in yFields[x.OtherWords])
                pairs.Add(new ColumnPair(x.Field, y));
        }
        return plain.Count > 0 ? plain : withOtherWords;
    }

    private static IEnumerable<AxisColumn> FindAxisColumns(SourceLayer table, string[] axisNames)
    {
        foreach (string field in table.Fields)
        {
            if (OtherWords(field, axisNames) is { } otherWords)
                yield return new AxisColumn(field, otherWords);
        }
    }

    /// <summary>What a field's name says besides the axis, or null if it does not name the axis.</summary>
    private static string? OtherWords(string field, string[] axisNames)
    {
        if (axisNames.Contains(Spelling.Plain(field)))
            return "";
        var words = Word().Matches(field).Select(word => Spelling.Plain(word.Value)).ToList();
        if (words.Count > MaxWordsInName || !words.Exists(axisNames.Contains))
            return null;

        // "Lon E" goes with "Lat N".
        return string.Concat(words.Where(word => !axisNames.Contains(word) && word is not ("e" or "n")));
    }

    /// <summary>A word in lower case or capitalised, a run of capitals, or a number.</summary>
    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();

    private sealed record AxisNames(string[] X, string[] Y);

    private readonly record struct AxisColumn(string Field, string OtherWords);
}
