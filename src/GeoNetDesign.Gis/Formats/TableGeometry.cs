using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Geometry;
using GeoNetDesign.Gis.Reading;
using GeoNetDesign.Gis.Text;
using NetTopologySuite.IO;

namespace GeoNetDesign.Gis.Formats;

/// <summary>Gives a table's rows their geometry, from two coordinate columns or one of well-known text.</summary>
internal static partial class TableGeometry
{
    private static readonly string[] WktNames =
    [
        "wkt",
        "geometry",
        "geom",
        "thegeom",
        "wktgeom",
        "geomwkt",
        "geometrywkt",
        "shape",
    ];

    // Degrees come first: beside them, x and y are usually a grid that the table does not name.
    private static readonly (string[] X, string[] Y)[] PairNames =
    [
        (
            ["longitude", "lon", "lng", "long", "longitud", "longitudine", "lange", "langengrad", "laenge"],
            ["latitude", "lat", "latitud", "latitudine", "breite", "breitengrad"]
        ),
        (
            ["easting", "east", "eastings", "rechtswert", "ostwert"],
            ["northing", "north", "northings", "hochwert", "nordwert"]
        ),
        (["x", "xcoord", "xcoordinate", "coordx", "pointx"], ["y", "ycoord", "ycoordinate", "coordy", "pointy"]),
    ];

    public static bool IsHeader(SourceLayer table, ReadOptions options) =>
        HasNamedField(table, options)
        || (
            (options.NamedField is null || options.FieldsMayLack)
            && (table.FieldLike(WktNames) is not null || UsualPairs(table).Count > 0)
        );

    public static SourceLayer Add(SourceLayer table, ReadOptions options, InputFile? prj)
    {
        if (prj is not null)
            table = table with { StatedCrs = prj.ReadText(), Files = [.. table.Files, prj.Path] };
        if (options.FieldsMayLack && !HasNamedField(table, options))
            options = options with { XField = null, YField = null, WktField = null };
        var pairs = UsualPairs(table);
        string? x = table.Field(options.XField, "--x-field"),
            y = table.Field(options.YField, "--y-field"),
            wkt = table.Field(options.WktField, "--wkt-field", WktNames);

        // A column called shape or geometry may hold anything, so unless it is asked for it must start like a geometry.
        if (
            options.WktField is not null
            || (
                (x ?? y) is null
                && wkt is not null
                && (pairs.Count == 0 || table.Features.Any(row => WktStart().IsMatch(row.Text(wkt))))
            )
        )
            return FromWkt(table, wkt!);
        if (pairs.Count > 1 && (x is null || y is null))
            throw new InputException(
                $"{table.Name} has several pairs of coordinates: {Spelling.List(pairs.Select(p => $"{p.X} and {p.Y}"))}. Choose one with --x-field and --y-field."
            );
        (x, y) = (x ?? pairs.FirstOrDefault().X, y ?? pairs.FirstOrDefault().Y);
        return x is not null && y is not null && x != y
            ? FromPair(table, x, y)
            : throw new InputException(
                $"{table.Name} has no columns that look like coordinates among {Spelling.List(table.Fields.Select(field => $"'{field}'"), 20)}. "
                    + "Call them longitude and latitude in the first row, or name them with --x-field and --y-field, or --wkt-field."
            );
    }

    private static bool HasNamedField(SourceLayer table, ReadOptions options) =>
        options.NamedField is { } named && table.FieldLike(Spelling.Plain(named)) is not null;

    /// <summary>Columns with a usual name, or else those that differ only in such a word, as "Site lon (WGS84)" and "Site lat (WGS84)".</summary>
    private static List<(string X, string Y)> UsualPairs(SourceLayer table)
    {
        foreach (var (xNames, yNames) in PairNames)
        {
            var pairs = (
                from x in Named(xNames)
                join y in Named(yNames) on x.Others equals y.Others
                select (X: x.Field, Y: y.Field, x.Others)
            ).ToList();
            if (pairs.Count > 0)
                return
                [
                    .. pairs
                        .Where(pair => pair.Others.Length == 0 || pairs.TrueForAll(other => other.Others.Length > 0))
                        .Select(pair => (pair.X, pair.Y)),
                ];
        }
        return [];

        IEnumerable<(string Field, string Others)> Named(string[] names) =>
            from field in table.Fields
            let words = names.Contains(Spelling.Plain(field))
                ? [names[0]]
                : Word().Matches(field).Select(word => Spelling.Plain(word.Value)).ToList()
            where words.Exists(names.Contains) && words.Count <= 4
            select (field, string.Concat(words.Where(word => !names.Contains(word) && word is not ("e" or "n"))));
    }

    private static SourceLayer FromPair(SourceLayer table, string x, string y)
    {
        // Where nothing settles it, 45,123 is a decimal: no grid has coordinates that all stay below a million and are whole.
        var shown = NumberStyle.ShownBy(table.Features.SelectMany(row => new[] { row[x], row[y] }));
        double? Coordinate(object? value, string positive, string negative) =>
            (shown.IsAmbiguous(value) ? new NumberStyle(',') : shown).Read(value)
            ?? Angle(Feature.TextOf(value), positive, negative);
        Feature Placed(Feature row) =>
            row[x] is null && row[y] is null ? row
            : Coordinate(row[x], "E", "W") is not { } east
                ? row with
                {
                    Fault = $"{x} is '{row.Text(x)}', which is no coordinate",
                }
            : Coordinate(row[y], "N", "S") is not { } north
                ? row with
                {
                    Fault = $"{y} is '{row.Text(y)}', which is no coordinate",
                }
            : row with { Parts = [Part.At(new GeoPoint(east, north))] };
        return table with
        {
            Features = [.. table.Features.Select(Placed)],

            // Coordinates with a point get pasted into sheets that write all else with a comma.
            Numbers =
                shown.DecimalMark is null || (shown.DecimalMark == '.' && table.Numbers.PointMayGroup)
                    ? table.Numbers
                    : shown,
            Notes = [.. table.Notes, $"{table.Name}: coordinates from '{x}' and '{y}'."],
        };
    }

    /// <summary>Degrees as in 75°41'50.2"W, W 75 41.8 or 75.697°.</summary>
    private static double? Angle(string text, string positive, string negative)
    {
        var match = DegreesMinutesSeconds().Match(text.ToUpperInvariant());
        string side = match.Groups["side"].Value;
        double[] parts =
        [
            .. match
                .Groups["part"]
                .Captures.Select(part =>
                    double.Parse(part.Value.Replace(',', '.'), System.Globalization.CultureInfo.InvariantCulture)
                ),
        ];
        bool marked = side.Length > 0 || text.AsSpan().ContainsAny('°', 'º');
        if (
            !match.Success
            || !marked
            || (side.Length > 0 && side != positive && side != negative)
            || parts.Skip(1).Any(part => part >= 60)
            || !parts.SkipLast(1).All(double.IsInteger)
        )
            return null;
        return parts.Select((part, i) => part / Math.Pow(60, i)).Sum()
            * (side == negative || match.Groups["minus"].Success ? -1 : 1);
    }

    private static SourceLayer FromWkt(SourceLayer table, string column)
    {
        var reader = new WKTReader { FixStructure = true };
        HashSet<int> systems = [];
        Feature Placed(Feature row)
        {
            string text = row.Text(column);
            row = row with { Values = Array.FindAll(row.Values, value => value.Field != column) };
            try
            {
                if (text.Length == 0 || IsTooDeep(text))
                    return text.Length == 0
                        ? row
                        : row with
                        {
                            Fault = $"{column} is nested more than {WkbParts.DeepestNesting} deep",
                        };
                var geometry = reader.Read(text);
                if (geometry.SRID > 0)
                    systems.Add(geometry.SRID);
                return row with { Parts = [.. Part.Of(geometry)] };
            }
            catch (Exception bad)
                when (bad
                        is ParseException
                            or ArgumentException
                            or FormatException
                            or InvalidOperationException
                            or NetTopologySuite.Utilities.AssertionFailedException
                )
            {
                return row with { Fault = $"{column} is not well-known text such as POINT (10.5 50.2)" };
            }
        }
        var features = table.Features.Select(Placed).ToList();
        return systems.Count > 1
            ? throw new InputException(
                $"{table.Name}: {column} mixes the coordinate systems {Spelling.List(systems)}. Export it in one."
            )
            : table with
            {
                Features = features,
                Fields = [.. table.Fields.Where(field => field != column)],
                StatedCrs = systems.Count == 1 ? $"EPSG:{systems.Single()}" : table.StatedCrs,
                Notes = [.. table.Notes, $"{table.Name}: geometry from '{column}'."],
            };
    }

    private static bool IsTooDeep(string wkt)
    {
        int depth = 0;
        return wkt.Any(letter =>
            (
                depth +=
                    letter == '(' ? 1
                    : letter == ')' ? -1
                    : 0
            ) > WkbParts.DeepestNesting
        );
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(
        @"^(SRID=[0-9]+;)?\s*(MULTI)?(POINT|LINESTRING|POLYGON|GEOMETRYCOLLECTION)[ ZM]*\(",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WktStart();

    [GeneratedRegex(
        """^(?<side>[NSEW])?\s*(?<minus>[-−])?(?:(?<part>(?>[0-9]+(?:[.,][0-9]+)?))[\s°º'′’"″”:]*){1,3}(?<side>[NSEW])?$"""
    )]
    private static partial Regex DegreesMinutesSeconds();
}
