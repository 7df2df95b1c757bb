using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Reading;

/// <summary>A layer that a file holds, not read yet. What it holds is null where only reading would tell.</summary>
internal sealed record LayerOffer(string Name, GeometryKind? Holds, Func<SourceLayer> Read)
{
    /// <summary>Whether it is taken only when it is asked for by name.</summary>
    public bool OnlyByName { get; init; }
}

/// <summary>The way in: a path becomes a layer on WGS 84, or an <see cref="InputException"/>.</summary>
internal static class GisFiles
{
    private const string Readable = "a shapefile, GeoPackage, GeoJSON, OSM PBF or XML, CSV or xlsx, zipped or not";

    public static SourceLayer Read(string path, ReadOptions options)
    {
        var file = InputFile.At(path);
        using var archive = file.Extension is ".zip" or ".shz" or ".gz" ? new Archive(file, Knows) : null;
        var offers = archive is null ? OffersOf(file, options) : OffersIn(archive, options);
        var offer = Choose(file, offers, options);
        var layer = offer.Read();
        if (offers.Count > 1 && options.Layer is null)
            layer = layer with
            {
                Notes =
                [
                    $"{file.Name}: took the layer '{offer.Name}' of {Spelling.List(offers.Select(o => o.Name))}; --{options.Role}-layer chooses another.",
                    .. layer.Notes,
                ],
            };
        return new Placing(archive is null ? layer : layer with { Files = [file.Path] }, options).Place();
    }

    /// <summary>A table without geometry. <paramref name="isHeader"/> recognises its column names among title rows.</summary>
    public static SourceLayer ReadTable(string path, ReadOptions options, Func<SourceLayer, bool> isHeader)
    {
        var file = InputFile.At(path);
        if (file.Extension is not (".xlsx" or ".xlsm"))
            return CsvTable.Read(file, options.Encoding, isHeader);
        var sheets = Workbook.Sheets(file, isHeader);
        return sheets.FindAll(sheet => sheet.Fits) switch
        {
            [] => sheets[0].Read(),
            [var only] => only.Read(),
            var several => throw new InputException(
                $"{file.Name} has several sheets with such a table: {Spelling.List(several.Select(sheet => sheet.Name))}. Keep one."
            ),
        };
    }

    private static bool Knows(string extension) => ReaderFor(extension) is not null;

    private static Func<InputFile, ReadOptions, IEnumerable<LayerOffer>>? ReaderFor(string extension) =>
        extension switch
        {
            ".shp" => (file, options) =>
                [new(Stem(file), Shapefile.Holds(file), () => Shapefile.Read(file, options.Encoding))],
            ".geojson" or ".json" or ".geojsonl" or ".geojsons" or ".geojsonseq" or ".jsonl" or ".ndjson" => (
                file,
                options
            ) => [new(Stem(file), null, () => GeoJsonReader.Read(file, options.Encoding))],
            ".gpkg" => (file, _) => GeoPackageReader.Layers(file),
            ".pbf" or ".osm" or ".xml" => (file, options) => OsmLayers.Of(file, options.Cancellation),
            ".csv" or ".tsv" or ".txt" or ".psv" => (file, options) =>
                [
                    new(Stem(file), null, () =>
                        TableGeometry.Add(
                            CsvTable.Read(file, options.Encoding, table => TableGeometry.IsHeader(table, options)),
                            options,
                            file.Sidecar(".prj")
                        )
                    ),
                ],
            ".xlsx" or ".xlsm" => (file, options) =>
                Workbook
                    .Sheets(file, table => TableGeometry.IsHeader(table, options))
                    .Select(sheet => new LayerOffer(sheet.Name, sheet.Fits ? null : GeometryKind.Table, () =>
                        TableGeometry.Add(sheet.Read(), options, null)
                    )),
            _ => null,
        };

    private static List<LayerOffer> OffersOf(InputFile file, ReadOptions options) =>
        ReaderFor(file.Extension) is { } reader
            ? [.. reader(file, options)]
            : throw new InputException(
                file.Extension is ".dbf" or ".shx" or ".prj" or ".cpg"
                    ? $"{file.Name} is only a part of a shapefile. Name the .shp beside it."
                    : $"{file.Name} is not in a format that can be read. Save it as {Readable}."
            );

    private static List<LayerOffer> OffersIn(Archive archive, ReadOptions options)
    {
        // A readme or a metadata file is no layer, unless nothing else is there.
        var files = archive.Files.Where(entry => Knows(entry.File.Extension)).ToList();
        if (files.Exists(entry => entry.File.Extension is not (".txt" or ".xml" or ".json")))
            files.RemoveAll(entry =>
                entry.File.Extension is ".txt" or ".xml"
                || (entry.File.Extension == ".json" && !GeoJsonReader.LooksLikeOne(entry.File))
            );
        return files.Count == 0
            ? throw new InputException(
                $"{archive.Name} holds nothing that can be read. It needs {Readable}, and an archive inside it must be unpacked first."
            )
            :
            [
                .. files.SelectMany(entry =>
                    OffersOf(entry.File, options)
                        .Select(offer =>
                            offer with
                            {
                                Name = offer.Name == Stem(entry.File) ? entry.Inside : $"{entry.Inside}/{offer.Name}",
                            }
                        )
                ),
            ];
    }

    private static LayerOffer Choose(InputFile file, List<LayerOffer> offers, ReadOptions options)
    {
        string Listed(IEnumerable<LayerOffer> layers) =>
            Spelling.List(
                layers.Select(offer =>
                    $"'{offer.Name}'"
                    + offer.Holds switch
                    {
                        GeometryKind.Lines => " (lines)",
                        GeometryKind.Places => " (places)",
                        _ => "",
                    }
                ),
                40
            );
        string flag = $"--{options.Role}-layer";
        if (offers.Count == 0)
            throw new InputException($"{file.Name} has no layer with geometry. Export it again.");
        if (options.Layer is { } named)
        {
            var found = new Func<string, string>[]
            {
                name => name,
                name => Path.GetFileName(name),
                name => Path.GetFileNameWithoutExtension(name),
            }
                .Select(part =>
                    offers.FindAll(offer => part(offer.Name).Equals(named, StringComparison.OrdinalIgnoreCase))
                )
                .FirstOrDefault(matches => matches.Count > 0);
            return found is [var one]
                ? one
                : throw new InputException(
                    $"{file.Name} has {(found is null ? "no layer" : "several layers")} called '{named}'. Give {flag} one of: {Listed(found ?? offers)}."
                );
        }
        if (offers is [var only])
            return only;

        var wanted =
            options.GeometryKind != GeometryKind.Anything ? options.GeometryKind
            : offers.Exists(offer => offer.Holds == GeometryKind.Lines) ? GeometryKind.Lines
            : GeometryKind.Places;

        // A table beside a shapefile is most often its code list, so layers that are known to fit come first.
        var fitting = offers.FindAll(offer =>
            (
                offer.Holds == wanted
                || (wanted == GeometryKind.Either && offer.Holds is GeometryKind.Lines or GeometryKind.Places)
            ) && !offer.OnlyByName
        );
        if (fitting.Count == 0 || wanted is GeometryKind.Places or GeometryKind.Either)
            fitting.AddRange(offers.Where(offer => offer.Holds is null));
        return fitting is [var fit]
            ? fit
            : throw new InputException(
                $"{file.Name} has {(fitting.Count == 0 ? "no layer that looks like" : "several layers that could be")} the {options.Role}. "
                    + $"Choose one with {flag}: {Listed(fitting.Count == 0 ? offers : fitting)}."
                    + (
                        wanted == GeometryKind.Either
                            ? $" For several, repeat --{options.Role} with \"FILE|layername=NAME\"."
                            : ""
                    )
            );
    }

    private static string Stem(InputFile file) => Path.GetFileNameWithoutExtension(file.Name);
}
