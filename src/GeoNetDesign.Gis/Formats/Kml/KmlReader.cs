using System.Text.RegularExpressions;
using GeoNetDesign.Gis.Features;
using GeoNetDesign.Gis.Text;

namespace GeoNetDesign.Gis.Formats.Kml;

/// <summary>Reads KML or KMZ as one layer of all its placemarks, and a layer for each folder.</summary>
internal sealed partial class KmlReader
{
    private const string FolderField = "folder";
    private const int MaxListedLinks = 3;

    private readonly InputFile file;
    private readonly KmlContent content;

    private KmlReader(InputFile file, ReadOptions options)
    {
        this.file = file;
        content = new KmlContent(options.Encoding);
        if (file.ReadStart(2).SequenceEqual("PK"u8))
            KmzFile.AddTo(content, file);
        else
            content.Add(file, folderName: "");
        if (content.Placemarks.Count == 0)
            throw NoPlacemarks();
    }

    public static List<AvailableLayer> ListLayers(InputFile file, ReadOptions options)
    {
        try
        {
            return new KmlReader(file, options).ListLayers();
        }
        catch (InputException error)
        {
            // In an archive, this file must not spoil the others.
            return [new(file.Stem, GeometryKind.Table, () => throw error)];
        }
    }

    private List<AvailableLayer> ListLayers()
    {
        var folders = PlacemarksByFolder();

        // A folder that is called like the file keeps that name.
        bool isStemTaken = folders.Keys.Any(path =>
            Path.GetFileName(path).Equals(file.Stem, StringComparison.OrdinalIgnoreCase)
        );
        string name = isStemTaken ? Path.GetFileName(file.Name) : file.Stem;
        var whole = new AvailableLayer(name, Kind: null, () => ToLayer(file.Name, content.Placemarks));
        return [whole, .. folders.Select(folder => OfferFolder(folder.Key, folder.Value))];
    }

    /// <summary>A folder includes those inside it, and folders with one path are one.</summary>
    private OrderedDictionary<string, List<KmlPlacemark>> PlacemarksByFolder()
    {
        OrderedDictionary<string, List<KmlPlacemark>> folders = new(StringComparer.OrdinalIgnoreCase);
        foreach (var placemark in content.Placemarks)
        {
            file.Cancellation.ThrowIfCancellationRequested();
            foreach (var folder in placemark.Folder.NamedAncestry().Reverse())
            {
                if (!folders.TryGetValue(folder.Path, out var placemarks))
                    folders[folder.Path] = placemarks = [];
                placemarks.Add(placemark);
            }
        }
        return folders;
    }

    private AvailableLayer OfferFolder(string path, List<KmlPlacemark> placemarks)
    {
        var kind = KindTally.Judge(placemarks.Select(placemark => placemark.Feature)) ?? GeometryKind.Either;
        return new(path, kind, () => ToLayer($"{file.Name}, folder {path}", placemarks)) { OnlyByName = true };
    }

    private SourceLayer ToLayer(string name, List<KmlPlacemark> placemarks)
    {
        var values = placemarks.SelectMany(placemark => placemark.Feature.Values);
        string[] ownFields = [.. values.Select(value => value.Field).Distinct()];
        string folderField = FieldNames.ClaimUnique(FolderField, new(ownFields, StringComparer.OrdinalIgnoreCase));
        var features = placemarks.ConvertAll(placemark => WithFolder(placemark, folderField));
        return new SourceLayer(name, [.. ownFields, folderField], features)
        {
            StatedCrs = "EPSG:4326",
            RecordNoun = "placemark",
            Files = [file.Path],
            Warnings = content.Links.Count == 0 ? content.Warnings : [.. content.Warnings, LinksWarning()],
        };
    }

    private static Feature WithFolder(KmlPlacemark placemark, string field)
    {
        var feature = placemark.Feature;
        if (placemark.Folder.NamedAncestry().FirstOrDefault() is not { } folder)
            return feature;
        return feature with { Values = [.. feature.Values, new FieldValue(field, folder.Name)] };
    }

    private string LinksWarning() =>
        $"{file.Name} also has {DescribeLinks()}, whose data is not in the file and was not read. "
        + "If you need it, save what is linked to as a file of its own.";

    private InputException NoPlacemarks()
    {
        if (content.Links.Count > 0)
        {
            return new InputException(
                $"{file.Name} has no placemarks, only {DescribeLinks()}. Links are not followed: "
                    + "download what is linked to, or export the map again with its data in place of a link."
            );
        }
        string found = content.HasOverlays ? "only images" : "nothing to read";
        return new InputException($"{file.Name} has no placemarks, so {found}. Export its points, lines or outlines.");
    }

    private string DescribeLinks()
    {
        var addresses = content.Links.Select(link => Secrets().Replace(link, ""));
        return $"{Spelling.Count(content.Links.Count, "network link")} ({Spelling.List(addresses, MaxListedLinks)})";
    }

    /// <summary>The parts of an address that can hold a password or a key.</summary>
    [GeneratedRegex(@"(?<=://)[^/]*@|\?.*", RegexOptions.Singleline)]
    private static partial Regex Secrets();
}
