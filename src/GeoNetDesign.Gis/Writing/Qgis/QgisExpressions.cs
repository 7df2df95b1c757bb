using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Styling;
using static System.FormattableString;

namespace GeoNetDesign.Gis.Writing.Qgis;

/// <summary>The parts of a style that QGIS works out for each feature, in its expression language.</summary>
internal static class QgisExpressions
{
    private const string MapScale = "coalesce(@map_scale, 1)";
    private const string ShrinkingFromAfar = $"clamp(0.4, (2000000 / {MapScale}) ^ 0.45, 1)";

    /// <summary>
    /// QGIS applies every rule that fits, so a rule shuts out what the earlier ones take. Other values of its own
    /// field are shut out already.
    /// </summary>
    public static string Filter(Match? match, IEnumerable<Match?> earlier)
    {
        List<string> conditions = [];
        foreach (var other in earlier.OfType<Match>())
        {
            if (other.Field != match?.Field)
                conditions.Add(Exclusion(other));
        }
        if (match is not null)
            conditions.Add(Condition(match));
        return string.Join(" AND ", conditions);
    }

    /// <summary>A symbol's size in millimetres, which grows with the width field and shrinks from afar.</summary>
    public static string Size(Style style, Look look)
    {
        if (style.MetresField is not null)
            return $"{Sql.Quote(style.MetresField)} * 1000 / {MapScale}";
        if (style.WidthField is null)
            return Invariant($"{look.Size} * {ShrinkingFromAfar}");
        string field = Sql.Quote(style.WidthField);
        string widening = Invariant($"clamp(0.7, sqrt({field} / {style.WidthBase}), {Style.MostWidening})");
        return Invariant($"{look.Size} * {widening} * {ShrinkingFromAfar}");
    }

    /// <summary>The millimetres by which a line is moved into its lane.</summary>
    public static string LaneOffset(Style style)
    {
        string closingUp = Invariant($"clamp({Style.NarrowestLanes}, {Style.FullLanesScale} / {MapScale}, 1)");
        return Invariant($"\"lane\" * {style.LaneGap} * {closingUp}");
    }

    public static string FieldWithSuffix(string field, string suffix) => $"{Sql.Quote(field)} || {Literal(suffix)}";

    private static string Condition(Match match)
    {
        string field = Sql.Quote(match.Field);
        if (match.Value is not Band band)
            return $"{field} = {Literal(match.Value)}";
        string from = $"{field} >= {Literal(band.From)}";
        return band.Below is { } below ? $"{from} AND {field} < {Literal(below)}" : from;
    }

    private static string Exclusion(Match match) =>
        match.Value is Band
            ? $"NOT coalesce({Condition(match)}, false)"
            : $"{Sql.Quote(match.Field)} IS NOT {Literal(match.Value)}";

    private static string Literal(object value)
    {
        if (value is not string text)
            return Feature.ToText(value);
        string escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal);
        escaped = escaped.Replace("'", "''", StringComparison.Ordinal);
        return $"'{escaped}'";
    }
}
