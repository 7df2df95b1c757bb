using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Formats;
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
        ReadChosenLayer(file, ListLayers(file, options), options);

    private static SourceLayer ReadFromArchive(InputFile file, ReadOptions options)
    {
        using var archive = new Archive(file, InputFormat.IsKnown);
        var layer = ReadChosenLayer(file, ListLayers(archive, options), options);
        return layer with { Files = [file.Path] };
    }

    private static SourceLayer ReadChosenLayer(InputFile file, List<AvailableLayer> layers, ReadOptions options)
    {
        var chosen = new LayerChoice(file, layers, options).Choose();
        var layer = chosen.Read();
        if (layers.Count == 1 || options.Layer is not null)
            return layer;

        string names = Spelling.List(layers.Select(each => each.Name));
        string note = $"{file.Name}: took the layer '{chosen.Name}' of {names}; {options.LayerFlag} chooses another.";
        return layer with { Notes = [note, .. layer.Notes] };
    }

    private static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        if (InputFormat.Find(file) is { } format)
            return format.ListLayers(file, options);
        if (ShapefileReader.IsSidecar(file.Extension))
            throw new InputException($"{file.Name} is only a part of a shapefile. Name the .shp beside it.");
        throw new InputException($"{file.Name} is not in a format that can be read. Save it as {InputFormat.Summary}.");
    }

    /// <summary>The layers of all files in an archive, named by their paths in it.</summary>
    private static List<AvailableLayer> ListLayers(Archive archive, ReadOptions options)
    {
        List<AvailableLayer> layers = [];
        foreach (var entry in DataFiles(archive))
        {
            foreach (var layer in ListLayers(entry.File, options))
            {
                bool isNamedAfterFile = layer.Name == entry.File.Stem;
                string name = isNamedAfterFile ? entry.PathInArchive : $"{entry.PathInArchive}/{layer.Name}";
                layers.Add(layer with { Name = name });
            }
        }
        return layers;
    }

    private static List<UnpackedFile> DataFiles(Archive archive)
    {
        var entries = archive.Files.Where(entry => InputFormat.IsKnown(entry.File.Extension)).ToList();
        if (entries.Count == 0)
        {
            throw new InputException(
                $"{archive.Name} holds nothing that can be read. It needs {InputFormat.Summary}, "
                    + "and an archive inside it must be unpacked first."
            );
        }

        // A readme or a metadata file is no layer, unless nothing else is there.
        if (entries.Exists(entry => entry.File.Extension is not (".txt" or ".xml" or ".json")))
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
