using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables;

/// <summary>Gives a table's rows their geometry, from two coordinate columns or one of well-known text.</summary>
internal static class TableGeometry
{
    private const int MaxListedFields = 20;

    /// <summary>Whether a table's fields include the columns that its geometry would come from.</summary>
    public static bool IsHeader(SourceLayer table, ReadOptions options)
    {
        if (HasNamedField(table, options))
            return true;
        if (options.NamedField is not null && !options.NamedFieldsAreOptional)
            return false;
        return table.FindField(WktColumn.UsualNames) is not null || ColumnPair.FindUsual(table).Count > 0;
    }

    public static SourceLayer Add(SourceLayer table, ReadOptions options)
    {
        if (options.NamedFieldsAreOptional && !HasNamedField(table, options))
            options = options with { XField = null, YField = null, WktField = null };

        var usualPairs = ColumnPair.FindUsual(table);
        string? x = table.ResolveField(options.XField, "--x-field");
        string? y = table.ResolveField(options.YField, "--y-field");
        string? wkt = table.ResolveField(options.WktField, "--wkt-field", WktColumn.UsualNames);
        if (wkt is not null && PrefersWkt(table, wkt, usualPairs, options))
            return WktColumn.Read(table, wkt);
        return PointColumns.Read(table, ChoosePair(table, x, y, usualPairs));
    }

    private static bool HasNamedField(SourceLayer table, ReadOptions options) =>
        options.NamedField is { } named && table.FindField(Spelling.Plain(named)) is not null;

    private static bool PrefersWkt(SourceLayer table, string column, List<ColumnPair> usualPairs, ReadOptions options)
    {
        if (options.WktField is not null)
            return true;
        if (options.XField is not null || options.YField is not null)
            return false;

        // A column called shape or geometry may hold anything, so it wins over a pair only if it looks like geometry.
        return usualPairs.Count == 0 || table.Features.Any(row => WktColumn.StartsLikeGeometry(row.Text(column)));
    }

    /// <summary>Takes the columns that the user named, and a usual one for each that they did not.</summary>
    private static ColumnPair ChoosePair(SourceLayer table, string? x, string? y, List<ColumnPair> usualPairs)
    {
        if (usualPairs.Count > 1 && (x is null || y is null))
            throw SeveralPairs(table, usualPairs);

        var usual = usualPairs.FirstOrDefault();
        x ??= usual?.X;
        y ??= usual?.Y;
        if (x is null || y is null || x == y)
            throw NoCoordinates(table);
        return new ColumnPair(x, y);
    }

    private static InputException SeveralPairs(SourceLayer table, List<ColumnPair> pairs)
    {
        string names = Spelling.List(pairs.Select(pair => $"{pair.X} and {pair.Y}"));
        return new InputException(
            $"{table.Name} has several pairs of coordinates: {names}. Choose one with --x-field and --y-field."
        );
    }

    private static InputException NoCoordinates(SourceLayer table)
    {
        string fields = Spelling.List(table.Fields.Select(field => $"'{field}'"), MaxListedFields);
        return new InputException(
            $"{table.Name} has no columns that look like coordinates among {fields}. "
                + "Call them longitude and latitude in the first row, "
                + "or name them with --x-field and --y-field, or --wkt-field."
        );
    }
}
