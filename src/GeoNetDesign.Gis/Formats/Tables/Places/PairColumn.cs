using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Cells;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>Gives each row of a table the point that one column holds, as in "50.0124, 9.0007".</summary>
internal sealed partial class PairColumn
{
    private const string XName = "(lon|lng|east|x)";
    private const string YName = "(lat|north|y)";

    private readonly string column;
    private readonly AxisOrder order;
    private readonly CoordinateReader reader;

    private PairColumn(SourceLayer table, string column, ReadOptions options)
    {
        this.column = column;
        var pairs = RowSample.Take(table).Select(row => CoordinatePair.Split(row.Text(column)));
        var sample = pairs.OfType<CoordinatePair>().ToList();
        order = OrderByCells(sample) ?? OrderByName(column) ?? OrderBySize(sample) ?? AxisOrder.Usual;
        var evidence = CoordinateReader.Weigh(table, options, new ColumnPair(column, column));
        reader = new CoordinateReader(sample.ConvertAll(InOrder), evidence);
    }

    /// <summary>Under a name that does not speak of a place, two numbers must plainly be degrees.</summary>
    public static bool Fits(string column, IEnumerable<string> texts)
    {
        bool isNamedAsPlace = PlaceName().IsMatch(Spelling.Plain(column)) || OrderByName(column) is not null;
        return texts.Mostly(text =>
            CoordinatePair.Split(text) is { } pair && (isNamedAsPlace || pair.IsPlainlyDegrees)
        );
    }

    public static SourceLayer Read(SourceLayer table, string column, ReadOptions options)
    {
        var pairs = new PairColumn(table, column, options);
        var features = RowPlacing.PlaceAll(table, pairs.WithPoint, options.Cancellation);
        var placed = pairs.ExplainOrder(table with { Features = features }, options);
        return pairs.reader.Explain(placed, options);
    }

    private SourceLayer ExplainOrder(SourceLayer table, ReadOptions options)
    {
        string first = order.IsXFirst ? "longitude or easting" : "latitude or northing";
        string message = $"{table.Name}: coordinates from '{column}', with {first} first, {order.Reason}.";
        if (order == AxisOrder.Usual)
            message += $" If they are the other way round, pass --swap-axes {options.Role}.";

        // A list in square brackets may be taken from GeoJSON, which has the longitude first.
        bool isDoubtful = order == AxisOrder.Usual && table.Features.Any(row => row.Text(column).StartsWith('['));
        return isDoubtful
            ? table with
            {
                Warnings = [.. table.Warnings, message],
            }
            : table with
            {
                Notes = [.. table.Notes, message],
            };
    }

    private static AxisOrder? OrderByCells(List<CoordinatePair> sample) =>
        sample.Count > 0 && sample.TrueForAll(pair => pair.IsXFirst is not null)
            ? new AxisOrder(sample[0].IsXFirst == true, "as their letters say")
            : null;

    private static AxisOrder? OrderByName(string column)
    {
        string name = Spelling.Plain(column);
        if (XThenY().IsMatch(name))
            return new AxisOrder(IsXFirst: true, "as its name says");
        return YThenX().IsMatch(name) ? new AxisOrder(IsXFirst: false, "as its name says") : null;
    }

    /// <summary>No latitude is over 90, and a grid's coordinates are written with the easting first.</summary>
    private static AxisOrder? OrderBySize(List<CoordinatePair> sample)
    {
        static bool IsNoLatitude(string coordinate) => CoordinatePair.RoughValue(coordinate) is < -90 or > 90;

        int largeFirsts = sample.Count(pair => IsNoLatitude(pair.First));
        int largeSeconds = sample.Count(pair => IsNoLatitude(pair.Second));

        // One mistyped row must not turn all others round.
        if (10 * largeFirsts > sample.Count + 9 || (largeFirsts > 0 && largeFirsts == sample.Count))
            return new AxisOrder(IsXFirst: true, "as the first values are no latitudes");
        return 2 * largeSeconds > sample.Count ? new(IsXFirst: false, "as the second values are no latitudes") : null;
    }

    private WrittenPoint InOrder(CoordinatePair pair) =>
        pair.IsXFirst ?? order.IsXFirst ? new(pair.First, pair.Second) : new(pair.Second, pair.First);

    private Feature WithPoint(Feature row)
    {
        string text = row.Text(column);
        if (RowPlacing.IsBlank(text))
            return row;

        var point = CoordinatePair.Split(text) is { } pair ? InOrder(pair) : default;
        if (reader.ReadX(point.X) is { } x && reader.ReadY(point.Y) is { } y)
            return row with { Parts = [Part.At(new GeoPoint(x, y))] };
        return row with { Fault = $"{column} is '{text}', which is no pair of coordinates such as 50.2, 10.5" };
    }

    [GeneratedRegex("[ck]oord|location|position|geo|gps|point|centroid|standort")]
    private static partial Regex PlaceName();

    [GeneratedRegex(XName + "(g|gitude|ing)?(and)?" + YName)]
    private static partial Regex XThenY();

    [GeneratedRegex(YName + "(itude|ing)?(and)?" + XName)]
    private static partial Regex YThenX();

    private sealed record AxisOrder(bool IsXFirst, string Reason)
    {
        public static AxisOrder Usual { get; } = new(IsXFirst: false, "as is usual");
    }
}
