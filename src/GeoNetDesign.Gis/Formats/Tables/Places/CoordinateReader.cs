using GeoNetDesign.Gis.Coordinates;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>
/// Reads a table's coordinates as numbers or angles. Whether 460,050 is a decimal or thousands is settled by the other
/// values, and else by the coordinate system.
/// </summary>
internal sealed class CoordinateReader
{
    private const double MaxDegrees = 360;
    private const double MaxLatitude = 90;

    private readonly GridEvidence evidence;
    private readonly bool isOnGrid;

    // The first value of each kind, to show the user how it was read.
    private string? firstGrouped;
    private string? firstDoubtfulDecimal;
    private string? firstUnmarkedAngle;

    public CoordinateReader(List<WrittenPoint> sample, GridEvidence evidence)
    {
        this.evidence = evidence;
        Style = NumberStyle.ShownBy(sample.SelectMany(point => new[] { point.X, point.Y }));
        isOnGrid = evidence switch
        {
            GridEvidence.Grid => true,
            GridEvidence.Degrees => false,
            GridEvidence.None or GridEvidence.Possible => IsTooLargeForDegrees(sample),
        };
    }

    /// <summary>The style that the coordinates show by themselves.</summary>
    public NumberStyle Style { get; }

    public static GridEvidence Weigh(SourceLayer table, ReadOptions options, ColumnPair columns)
    {
        if (options.Crs is { } crs)
            return crs.IsGeographic ? GridEvidence.Degrees : GridEvidence.Grid;
        if (table.StatedCrs is { } stated)
            return StatesGrid(stated) ? GridEvidence.Grid : GridEvidence.Degrees;
        if (options.DefaultCrs is not { IsGeographic: false } || columns.NamesDegrees)
            return GridEvidence.None;
        return columns.NamesGrid ? GridEvidence.Grid : GridEvidence.Possible;
    }

    public double? ReadX(object? value) => Read(value, DegreesMinutesSeconds.EastWest);

    public double? ReadY(object? value) => Read(value, DegreesMinutesSeconds.NorthSouth);

    /// <summary>Adds how those coordinates were read that could have been read in another way.</summary>
    public SourceLayer Explain(SourceLayer table, ReadOptions options)
    {
        List<string> notes = [.. table.Notes];
        List<string> warnings = [.. table.Warnings];
        string suchAs = $"{table.Name}: coordinates such as";
        if (firstUnmarkedAngle is not null)
            notes.Add($"{suchAs} '{firstUnmarkedAngle}' were read as degrees, minutes and seconds.");
        if (firstGrouped is not null)
            notes.Add($"{suchAs} '{firstGrouped}' were read as thousands, which fits a grid, and not as decimals.");
        if (firstDoubtfulDecimal is not null && evidence == GridEvidence.Possible)
        {
            warnings.Add(
                $"{suchAs} '{firstDoubtfulDecimal}' were read as decimal degrees. "
                    + $"If they are thousands on a grid, name it with {options.CrsFlag}."
            );
        }
        return table with { Notes = notes, Warnings = warnings };
    }

    private double? Read(object? value, string sides)
    {
        if (NumberStyle.DoubtfulMarkIn(value) is { } mark)
            return ReadDoubtful((string)value!, mark);
        if (Style.Read(value) is { } number)
            return number;

        string text = Feature.ToText(value);
        double? degrees = DegreesMinutesSeconds.Parse(text, sides);
        if (degrees is not null && firstUnmarkedAngle is null && !DegreesMinutesSeconds.IsMarked(text))
            firstUnmarkedAngle = text;
        return degrees;
    }

    /// <summary>Degrees have no thousands. On a grid, hardly any place lies within a kilometre of an axis.</summary>
    private double? ReadDoubtful(string text, char mark)
    {
        bool isDecimal = !isOnGrid || mark == Style.DecimalMark;
        if (Style.DecimalMark is null && isDecimal)
            firstDoubtfulDecimal ??= text;
        else if (Style.DecimalMark is null)
            firstGrouped ??= text;
        return new NumberStyle(isDecimal ? mark : NumberStyle.OtherMark(mark)).Read(text);
    }

    private static bool IsTooLargeForDegrees(List<WrittenPoint> sample)
    {
        static double? Size(object? value) =>
            CoordinatePair.RoughValue(Feature.ToText(value)) is { } number ? Math.Abs(number) : null;

        var points = sample.Where(point => Size(point.X) is not null && Size(point.Y) is not null).ToList();
        int tooLarge = points.Count(point => IsBeyondDegrees(Size(point.X)!.Value, Size(point.Y)!.Value));
        return 2 * tooLarge > points.Count;
    }

    /// <summary>In either order, so that swapped degrees are still told to be that.</summary>
    private static bool IsBeyondDegrees(double x, double y) =>
        Math.Max(x, y) > MaxDegrees || Math.Min(x, y) > MaxLatitude;

    /// <summary>A system that cannot be understood is refused later.</summary>
    private static bool StatesGrid(string stated)
    {
        try
        {
            var crs = stated.AsSpan().ContainsAny('[', '(') ? WktCrs.Read(stated) : CrsTable.ByCode(stated);
            return crs is { IsGeographic: false };
        }
        catch (FormatException)
        {
            return stated.Contains("PROJCS", StringComparison.Ordinal);
        }
    }
}
