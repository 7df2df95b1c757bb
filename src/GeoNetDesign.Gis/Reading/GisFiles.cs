using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
using GeoNetDesign.Gis.Formats.Gdal;
using GeoNetDesign.Gis.Formats.Json;
using GeoNetDesign.Gis.Formats.Shapefiles;
using GeoNetDesign.Gis.Formats.Tables;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Reading;

/// <summary>The way in: a path becomes a layer on WGS 84, or an <see cref="InputException"/>.</summary>
internal static class GisFiles
{
    public static SourceLayer Read(string path, ReadOptions options)
    {
        if (GdalSource.FindOtherThanFile(path) is { } source)
        {
            var chosen = ReadChosenLayer(source.Name, GdalReader.ListLayers(source, options), options);
            return Reprojection.ToWgs84(chosen, options);
        }

        var file = InputFile.At(path) with { Cancellation = options.Cancellation };
        var layer = Archive.IsArchive(file) ? ReadFromArchive(file, options) : ReadFromFile(file, options);
        return Reprojection.ToWgs84(layer, options);
    }

    /// <summary>
    /// Reads a table without geometry. <paramref name="isHeader"/> recognises its column names among title rows.
    /// </summary>
    public static SourceLayer ReadTable(string path, ReadOptions options, Func<SourceLayer, bool> isHeader)
    {
        var file = InputFile.At(path) with { Cancellation = options.Cancellation };
        return WorkbookReader.Extensions.Contains(file.Extension)
            ? WorkbookReader.ReadTable(file, isHeader)
            : CsvTableReader.ReadTable(file, options.Encoding, isHeader);
    }

    private static SourceLayer ReadFromFile(InputFile file, ReadOptions options) =>
        ReadChosenLayer(file.Name, ListLayers(file, options), options);

    private static SourceLayer ReadFromArchive(InputFile file, ReadOptions options)
    {
        using var archive = new Archive(file, InputFormat.IsKnown);
        var layer = ReadChosenLayer(file.Name, ListLayers(file, archive, options), options);
        return layer with { Files = [file.Path] };
    }

    private static SourceLayer ReadChosenLayer(string file, List<AvailableLayer> layers, ReadOptions options)
    {
        var chosen = new LayerChoice(file, layers, options).Choose();
        var layer = chosen.Read();
        if (KnownLayouts.FindAddressPoints(layers, chosen) is { } points)
            layer = layer with { AddressPoints = points.Read() };
        if (layers.Count == 1 || options.Layer is not null)
            return layer;

        string names = Spelling.List(layers.Select(each => each.Name));
        string note = $"{file}: took the layer '{chosen.Name}' of {names}; {options.LayerFlag} chooses another.";
        return layer with { Notes = [note, .. layer.Notes] };
    }

    private static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        if (InputFormat.Find(file) is { } format)
            return format.ListLayers(file, options);
        if (ShapefileReader.IsSidecar(file.Extension))
            throw new InputException($"{file.Name} is only a part of a shapefile. Name the .shp beside it.");
        if (GdalSource.Find(file) is { } source)
            return GdalReader.ListLayers(source, options);
        throw new InputException(
            $"{file.Name} is not in a format that can be read, by its extension or its content. "
                + $"Save it as {InputFormat.Summary}."
        );
    }

    /// <summary>The layers of all files in an archive, named by their paths in it.</summary>
    private static List<AvailableLayer> ListLayers(InputFile file, Archive archive, ReadOptions options)
    {
        bool isZip = ContentDetection.Detect(file) != Content.Gzip;
        var sources = isZip ? GdalSource.FindInZip(file) : [];
        var entries = isZip ? DataFiles(archive, hasOtherData: sources.Count > 0) : [.. archive.Files];

        // Without GDAL, an archive is still good for what it holds besides.
        if (entries.Count > 0 && GdalPrograms.Find() is null)
            sources = [];
        if (entries.Count + sources.Count == 0)
        {
            throw new InputException(
                $"{archive.Name} holds nothing that can be read. It needs {InputFormat.Summary}, "
                    + "and an archive inside it must be unpacked first."
            );
        }

        List<AvailableLayer> layers = [];
        foreach (var entry in entries)
            layers.AddRange(NameByPath(ListLayers(entry.File, options), entry.PathInArchive));

        // A download often holds the same layers in two formats.
        bool onlyByName = entries.Exists(entry => entry.File.Extension is ".shp" or ".gpkg");
        foreach (var source in sources)
        {
            var listed = NameByPath(GdalReader.ListLayers(source, options), source.Name[(file.Name.Length + 1)..]);
            layers.AddRange(listed.Select(layer => layer with { OnlyByName = onlyByName }));
        }
        return layers;
    }

    private static IEnumerable<AvailableLayer> NameByPath(List<AvailableLayer> layers, string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path);
        return layers.Select(layer => layer with { Name = layer.Name == stem ? path : $"{path}/{layer.Name}" });
    }

    private static List<UnpackedFile> DataFiles(Archive archive, bool hasOtherData)
    {
        var entries = archive.Files.Where(entry => InputFormat.IsKnown(entry.File.Extension)).ToList();

        // A readme or a metadata file is no layer, unless nothing else is there.
        if (hasOtherData || entries.Exists(entry => entry.File.Extension is not (".txt" or ".xml" or ".json")))
            entries.RemoveAll(entry => LooksLikeDocumentation(entry.File));
        return entries;
    }

    private static bool LooksLikeDocumentation(InputFile file) =>
        file.Extension switch
        {
            ".txt" or ".xml" => true,
            ".json" => !GeoJsonReader.LooksLikeGeoJson(file),
            _ => false,
        };
}
