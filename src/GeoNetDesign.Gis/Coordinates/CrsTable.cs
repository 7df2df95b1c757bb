using System.Globalization;
using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Geometry;

namespace GeoNetDesign.Gis.Coordinates;

/// <summary>The EPSG and Esri systems. There are thousands, so a line is parsed only when it is needed.</summary>
internal static partial class CrsTable
{
    private const int CodeColumn = 0;
    private const int NameColumn = 1;
    private const int DatumColumn = 2;
    private const int PrimeMeridianColumn = 3;
    private const int UnitColumn = 4;
    private const int MethodColumn = 5;
    private const int ParametersColumn = 6;
    private const int AreaColumn = 7;
    private const int ControlPointsColumn = 8;

    private const double RelativeUnitTolerance = 1e-9;
    private const double OffsetToleranceMetres = 0.01;
    private const double AngleToleranceDegrees = 1e-7;
    private const double ParameterTolerance = 1e-8;

    private static readonly Lazy<string[]> Lines = new(() => EmbeddedTable.ReadLines("systems.tsv"));

    // By the number of each system with heights, that of the same system without them.
    private static readonly Lazy<Dictionary<string, string>> HorizontalNumbers = new(() =>
        EmbeddedTable
            .ReadLines("horizontal.tsv")
            .Select(line => line.Split('\t'))
            .ToDictionary(row => row[0], row => row[1])
    );

    public static IEnumerable<CrsDefinition> All => Lines.Value.Select(line => Parse(line.Split('\t')));

    /// <summary>
    /// A system by its code in any usual spelling (<c>EPSG:2154</c>, <c>2154</c>, a URN or a URL), or null.
    /// </summary>
    public static CrsDefinition? ByCode(string text)
    {
        text = text.Trim().ToUpperInvariant();
        if (text.TrimEnd('H').EndsWith("CRS84", StringComparison.Ordinal) || text is "WGS84" or "WGS 84")
            return CrsDefinition.Wgs84;

        // A system with heights lists the horizontal one first, as in EPSG:25832+5783.
        if (Compound().Match(text) is { Success: true } compound)
            text = compound.Groups["horizontal"].Value;

        var match = CodePattern().Match(text);
        if (!match.Success)
            return null;
        string number = HorizontalNumbers.Value.GetValueOrDefault(match.Groups[1].Value, match.Groups[1].Value);
        return number switch
        {
            "4326" => CrsDefinition.Wgs84,

            // Web Mercator went by all of these before it had its own code.
            "900913" or "102100" or "102113" or "3785" => ByNumber("3857"),
            _ => ByNumber(number),
        };
    }

    /// <summary>
    /// Finds the listed system with the same datum and parameters, which brings a code, an area and control points.
    /// </summary>
    public static CrsDefinition? FindEquivalent(CrsDefinition crs)
    {
        string datumRow = DatumTable.RowOf(crs.Datum).ToString(CultureInfo.InvariantCulture);
        string datumCell = $"\t{datumRow}\t";
        foreach (string line in Lines.Value)
        {
            // This cheap test saves splitting most lines.
            if (!line.Contains(datumCell, StringComparison.Ordinal))
                continue;
            string[] row = line.Split('\t');
            if (row[DatumColumn] != datumRow || row[MethodColumn] != crs.Method)
                continue;
            var listed = Parse(row);
            if (AreEquivalent(listed, crs))
                return listed;
        }
        return null;
    }

    private static CrsDefinition? ByNumber(string number)
    {
        string? line = FindLine($"EPSG:{number}\t") ?? FindLine($"ESRI:{number}\t");
        return line is null ? null : Parse(line.Split('\t'));
    }

    private static string? FindLine(string start) =>
        Array.Find(Lines.Value, line => line.StartsWith(start, StringComparison.Ordinal));

    private static bool AreEquivalent(CrsDefinition listed, CrsDefinition other)
    {
        var parameters = listed.Parameters.Keys.Union(other.Parameters.Keys);
        return listed.Axes == other.Axes
            && Math.Abs(listed.Unit / other.Unit - 1) < RelativeUnitTolerance
            && IsSameAngle(listed.PrimeMeridian, other.PrimeMeridian)
            && parameters.All(parameter => AgreeOn(parameter, listed, other));
    }

    private static bool AgreeOn(string parameter, CrsDefinition listed, CrsDefinition other)
    {
        double difference = Math.Abs(listed[parameter] - other[parameter]);
        return parameter switch
        {
            ProjParameter.FalseEasting or ProjParameter.FalseNorthing => difference < OffsetToleranceMetres,
            ProjParameter.FirstParallel or ProjParameter.SecondParallel => HaveSameParallels(listed, other),
            _ => difference < ParameterTolerance,
        };
    }

    /// <summary>The two standard parallels may come in either order.</summary>
    private static bool HaveSameParallels(CrsDefinition listed, CrsDefinition other)
    {
        double first = listed[ProjParameter.FirstParallel];
        double second = listed[ProjParameter.SecondParallel];
        double otherFirst = other[ProjParameter.FirstParallel];
        double otherSecond = other[ProjParameter.SecondParallel];
        return (IsSameAngle(first, otherFirst) && IsSameAngle(second, otherSecond))
            || (IsSameAngle(first, otherSecond) && IsSameAngle(second, otherFirst));
    }

    private static bool IsSameAngle(double angle, double other) => Math.Abs(angle - other) < AngleToleranceDegrees;

    private static CrsDefinition Parse(string[] row)
    {
        var datum = DatumTable.At((int)EmbeddedTable.ParseNumber(row[DatumColumn]));
        double primeMeridian = EmbeddedTable.ParseNumber(row[PrimeMeridianColumn]);
        double unit = EmbeddedTable.ParseNumber(row[UnitColumn]);

        var texts = SplitParameters(row[ParametersColumn]);
        texts.Remove("axis", out string? axes);
        var parameters = texts.ToDictionary(pair => pair.Key, pair => EmbeddedTable.ParseNumber(pair.Value));

        return new CrsDefinition(row[NameColumn], datum, primeMeridian, unit, row[MethodColumn], parameters)
        {
            Code = row[CodeColumn],
            Axes = ParseAxes(axes),
            Area = EmbeddedTable.ToArea(EmbeddedTable.ParseNumbers(row[AreaColumn])),
            ControlPoints = ParseControlPoints(row[ControlPointsColumn]),
        };
    }

    private static Dictionary<string, string> SplitParameters(string cell) =>
        cell.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(parameter => parameter.Split('='))
            .ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>PROJ gives the initials of three directions, of which the last is up.</summary>
    private static AxisDirections ParseAxes(string? initials) =>
        initials switch
        {
            "wsu" => AxisDirections.WestSouth,
            "swu" => AxisDirections.SouthWest,
            "wnu" => AxisDirections.WestNorth,
            _ => AxisDirections.EastNorth,
        };

    private static List<ControlPoint> ParseControlPoints(string cell)
    {
        List<ControlPoint> points = [];
        foreach (double[] numbers in EmbeddedTable.ParseNumbers(cell).Chunk(4))
        {
            var onGrid = new GeoPoint(numbers[0], numbers[1]);
            var inDegrees = new GeoPoint(numbers[2], numbers[3]);
            points.Add(new ControlPoint(onGrid, inDegrees));
        }
        return points;
    }

    [GeneratedRegex(@"(?:^|(?:EPSG|ESRI)(?:[:/ ]+[0-9.]*[:/]|[:/ ]*))([0-9]{4,6})$")]
    private static partial Regex CodePattern();

    [GeneratedRegex(
        @"^(?<horizontal>[A-Z:]*[0-9]+) *\+|^URN:OGC:DEF:CRS,(?<horizontal>[^,]+),|COMPOUND\?1=(?<horizontal>[^&]+)&"
    )]
    private static partial Regex Compound();
}
