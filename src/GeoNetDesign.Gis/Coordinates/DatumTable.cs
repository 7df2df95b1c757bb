using System.Text.RegularExpressions;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The datums of the systems in <see cref="CrsTable"/>, which refers to them by row.</summary>
internal static partial class DatumTable
{
    private const int NameColumn = 0;
    private const int AliasesColumn = 1;
    private const int RadiusColumn = 2;
    private const int InverseFlatteningColumn = 3;
    private const int ShiftsColumn = 4;

    private static readonly Lazy<string[][]> Rows = new(ReadRows);

    /// <summary>
    /// Finds a datum by its EPSG, Esri or GDAL name. The ellipsoid must agree, so that a mere namesake is not taken.
    /// </summary>
    public static Datum? Find(string name, Ellipsoid ellipsoid)
    {
        string alias = AffixesAndPunctuation().Replace(name.ToLowerInvariant(), "");
        foreach (string[] row in Rows.Value)
        {
            if (!row[AliasesColumn].Split(' ').Contains(alias))
                continue;
            var datum = Parse(row);
            if (datum.Ellipsoid.IsLike(ellipsoid))
                return datum;
        }
        return null;
    }

    public static Datum At(int row) => Parse(Rows.Value[row]);

    /// <summary>It is -1 for a datum that is not listed.</summary>
    public static int RowOf(Datum datum) => Array.FindIndex(Rows.Value, row => row[NameColumn] == datum.Name);

    private static string[][] ReadRows() =>
        Array.ConvertAll(EmbeddedTable.ReadLines("datums.tsv"), line => line.Split('\t'));

    private static Datum Parse(string[] row)
    {
        double radius = EmbeddedTable.ParseNumber(row[RadiusColumn]);
        double inverseFlattening = EmbeddedTable.ParseNumber(row[InverseFlatteningColumn]);
        string[] shifts = row[ShiftsColumn].Split(';', StringSplitOptions.RemoveEmptyEntries);
        return new Datum(row[NameColumn], new Ellipsoid(radius, inverseFlattening), [.. shifts.Select(ParseShift)]);
    }

    private static DatumShift ParseShift(string text)
    {
        double[] numbers = EmbeddedTable.ParseNumbers(text);
        var area = EmbeddedTable.ToArea(numbers[1..5]);
        return new DatumShift(AccuracyMetres: numbers[0], area, Parameters: numbers[5..]);
    }

    [GeneratedRegex("^d_|ensemble$|[^a-z0-9]")]
    private static partial Regex AffixesAndPunctuation();
}
