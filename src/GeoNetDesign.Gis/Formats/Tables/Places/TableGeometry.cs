using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats.Tables.Rows;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Tables.Places;

/// <summary>
/// Gives a table's rows their geometry. It comes from the columns that the user gave, or else from those with a usual
/// name, or else from the one column whose values are places.
/// </summary>
internal static class TableGeometry
{
    private const int MaxListedFields = 20;

    /// <summary>Whether a table's fields include the columns that its geometry would come from.</summary>
    public static bool IsHeader(SourceLayer table, ReadOptions options)
    {
        // A column's number says nothing of its name, and may well be a value in a record.
        bool isByName = options.NamedField is not null && !IsByNumber(options);
        if (isByName && HasNamedField(table, options))
            return true;
        return (!isByName || options.NamedFieldsAreOptional) && HasUsualNames(table);
    }

    /// <summary>Whether a table's first rows show where its geometry would come from.</summary>
    public static bool ShowsPlaces(List<TableRow> top, ReadOptions options)
    {
        bool IsWanted(SourceLayer header) => IsHeader(header, options);

        if (TableHeader.FindRecognised(top, IsWanted) is not null)
            return true;
        if (!top.Exists(row => row.CouldHoldPlace))
            return false;
        if (options.NamedField is not null && !options.NamedFieldsAreOptional)
            return IsByNumber(options);
        var table = TableLayer.Build(name: "", top, IsWanted);
        return new PlaceColumns(table.Layer, options.Cancellation).FindByValues().Count > 0;
    }

    public static SourceLayer Add(Table table, ReadOptions options)
    {
        var layer = table.Layer;
        if (options.NamedFieldsAreOptional && !AppliesTo(table, options))
            options = options with { XField = null, YField = null, WktField = null };

        string? x = layer.ResolveField(options.XField, "--x-field");
        string? y = layer.ResolveField(options.YField, "--y-field");
        string? single = layer.ResolveField(options.WktField, "--wkt-field") ?? (x == y ? x : null);
        var usualPairs = ColumnPair.FindUsual(layer);
        var places = new PlaceColumns(layer, options.Cancellation);
        if (options.NamedField is null)
            single = places.FindUsualGeometry() ?? FindWithoutPair(layer, usualPairs, places);

        if (single is null)
            return Finish(PointColumns.Read(layer, ChoosePair(table, x, y, usualPairs), options));
        if (places.HoldsPairs(single))
            return Finish(PairColumn.Read(layer, single, options));
        return GeometryColumn.Remove(Finish(GeometryColumn.Read(layer, single, options)), single);

        SourceLayer Finish(SourceLayer placed) => (table with { Layer = placed }).ToRecords(options.Cancellation);
    }

    private static bool IsByNumber(ReadOptions options) =>
        options.NamedField is { } named && SourceLayer.ParseColumnNumber(named) is not null;

    private static bool HasNamedField(SourceLayer table, ReadOptions options) =>
        options.NamedField is { } named && table.FindField(Spelling.Plain(named)) is not null;

    private static bool HasUsualNames(SourceLayer table) =>
        table.FindField(GeometryColumn.UsualNames) is not null || ColumnPair.FindUsual(table).Count > 0;

    /// <summary>Numbers that were given with another table in mind apply only to one without column names.</summary>
    private static bool AppliesTo(Table table, ReadOptions options) =>
        IsByNumber(options) ? !table.HasHeader : HasNamedField(table.Layer, options);

    private static string? FindWithoutPair(SourceLayer table, List<ColumnPair> usualPairs, PlaceColumns places)
    {
        if (usualPairs.Count == 0)
            return places.ChooseByValues() ?? table.FindField(GeometryColumn.UsualNames);
        bool isPairUsed = usualPairs.Count > 1 || table.Features.Any(row => row[usualPairs[0].X] is not null);
        return isPairUsed ? null : places.ChooseByValues();
    }

    /// <summary>Takes the columns that the user named, and a usual one for each that they did not.</summary>
    private static ColumnPair ChoosePair(Table table, string? x, string? y, List<ColumnPair> usualPairs)
    {
        if (usualPairs.Count > 1 && (x is null || y is null))
            throw SeveralPairs(table.Layer, usualPairs);

        var usual = usualPairs.FirstOrDefault();
        x ??= usual?.X;
        y ??= usual?.Y;
        if (x is null || y is null || x == y)
            throw table.HasHeader ? NoCoordinates(table.Layer) : NoNames(table.Layer);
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
                + "or give their names or numbers with --x-field and --y-field, or --wkt-field."
        );
    }

    private static InputException NoNames(SourceLayer table)
    {
        var values = table.Features[0].Values.Select(cell => $"{cell.Field} is '{Feature.ToText(cell.Value)}'");
        return new InputException(
            $"{table.Name} has no row of column names. Give the numbers of the coordinates' columns with --x-field "
                + $"and --y-field. In its first record, {Spelling.List(values, MaxListedFields)}."
        );
    }
}
