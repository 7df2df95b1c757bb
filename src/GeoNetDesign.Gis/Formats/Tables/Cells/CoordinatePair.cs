using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Cells;

/// <summary>The two coordinates in a cell such as "50.0124, 9.0007", as they are written.</summary>
/// <param name="First">The one that stands first.</param>
/// <param name="Second">The other.</param>
/// <param name="IsXFirst">Null unless compass letters or labels in the cell tell.</param>
internal sealed partial record CoordinatePair(string First, string Second, bool? IsXFirst)
{
    private const int MaxLength = 300;
    private const string LabelledNumber = """["']?\s*[:=]\s*["']?(?<value>-?[0-9]+(\.[0-9]+)?)""";

    // Those that cannot be part of a coordinate come first.
    private static readonly string[] Separators = [";", "/", "|", ", ", ",", " "];

    /// <summary>Whether it could hardly be anything but a place in degrees, whatever its column is called.</summary>
    public bool IsPlainlyDegrees => IsXFirst is not null || (IsPreciseAngle(First) && IsPreciseAngle(Second));

    /// <summary>Null if the text is no pair. A single number with a decimal comma is none.</summary>
    public static CoordinatePair? Split(string text)
    {
        if (text.Length > MaxLength || !text.AsSpan().ContainsAnyInRange('0', '9'))
            return null;
        if (SplitByLabels(text) is { } labelled)
            return labelled;

        string bare = Unwrap(text);
        foreach (string separator in Separators)
        {
            if (SplitInHalves(bare, separator) is { } pair)
                return pair;
        }
        return null;
    }

    /// <summary>A coordinate's value, with any comma or point taken as a decimal mark where it can be one.</summary>
    public static double? RoughValue(string coordinate)
    {
        var style = new NumberStyle(NumberStyle.DoubtfulMarkIn(coordinate));
        return style.Read(coordinate) ?? DegreesMinutesSeconds.Parse(coordinate);
    }

    private static CoordinatePair? SplitByLabels(string text)
    {
        var x = LabelledLongitude().Match(text);
        var y = LabelledLatitude().Match(text);
        return x.Success && y.Success ? new(x.Groups["value"].Value, y.Groups["value"].Value, IsXFirst: true) : null;
    }

    /// <summary>Open data portals put the pair in brackets, some after an address.</summary>
    private static string Unwrap(string text)
    {
        var wrapped = Wrapped().Match(text);
        return wrapped.Success ? wrapped.Groups["pair"].Value : text;
    }

    /// <summary>The separator may occur inside both coordinates too, as the spaces do in "50 0 44 9 0 2".</summary>
    private static CoordinatePair? SplitInHalves(string text, string separator)
    {
        string[] pieces = text.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (pieces.Length == 0 || int.IsOddInteger(pieces.Length))
            return null;

        int half = pieces.Length / 2;
        string first = string.Join(separator, pieces[..half]);
        string second = string.Join(separator, pieces[half..]);
        bool isOneNumber = separator == "," && !text.Contains(' ') && DecimalWithComma().IsMatch(text);
        if (isOneNumber || RoughValue(first) is null || RoughValue(second) is null)
            return null;
        return new CoordinatePair(first, second, OrderByCompass(first, second));
    }

    private static bool? OrderByCompass(string first, string second)
    {
        if (DegreesMinutesSeconds.HasSide(first, DegreesMinutesSeconds.EastWest))
            return true;
        if (DegreesMinutesSeconds.HasSide(first, DegreesMinutesSeconds.NorthSouth))
            return false;
        return DegreesMinutesSeconds.HasSide(second, DegreesMinutesSeconds.NorthSouth) ? true : null;
    }

    private static bool IsPreciseAngle(string coordinate)
    {
        bool isPrecise = Decimals().IsMatch(coordinate) || DegreesMinutesSeconds.IsMarked(coordinate);
        return isPrecise && RoughValue(coordinate) is >= -180 and <= 180;
    }

    [GeneratedRegex(@"\b(longitude|long?|lng)" + LabelledNumber, RegexOptions.IgnoreCase)]
    private static partial Regex LabelledLongitude();

    [GeneratedRegex(@"\b(latitude|lat)" + LabelledNumber, RegexOptions.IgnoreCase)]
    private static partial Regex LabelledLatitude();

    [GeneratedRegex(@"[(\[{](?<pair>[^(\[{]*)[)\]}]$|^geo:(?<pair>[^;?]*)")]
    private static partial Regex Wrapped();

    [GeneratedRegex("^-?[0-9]{1,3},[0-9]+$|^-?[0-9]+,[0-9]{1,3}$")]
    private static partial Regex DecimalWithComma();

    [GeneratedRegex("[.,][0-9]{2}")]
    private static partial Regex Decimals();
}
